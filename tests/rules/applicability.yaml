shared:
  - &by-mass
    stream.option: F
    flow.unit: kg/h
  - &with-co2
    <<: *by-mass
    fractions.CO2: {column: co2, unit: "%", basis: wet, instrument: AT}

tests:
  - name: Methane is weighed as an ideal gas at normal conditions
    figures: [gas_constant, normal_pressure, normal_temperature]
    rule: applicability.gas
    outcome: pass
    also: {applicability.co2-only: pass, monitoring.coverage: pass, monitoring.any-quantified: pass}
    verdict: compliant
    mass_t: 24 * 1000 * 0.5 * 101325 * 16.04 / (8314 * 273.15) / 1000

  - name: TOOL08 does not cover NF3, which gets no tonnes
    project:
      stream.gas: NF3
      readings.fractions: {NF3: {column: ch4, unit: "%", basis: wet, instrument: AT}}
    rule: applicability.gas
    outcome: CAR
    verdict: non_compliant
    mass_t: ~
    creditable_t: ~

  - name: A project with CO2 alone may not use the tool
    project:
      stream.gas: CO2
      readings.fractions: {CO2: {column: ch4, unit: "%", basis: wet, instrument: AT}}
    rule: applicability.co2-only
    outcome: CAR

  - name: An hour at 1.013 MPa or more is unquantified
    limit: pressure_limit
    rule: applicability.pressure
    under: {log: {pressure: {hour: 5, for: 1, value: 1012.99}}, outcome: pass, mass_t: 24 * hourly}
    at: {log: {pressure: {hour: 5, for: 1, value: 1013}}, outcome: CAR, mass_t: 23 * hourly}
    over: {log: {pressure: {hour: 5, for: 1, value: 1013.01}}, outcome: CAR, mass_t: 23 * hourly}

  - name: A gauge reading that adds up to the limit is on it
    project: {pressure.unit: bar, pressure.gauge: true, pressure.ambient: 1004 mbar}
    log: {pressure: [{value: 0.05}, {hour: 5, for: 1, value: 9.126}]}  # 9.126 + 1.004 = 10.13
    rule: applicability.pressure
    outcome: CAR
    hours: {measured: 23, unquantified: 1}

  - name: With no pressure record the limit is a question, and the tonnes stand
    project: {readings.pressure: ~}
    rule: applicability.pressure
    outcome: unknown
    verdict: incomplete
    mass_t: 24 * hourly

  - name: A normalised flow needs no temperature or pressure for an hour
    log: {pressure: {hour: 5, for: 1, value: ~}, temperature: {hour: 7, for: 1, value: ~}}
    rule: applicability.pressure
    outcome: pass
    hours: {measured: 24}

  - name: Other gases must be under 1 %
    limit: other_gases_limit
    project: {stream.source: biogas}
    rule: applicability.other-gases
    under: {project: {stream.other_gases: 0.99 %}, outcome: pass}
    at: {project: {stream.other_gases: 10000 ppm}, outcome: CAR}
    over: {project: {stream.other_gases: 1.01 %}, outcome: CAR}

  - name: Biogas must declare its other gases
    project: {stream.source: biogas}
    rule: applicability.other-gases
    outcome: unknown

  - name: Natural gas exhaust may assume its other gases
    project: {stream.source: natural_gas_exhaust, stream.other_gases: 0.5 %}
    rule: applicability.other-gases
    outcome: pass
    also: {applicability.other-gases-assumed: pass}

  - name: A landfill that declares more than is assumed gets a note
    project: {stream.other_gases: 1 %}
    rule: applicability.other-gases-assumed
    outcome: NOTE
    also: {applicability.other-gases: pass}
    verdict: compliant

  - name: Where nitrogen may not make up the rest, 99 % of the gas is measured
    limit: full_analysis_share
    project: {<<: *with-co2, methodology.nitrogen_balance: forbidden}
    rule: applicability.nitrogen-balance
    under: {log: {co2: 48.9}, outcome: CAR}
    at: {log: {ch4: 58.1, co2: 40.9}, outcome: pass}
    over: {log: {co2: 49.1}, outcome: pass}

  - name: A volume flow needs no balance gas, forbidden or not
    project: {methodology.nitrogen_balance: forbidden}
    rule: applicability.nitrogen-balance
    outcome: not_applicable

  - name: A mass flow that takes CO2 for nitrogen is questioned
    project: *by-mass
    rule: applicability.balance-gas
    outcome: CL
    mass_t: 24 * 1000 * 0.5 * 16.04 / (0.5 * 16.04 + 0.5 * 28.01) / 1000

  - name: A mass flow needs every declared fraction, and the rest is nitrogen
    project: *with-co2
    log: {co2: [{value: 40}, {hour: 5, for: 1, value: ~}]}
    rule: applicability.balance-gas
    outcome: pass
    mass_t: 23 * 1000 * 0.5 * 16.04 / (0.5 * 16.04 + 0.4 * 44.01 + 0.1 * 28.01) / 1000

  - name: Fractions may add up to 105 % before they are questioned
    limit: composition_limit
    project: *with-co2
    rule: data.composition
    under: {log: {co2: 54.9}, outcome: pass}
    at: {log: {co2: 55}, outcome: pass}
    over: {log: {co2: 55.1}, outcome: CL}
