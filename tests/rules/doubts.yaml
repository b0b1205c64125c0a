# Readings and declarations that are hard to believe. Each is kept, and raises a question.
shared:
  - &stack {stream.purpose: project, stream.source: other, stream.other_gases: 0 %}
  - &flows [900, 1000, 1100, 1050]

tests:
  - name: A flow may be three times the usual
    limit: surge_times_usual
    rule: doubt.surge
    under: {log: {flow: {hour: 3, for: 1, value: 2999}}, outcome: pass}
    at: {log: {flow: {hour: 3, for: 1, value: 3000}}, outcome: pass, doubtful_t: ~}
    over:
      log: {flow: {hour: 3, for: 1, value: 3001}}
      outcome: CL
      says: Flow meter FT (column flow) showed 3,001 Nm3/h for 1 hour, where 1,000 Nm3/h is usual
      mass_t: (23 + 3.001) * hourly
      doubtful_t: 3.001 * hourly

  - name: The meter's range settles a surge
    project: {FT.range: {max: 5000 Nm3/h}}
    log: {flow: {hour: 3, for: 1, value: 4000}}
    verdict: compliant

  - name: So does the flare's capacity
    project: {flare.capacity: 4000 Nm3/h}
    log: {flow: {hour: 3, for: 1, value: 4000}}
    verdict: compliant

  # Three hours of the 24 reach the 90th percentile, so the offset of 5 counts as rest.
  - name: A meter that is mostly at rest is judged by its running readings
    figures: [high_flow_percentile]
    log: {flow: [{value: 5}, {hour: 3, for: 3, value: 1000}], flame: [{value: 0}, {hour: 3, for: 3, value: 1}]}
    rule: doubt.surge
    outcome: pass

  - name: A flow may be 10 % over the capacity of its devices
    limit: capacity_margin
    project: {flare.capacity: 1000 Nm3/h}
    rule: doubt.over-capacity
    under: {log: {flow: 1099}, outcome: pass}
    at: {log: {flow: 1100}, outcome: pass}
    over: {log: {flow: 1101}, outcome: CL, doubtful_t: 24 * 1.101 * hourly}

  - name: A landfill gives 50,000 Nm3/h at most
    limit: biogas_flow_max
    rule: doubt.large-flow
    under: {log: {flow: 49999}, outcome: pass}
    at: {log: {flow: 50000}, outcome: pass}
    over: {log: {flow: 50001}, outcome: CL}

  - name: Landfill gas is metered at 2 bar at most
    limit: biogas_pressure_max
    rule: doubt.high-pressure
    under: {log: {pressure: 199.9}, outcome: pass}
    at: {log: {pressure: 200}, outcome: pass}
    over: {log: {pressure: 200.1}, outcome: CL}

  - name: Landfill gas holds 75 % of methane at most
    limit: landfill_methane_max
    rule: doubt.rich-gas
    under: {log: {ch4: 74.9}, outcome: pass}
    at: {log: {ch4: 75}, outcome: pass}
    over: {log: {ch4: 75.1}, outcome: CL, says: showed 75.1 % of methane for 24 hours}

  - name: Biogas holds 85 % at most
    limit: biogas_methane_max
    project: {stream.source: biogas}
    rule: doubt.rich-gas
    under: {log: {ch4: 84.9}, outcome: pass}
    at: {log: {ch4: 85}, outcome: pass}
    over: {log: {ch4: 85.1}, outcome: CL}

  - name: Project emissions may rest on zeros for less than ten hours
    limit: zeros_duration
    project: *stack
    rule: doubt.zeros
    under: {log: {ch4: {hour: 3, for: 9, value: 0}}, outcome: pass}
    at: {log: {ch4: {hour: 3, for: 10, value: 0}}, outcome: CL, mass_t: 14 * hourly, doubtful_t: 10 * hourly}
    over: {log: {flow: {hour: 3, for: 11, value: 0}}, outcome: CL}

  - name: A reading of up to 0.1 % of the usual counts as a zero
    limit: zero_level
    project: *stack
    rule: doubt.zeros
    under: {log: {flow: {hour: 3, for: 10, value: 0.9}}, outcome: CL}
    at: {log: {flow: {hour: 3, for: 10, value: 1}}, outcome: CL}
    over: {log: {flow: {hour: 3, for: 10, value: 1.1}}, outcome: pass}

  - name: Zeros are honest where the other reading falls to half of its usual level
    limit: usual_level
    project: *stack
    log: {ch4: {hour: 3, for: 10, value: 0}}
    rule: doubt.zeros
    under: {log: {flow: {hour: 3, for: 10, value: 499}}, outcome: pass}
    at: {log: {flow: {hour: 3, for: 10, value: 500}}, outcome: pass}
    over: {log: {flow: {hour: 3, for: 10, value: 501}}, outcome: CL}

  - name: Short runs of zeros are questioned once they make up 5 % of the period
    limit: zeros_period_share
    days: 10
    project: *stack
    log: {ch4: {hour: 3, for: 6, value: 0}}
    rule: doubt.zeros
    under: {log: {ch4: {hour: 30, for: 5, value: 0}}, outcome: pass}
    at: {log: {ch4: {hour: 30, for: 6, value: 0}}, outcome: CL}
    over: {log: {ch4: {hour: 30, for: 7, value: 0}}, outcome: CL}

  - name: A flare is declared to be 90 % efficient at most
    limit: flare_efficiency_max
    rule: doubt.efficiency
    under: {project: {flare.efficiency: 89 %}, outcome: pass}
    at: {outcome: pass}
    over: {project: {flare.efficiency: 90.1 %}, outcome: CL}

  - name: A flare at 100 % is used as declared, and questioned
    project: {flare.efficiency: 100 %}
    rule: doubt.efficiency
    outcome: CL
    says: is declared to be 100 % efficient
    destroyed_t: 24 * hourly

  - name: An engine may be declared to destroy all of its gas
    project: {flare.kind: engine, flare.efficiency: 100 %}
    rule: doubt.efficiency
    outcome: pass

  - name: An efficiency of under 10 % is likely a slip
    limit: efficiency_min
    rule: doubt.efficiency
    under: {project: {flare.efficiency: 0.9 %}, outcome: CL, says: only 0.9 % efficient}
    at: {project: {flare.efficiency: 10 %}, outcome: pass}
    over: {project: {flare.efficiency: 11 %}, outcome: pass}

  - name: A GWP of 28 is an IPCC report's
    rule: doubt.gwp
    outcome: pass

  - name: A GWP of 280 is not
    project: {methodology.gwp: {CH4: 280}}
    rule: doubt.gwp
    outcome: CL
    says: gives CH4 a GWP of 280

  - name: Nor is methane's GWP for 20 years
    project: {methodology.gwp: {CH4: 84}}
    rule: doubt.gwp
    outcome: CL

  - name: A calibration on time may find the permissible error
    project: {FT.calibrations: [&first {date: 2025-01-01, accredited_lab: true}, {date: 2025-04-01, error: -2 %}]}
    rule: doubt.calibration-error
    outcome: pass

  - name: One that finds more puts the readings before it in doubt
    project: {FT.calibrations: [*first, {date: 2025-04-01, error: 2.1 %}]}
    rule: doubt.calibration-error
    outcome: CL
    mass_t: 24 * hourly
    doubtful_t: 24 * hourly

  - name: A calibration in the past is counted
    rule: calibration.dated
    outcome: pass
    also: {doubt.instrument-kind: pass}

  - name: A calibration in the future does not close an overdue stretch
    project: {FT.calibrations: [{date: 2023-01-01, accredited_lab: true}, {date: "[next_month]", error: 0 %}]}
    rule: calibration.dated
    outcome: NOTE
    also: {calibration.closed: CAR}

  - name: A thermometer cannot vouch for the flow
    project: {FT.kind: thermometer}
    rule: doubt.instrument-kind
    outcome: CL

  - name: Two streams on one meter count the same gas
    second_stream: {}
    rule: data.double-counting
    outcome: CAR
    says: The streams main and second count the same gas

  - name: Two streams may have the same flow for less than half of the time
    limit: same_flow_share
    second_stream: {flow.column: other}
    log: {flow: *flows}
    rule: doubt.same-flow
    also: {data.double-counting: pass}
    # The first hour is not compared, so a blank in the last leaves 22, less those that are equal.
    under: {log: {other: [{value: [901, 1001]}, {hour: 0, for: 11, value: *flows}, &blank {hour: 23, value: ~}]}, outcome: pass}
    at: {log: {other: [{value: [901, 1001]}, {hour: 0, for: 12, value: *flows}, *blank]}, outcome: CL}
    over: {log: {other: *flows}, outcome: CL}

  - name: A claim given only as a column is judged, and questioned where the flare was out
    project: {stream.claimed: {flow: {column: claim, unit: t/h}}}
    log: {claim: 0.3578, flame: {hour: 3, for: 2, value: 0}}
    rule: claim.creditable
    outcome: CL
    also: {claim.total: pass}

  - name: A claimed column that is too high fails
    project: {stream.claimed: {flow: {column: claim, unit: t/h}}}
    log: {claim: 0.4}
    rule: claim.total
    outcome: CAR

  - name: A baseline may claim destroyed tonnes
    project: {stream.claimed: {destroyed: 1 t}}
    rule: claim.purpose
    outcome: pass

  - name: Project emissions may not
    project: {stream.purpose: project, stream.claimed: {destroyed: 100 t}}
    rule: claim.purpose
    outcome: CL

  - name: An interval of a second does not suit a log with a row every 15 minutes
    minutes: 15
    project: {readings.interval: 1 s}
    rule: monitoring.log-step
    outcome: CL
    says: has a row only every 15 minutes, and its interval is declared as 1 second

  - name: A log's rows may be one and a half intervals apart
    limit: log_step_times
    project: {readings.interval: 30 min}
    rule: monitoring.log-step
    under: {minutes: 40, outcome: not_applicable}
    at: {minutes: 45, outcome: not_applicable}
    over: {minutes: 60, outcome: CL}

  - name: A slower log is accepted where its readings are held
    project: {readings.interval: 15 min, flow.hold: 1 h, fractions.CH4.hold: 1 h}
    rule: monitoring.log-step
    outcome: pass
    mass_t: 24 * hourly

  - name: A flame detector can show that the flare is off
    rule: doubt.status
    outcome: pass

  - name: A limit of zero cannot
    project: {flare.operating: {column: flame, min: 0}}
    log: {flame: 0}
    rule: doubt.status
    outcome: CL
    says: counts as running even when its signal reads zero
    doubtful_t: 24 * hourly

  - name: Nor can the gas flow
    project: {flare.operating: {column: flow, above: 0}}
    rule: doubt.status
    outcome: CL
    says: from a reading of the gas itself

  - name: A meter's range may start at half of its usual reading
    project: {FT.range: {min: 500 Nm3/h}}
    log: &low-flow {flow: {hour: 10, for: 3, value: 100}}
    rule: doubt.range-floor
    outcome: pass

  - name: A range that starts higher turns low readings into higher estimates
    project: {FT.range: {min: 900 Nm3/h}}
    log: *low-flow
    rule: doubt.range-floor
    outcome: CL
    mass_t: 24 * hourly
