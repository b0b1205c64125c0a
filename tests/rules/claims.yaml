# At a GWP of 28 the landfill makes 8760 * hourly * 28 = 88 kt CO2e a year. Other GWPs stand in for
# larger sites.
tests:
  - name: A baseline claim may be 0.1 % too high
    limit: claim_tolerance
    rule: claim.total
    under: {project: {stream.claimed: {mass: "[1.00099 * 24 * hourly] t"}}, outcome: pass}
    at:
      project: {stream.claimed: {mass: "[1.001 * 24 * hourly * 1000] kg"}}
      outcome: pass
      also: {claim.creditable: pass}
    over: {project: {stream.claimed: {mass: "[1.00101 * 24 * hourly] t"}}, outcome: CAR}

  - name: A baseline claim may be as low as it likes
    project: {stream.claimed: {mass: 1 t, creditable: 1 t, destroyed: 1 t}}
    rule: claim.total
    outcome: pass

  - name: Project emissions may not be understated
    project: {stream.purpose: project, stream.claimed: {mass: "[0.9989 * 24 * hourly] t"}}
    rule: claim.total
    outcome: CAR

  - name: Project emissions may be overstated
    project: {stream.purpose: project, stream.claimed: {mass: "[2 * 24 * hourly] t"}}
    rule: claim.total
    outcome: pass

  - name: A destroyed figure allows for the flare's efficiency
    project: {stream.claimed: {destroyed: "[24 * hourly] t"}}
    rule: claim.total
    outcome: CAR

  - name: Any claim is too high where nothing flowed
    project: {stream.claimed: {mass: 1 kg}}
    log: {flow: 0}
    rule: claim.total
    outcome: CAR

  - name: Creditable tonnes cannot be checked without devices
    project: {stream.devices: ~, stream.claimed: {creditable: 1 t}}
    rule: claim.total
    outcome: unknown

  - name: A claim of mass alone is questioned if some of it is not creditable
    project: {stream.claimed: {mass: "[24 * hourly] t"}}
    log: {flame: {hour: 3, for: 1, value: 0}}
    rule: claim.creditable
    outcome: CL
    also: {claim.total: pass}

  - name: Stating the creditable part answers that question
    project: {stream.claimed: {mass: "[24 * hourly] t", creditable: "[23 * hourly] t"}}
    log: {flame: {hour: 3, for: 1, value: 0}}
    rule: claim.creditable
    outcome: not_applicable
    also: {claim.total: pass}

  - name: In a microscale project more than 10 % is material
    limit: materiality_micro
    project: {project.scale: micro}
    under: {project: {stream.claimed: {mass: "[1.0999 * 24 * hourly] t"}}, material: false}
    at: {project: {stream.claimed: {mass: "[1.1 * 24 * hourly] t"}}, material: false}
    over: {project: {stream.claimed: {mass: "[1.1001 * 24 * hourly] t"}}, material: true}

  - name: In a small-scale project more than 5 % is material
    limit: materiality_small
    project: {project.scale: small}
    under: {project: {stream.claimed: {mass: "[1.0499 * 24 * hourly] t"}}, material: false}
    at: {project: {stream.claimed: {mass: "[1.05 * 24 * hourly] t"}}, material: false}
    over: {project: {stream.claimed: {mass: "[1.0501 * 24 * hourly] t"}}, material: true}

  - name: In a large-scale project more than 2 % is material
    limit: materiality_large
    project: {project.scale: large}
    under: {project: {stream.claimed: {mass: "[1.0199 * 24 * hourly] t"}}, material: false}
    at: {project: {stream.claimed: {mass: "[1.02 * 24 * hourly] t"}}, material: false}
    over: {project: {stream.claimed: {mass: "[1.0201 * 24 * hourly] t"}}, material: true}

  - name: At 400 kt a year more than 1 % is material
    limit: materiality_larger
    project: {methodology.gwp.CH4: "[400000 / (8760 * hourly)]"}
    under: {project: {stream.claimed: {mass: "[1.0099 * 24 * hourly] t"}}, material: false}
    at: {project: {stream.claimed: {mass: "[1.01 * 24 * hourly] t"}}, material: false}
    over: {project: {stream.claimed: {mass: "[1.0101 * 24 * hourly] t"}}, material: true}

  - name: At 600 kt a year more than 0.5 % is material
    limit: materiality_very_large
    project: {methodology.gwp.CH4: "[600000 / (8760 * hourly)]"}
    under: {project: {stream.claimed: {mass: "[1.0049 * 24 * hourly] t"}}, material: false}
    at: {project: {stream.claimed: {mass: "[1.005 * 24 * hourly] t"}}, material: false}
    over: {project: {stream.claimed: {mass: "[1.0051 * 24 * hourly] t"}}, material: true}

  - name: A difference of 1.5 % is material above 300 kt a year
    limit: materiality_larger_above
    project: {stream.claimed: {mass: "[1.015 * 24 * hourly] t"}}
    under: {project: {methodology.gwp.CH4: "[299999 / (8760 * hourly)]"}, material: false}
    at: {project: {methodology.gwp.CH4: "[300000 / (8760 * hourly)]"}, material: false}
    over: {project: {methodology.gwp.CH4: "[300001 / (8760 * hourly)]"}, material: true}

  - name: A difference of 0.7 % is material from 500 kt a year
    limit: materiality_very_large_from
    project: {stream.claimed: {mass: "[1.007 * 24 * hourly] t"}}
    under: {project: {methodology.gwp.CH4: "[499999 / (8760 * hourly)]"}, material: false}
    at: {project: {methodology.gwp.CH4: "[500000 / (8760 * hourly)]"}, material: true}
    over: {project: {methodology.gwp.CH4: "[500001 / (8760 * hourly)]"}, material: true}
