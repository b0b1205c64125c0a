# One meter for an engine and its standby flare, with a standard error (Article 6.4 draft).
# The site, its records and its readings are synthetic.
format: 1
project: {name: Synthetic digester with engine and flare, scale: small}
standard: a64-mass-flow-draft-v02
period: {start: 2025-01-01, end: 2025-03-31}
methodology: {gwp: {CH4: 28}}

streams:
  - id: biogas
    source: biogas
    gas: CH4
    purpose: baseline
    option: A                 # the gas is chilled and dried before the meter
    other_gases: 0.3 %
    readings:
      files: [scada.csv]
      interval: 15 min
      time: {column: timestamp}
      flow: {column: flow, unit: Nm3/h, instrument: FT-1}
      temperature: {column: gas_temp, unit: degC, instrument: TT-1}
      pressure: {column: gas_pressure, unit: mbar, instrument: PT-1}
      fractions:
        CH4: {column: ch4, unit: "%", basis: dry, instrument: AT-1}
    analyser_downstream_of_meter: true
    devices:
      - id: engine
        kind: engine
        efficiency: 99.5 %
        capacity: 620 Nm3/h
        closes_when_off: true
        operating: {column: engine_kw, above: 0}
        output: {column: engine_kw, unit: kW, conversion: 39 %}
      - id: flare
        kind: flare
        efficiency: 90 %
        capacity: 700 Nm3/h
        closes_when_off: true
        operating:            # all of these: a flame, and the maker's ranges
          - {column: flame}
          - {column: flare_temp, min: 850, max: 1200}
          - {column: flow, min: 140, max: 700}
    claimed:
      destroyed: 464.5 t

instruments:
  - id: FT-1
    kind: flow_meter
    calibration_interval: 12 months
    max_error: 2 %
    uncertainty: 1 %
    calibrations:
      - {date: 2024-09-17, accredited_lab: true, error: 0.5 %}
  - id: TT-1
    kind: thermometer
    calibration_interval: 12 months
    max_error: 1.5 K
    uncertainty: 0.5 K
    calibrations:
      - {date: 2024-09-17, accredited_lab: true, error: 0.2 K}
  - id: PT-1
    kind: pressure_transducer
    sensor: other             # neither capacitive nor resistive, so not due every month
    calibration_interval: 12 months
    max_error: 0.5 %
    uncertainty: 0.25 %
    calibrations:
      - {date: 2024-09-17, error: 0.1 %}
  - id: AT-1
    kind: gas_analyser
    calibration_interval: 12 months
    max_error: 2 %
    uncertainty: 1.2 %
    calibrations:
      - {date: 2024-09-17, zero_check: true, span_check: true, gas_certificate_until: 2026-02-28}
