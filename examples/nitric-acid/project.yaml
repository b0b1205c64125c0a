# N2O in the tail gas of a nitric acid plant, as project emissions (TOOL08, Option A).
# The site, its records and its readings are synthetic.
format: 1
project: {name: Synthetic nitric acid plant, scale: large}
standard: cdm-tool08-v03
period: {start: 2025-01-01, end: 2025-06-30}
methodology: {name: ACM0019, gwp: {N2O: 265}}

streams:
  - id: tail-gas
    source: other
    gas: N2O
    purpose: project          # so a higher figure is the conservative one
    option: A                 # the stack is over 60 degC, so moisture tests must show it dry
    other_gases: 0.9 %        # argon
    readings:
      files: [stack.csv]
      interval: 1 h
      time: {column: Time}
      flow: {column: Tail gas, unit: m3/h, instrument: FT-501}
      temperature: {column: Stack temperature, unit: degC, instrument: TT-501}
      pressure: {column: Stack pressure, unit: kPa, instrument: PT-501}
      fractions:
        N2O: {column: N2O, unit: ppm, basis: dry, instrument: AT-501}
    moisture_tests:
      - {start: 2024-11-05 08:00, end: 2024-11-05 10:10, moisture: 6100 mg/m3}
      - {start: 2024-11-05 10:30, end: 2024-11-05 12:35, moisture: 5800 mg/m3}
      - {start: 2024-11-05 13:15, end: 2024-11-05 15:20, moisture: 6400 mg/m3}
    claimed:
      mass: 43.38 t

instruments:
  - id: FT-501
    kind: flow_meter
    calibration_interval: 12 months
    max_error: 2 %
    calibrations:
      - {date: 2024-11-05, accredited_lab: true, error: 0.8 %}
  - id: TT-501
    kind: thermometer
    calibration_interval: 12 months
    max_error: 1.5 K
    calibrations:
      - {date: 2024-11-05, accredited_lab: true, error: 0.4 K}
  - id: PT-501
    kind: pressure_transducer
    calibration_interval: 1 month
    max_error: 0.5 %
    calibrations: pressure-calibrations.csv
  - id: AT-501
    kind: gas_analyser
    calibration_interval: 12 months
    max_error: 3 %
    calibrations:
      - {date: 2024-11-05, zero_check: true, span_check: true, gas_certificate_until: 2026-01-31}
