# A small landfill that samples its methane twice a week (TOOL08, appendix).
# The site, its records and its readings are synthetic. Flow falls for two weeks in April.
format: 1
project: {name: Synthetic small landfill, scale: small}
standard: cdm-tool08-v03
period: {start: 2025-01-06, end: 2025-07-06}
methodology: {name: AMS-III.G, gwp: {CH4: 28}}

streams:
  - id: flare-line
    source: landfill_gas
    gas: CH4
    purpose: baseline
    option: B
    readings:
      files: [flow-log.csv]
      interval: 1 h
      time: {column: timestamp}
      flow: {column: flow, unit: m3/h, instrument: FT-1}
      temperature: {column: temperature, unit: degC, instrument: TT-1}
      pressure: {column: pressure, unit: mbar, instrument: PT-1}
    sampling:
      landfill_capacity: 120 t/day
      basis: dry
      instrument: portable-1
      samples: samples.csv
    devices:
      - {id: flare, kind: flare, efficiency: 50 %, operating: {column: flame}}
    claimed:
      mass: 177.7 t

instruments:
  - id: FT-1
    kind: flow_meter
    calibration_interval: 12 months
    max_error: 2 %
    calibrations:
      - {date: 2024-11-12, accredited_lab: true, error: 0.5 %}
  - id: TT-1
    kind: thermometer
    calibration_interval: 12 months
    max_error: 1.5 K
    calibrations:
      - {date: 2024-11-12, accredited_lab: true, error: 0.2 K}
  - id: PT-1
    kind: pressure_transducer
    sensor: other             # neither capacitive nor resistive, so not due every month
    calibration_interval: 12 months
    max_error: 0.5 %
    calibrations:
      - {date: 2024-11-12, error: 0.1 %}
  - id: portable-1
    kind: gas_analyser
    calibration_interval: 12 months
    max_error: 2 %
    calibrations:
      - {date: 2024-11-12, zero_check: true, span_check: true, gas_certificate_until: 2026-02-28}
