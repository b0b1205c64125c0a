shared:
  - &analyser {zero_check: true, span_check: true, gas_certificate_until: 2026-01-01}
  - &in-house [{date: 2025-01-01, accredited_lab: false}]
  - &late  # cover ends with 1 March, and begins again on 3 March
    FT.calibration_interval: 12 months
    FT.calibrations:
      - {date: 2024-03-02, accredited_lab: true}
      - {date: 2025-03-03, accredited_lab: true, error: 1 %}

tests:
  - name: An uncovered day moves by the permissible error, if that is the larger
    days: 3
    project: *late
    rule: calibration.frequency
    outcome: FAR
    also: {calibration.closed: pass, calibration.max-error: pass, calibration.error-found: pass}
    verdict: compliant
    mass_t: (24 + 24 * 0.98 + 24) * hourly

  - name: It moves by the size of the error found, if that is the larger
    days: 3
    project: {<<: *late, FT.calibrations.1.error: -5 %}
    mass_t: (24 + 24 * 0.95 + 24) * hourly

  - name: Project emissions move up, and an error may be an amount
    days: 3
    project: {<<: *late, stream.purpose: project, FT.calibrations.1.error: 30 Nm3/h}
    mass_t: (24 + 24 * 1.03 + 24) * hourly

  - name: For a baseline the temperature moves up, and a percentage is of the absolute reading
    project:
      flow.unit: m3/h
      TT.calibrations: [{date: 2025-03-02, accredited_lab: true, error: 1 %}]
      PT.calibrations: [{date: 2025-03-02, error: 0.1 %}]
      pressure.gauge: true
      pressure.ambient: 100 kPa
    log: {pressure: 1.325}
    mass_t: 24 * hourly * 273.15 / (303.15 * 1.01) * 0.995

  - name: An error as large as the absolute temperature leaves no reading
    project:
      stream.purpose: project
      flow.unit: m3/h
      TT.calibrations: [{date: 2025-03-02, accredited_lab: true, error: 400 K}]
    rule: monitoring.completeness
    outcome: CAR
    mass_t: 0

  - name: In a mass flow, the other gases move toward a heavier mixture
    project:
      stream.option: F
      flow.unit: kg/h
      fractions.CO2: {column: co2, unit: "%", basis: wet, instrument: AT}
      fractions.H2: {column: h2, unit: "%", basis: wet, instrument: AT}
      AT.calibrations: [{<<: *analyser, date: 2025-03-02}]
    log: {co2: 30, h2: 10}  # 3 % of each: CH4 48.5, CO2 30.9, H2 9.7, and so N2 10.9
    mass_t: 24 * 0.485 * 16.04 / (0.485 * 16.04 + 0.309 * 44.01 + 0.097 * 2.02 + 0.109 * 28.01)

  - name: 31 January and a month is the last of February
    project: {FT.calibration_interval: 1 month, FT.calibrations: [{date: 2025-01-31, accredited_lab: true}]}
    rule: calibration.closed
    remarks: [reading.cover]
    outcome: CAR
    mass_t: 24 * 0.98 * hourly

  - name: A pressure transducer's cover lasts less than a month, whatever its maker says
    limit: transducer_interval
    project: {PT.sensor: ~}
    rule: calibration.frequency
    under: {project: {PT.calibrations: [{date: 2025-02-02}]}, outcome: pass}
    at: {project: {PT.calibrations: [{date: 2025-02-01}]}, outcome: FAR}
    over: {project: {PT.calibrations: [{date: 2025-01-31}]}, outcome: FAR}

  - name: With no records nothing moves, and the paperwork is a question
    project: {FT.calibrations: ~, AT.calibrations: ~}
    rule: calibration.frequency
    outcome: unknown
    also:
      calibration.laboratory: unknown
      calibration.zero-span: unknown
      calibration.gas-certificate: unknown
    verdict: incomplete
    mass_t: 24 * hourly

  - name: Without a permissible error, the error found is applied and may be too small
    days: 3
    project: {<<: *late, FT.max_error: ~}
    rule: calibration.max-error
    outcome: unknown
    mass_t: (24 + 24 * 0.99 + 24) * hourly

  - name: A late calibration should record the error found
    days: 3
    project: {<<: *late, FT.calibrations.1.error: ~}
    rule: calibration.error-found
    outcome: FAR
    mass_t: (24 + 24 * 0.98 + 24) * hourly

  - name: A large project's volume meter needs an accredited laboratory, yet is covered without
    project: {FT.calibrations: *in-house}
    rule: calibration.laboratory
    outcome: CAR
    also: {calibration.frequency: pass}
    mass_t: 24 * hourly

  - name: A small project's volume meter needs none
    project: {FT.calibrations: *in-house, project.scale: small}
    rule: calibration.laboratory
    outcome: pass

  - name: A thermometer needs one at any scale
    project: {TT.calibrations: *in-house, project.scale: micro}
    rule: calibration.laboratory
    outcome: CAR

  - name: So does a wet mass meter
    project: {FT.calibrations: *in-house, project.scale: small, stream.option: F, flow.unit: kg/h}
    rule: calibration.laboratory
    outcome: CAR

  - name: A dry mass meter needs none
    project: {FT.calibrations: *in-house, stream.option: D, flow.unit: kg/h}
    rule: calibration.laboratory
    outcome: pass

  - name: Calibrations that neither cover nor close part of the period are not judged
    project:
      FT.calibrations:
        - {date: 2023-03-01, accredited_lab: false}  # its 24 months end as the period starts
        - {date: 2025-01-01, accredited_lab: true}
        - {date: 2025-03-02, accredited_lab: false}
    rule: calibration.laboratory
    outcome: pass

  - name: A calibration after the period is judged if it closes an uncovered stretch
    project: {FT.calibrations: [{date: 2025-04-01, accredited_lab: false, error: 1 %}]}
    rule: calibration.laboratory
    outcome: CAR

  - name: An analyser needs both checks, and gas that is in date
    project: {AT.calibrations.0.span_check: false, AT.calibrations.0.gas_certificate_until: 2024-12-31}
    rule: calibration.zero-span
    outcome: CAR
    also: {calibration.gas-certificate: CAR}

  - name: A gas is in date on its certificate's last day
    project: {AT.calibrations.0.gas_certificate_until: 2025-01-01}
    rule: calibration.gas-certificate
    outcome: pass
    also: {calibration.zero-span: pass}
