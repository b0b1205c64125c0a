# What the Article 6.4 draft and T-VER do differently. T-VER's sample size is in sampling.yaml.
shared:
  - &draft {standard: a64-mass-flow-draft-v02}
  - &thai {standard: tver-tool-02-05-v01}
  - &in-house
    project.scale: small
    FT.calibrations: [{date: 2025-01-01, accredited_lab: false}]
    stream.claimed: {mass: 100 t}
  - &dry-mass-meter {<<: *in-house, stream.option: D, flow.unit: kg/h}

tests:
  - name: The draft has its own molecular masses, and says that it is a draft
    <<: *draft
    rule: uncertainty.declared
    outcome: pass
    remarks: [notice.draft]
    verdict: compliant
    mass_t: 24 * hourly * 16.043 / 16.04
    # Flow 1 %, analyser 1.5 %, molecular mass 0.013 %. None shrinks with 24 readings.
    uncertainty_t: 24 * hourly * 16.043 / 16.04 * (0.01 ** 2 + 0.015 ** 2 + 0.00013 ** 2) ** 0.5

  - name: One instrument without an uncertainty leaves the total without one
    <<: *draft
    project: {FT.uncertainty: ~}
    rule: uncertainty.declared
    outcome: unknown
    uncertainty_t: ~

  - name: The draft covers NF3
    <<: *draft
    project:
      stream.gas: NF3
      readings.fractions: {NF3: {column: ch4, unit: ppm, basis: wet, instrument: AT}}
    rule: applicability.gas
    outcome: pass
    mass_t: 24 * 1000 * 50e-6 * density * 71.001 / 16.04 / 1000

  - name: The draft covers no HFC
    <<: *draft
    project:
      stream.gas: CHF3
      readings.fractions: {CHF3: {column: ch4, unit: "%", basis: wet, instrument: AT}}
    rule: applicability.gas
    outcome: CAR

  - name: The draft admits CO2 alone
    <<: *draft
    project:
      stream.gas: CO2
      readings.fractions: {CO2: {column: ch4, unit: "%", basis: wet, instrument: AT}}
    rule: applicability.co2-only
    outcome: not_applicable

  - name: The draft's oxygen is used as printed, and the report says so
    <<: *draft
    project:
      stream.option: F
      flow.unit: kg/h
      fractions.O2: {column: o2, unit: "%", basis: wet, instrument: AT}
    log: {o2: 10}
    remarks: [misprint.oxygen]
    mass_t: 24 * 0.5 * 16.043 / (0.5 * 16.043 + 0.1 * 31.99 + 0.4 * 28.014)

  - name: The draft spares no small project a laboratory and sets no materiality
    <<: *draft
    project: *in-house
    rule: calibration.laboratory
    outcome: CAR
    material: ~

  - name: The draft asks no laboratory for a dry mass meter
    <<: *draft
    project: *dry-mass-meter
    rule: calibration.laboratory
    outcome: pass

  - name: The draft asks who calibrated
    <<: *draft
    project: {FT.calibrations: ~}
    rule: calibration.laboratory
    outcome: unknown

  - name: T-VER spares no small project a laboratory and sets no materiality
    <<: *thai
    project: *in-house
    rule: calibration.laboratory
    outcome: CAR
    material: ~

  - name: T-VER asks no laboratory for a dry mass meter
    <<: *thai
    project: *dry-mass-meter
    rule: calibration.laboratory
    outcome: pass

  - name: T-VER asks who calibrated
    <<: *thai
    project: {FT.calibrations: ~}
    rule: calibration.laboratory
    outcome: unknown

  - name: T-VER's equation 1 divides by a million, and the report owns to the misprint
    <<: *thai
    project:
      stream.option: B
      stream.humidity: measured
      fractions.CH4.basis: dry
      stream.moisture_tests:
        - {start: 2025-01-01 08:00, end: 2025-01-01 10:00, moisture: 50000 mg/m3}
        - {start: 2025-01-01 10:00, end: 2025-01-01 12:00, moisture: 50000 mg/m3}
        - {start: 2025-01-01 12:00, end: 2025-01-01 14:00, moisture: 50000 mg/m3}
    remarks: [misprint.equation-1, misprint.transducer]
    mass_t: 24 * hourly / (1 + 50000 / 1e6 / (density * 18.0152 / 16.04))
