# A year of a landfill flare with planted faults (TOOL08, Option B).
# The site, its records and its readings are synthetic. What was planted:
#   - The claimed column of F takes the wet flow for a dry one.
#   - The flow meter was calibrated 40 days late, and was then found 2.6 % out.
#   - The analyser's span gas was out of date on 9 December.
#   - Methane is missing for 4 h in February and 9 days in August, and flow for 15 h in April.
#   - The flare was out for 30 h in May, while gas flowed.
#   - Methane stands on one value for 40 h in October, and reads 250 % for 2 h in November.
format: 1
project: {name: Synthetic landfill with planted faults, scale: large}
standard: cdm-tool08-v03
period: {start: 2025-01-01, end: 2025-12-31}
methodology: {name: ACM0001, gwp: {CH4: 28}}

streams:
  - id: flare-line
    source: landfill_gas
    gas: CH4
    purpose: baseline
    option: B                 # a wet volume flow, and a fraction on a dry basis
    other_gases: 0.2 %
    readings:
      files: [flare-log.csv]
      interval: 1 h
      time: {column: timestamp}
      flow: {column: FT101, unit: m3/h, instrument: FT-101}
      temperature: {column: TT101, unit: degC, instrument: TT-101}
      pressure: {column: PT101, unit: mbar, gauge: true, ambient: 1004 mbar, instrument: PT-101}
      fractions:
        CH4: {column: AT101, unit: "%", basis: dry, instrument: AT-101}
    devices:
      - id: flare
        kind: flare
        efficiency: 90 %
        operating: {column: TT201, above: 500}
    claimed:
      flow: {column: F_CH4, unit: kg/h}

instruments:
  - id: FT-101
    kind: flow_meter
    calibration_interval: 12 months
    max_error: 2 %
    calibrations:
      - {date: 2024-06-12, accredited_lab: true, error: 0.4 %}
      - {date: 2025-07-22, accredited_lab: true, error: 2.6 %}
  - id: TT-101
    kind: thermometer
    calibration_interval: 12 months
    max_error: 1.5 K
    calibrations:
      - {date: 2024-06-12, accredited_lab: true, error: 0.2 K}
      - {date: 2025-06-10, accredited_lab: true, error: 0.3 K}
  - id: PT-101
    kind: pressure_transducer
    calibration_interval: 1 month
    max_error: 0.5 %
    calibrations: pressure-calibrations.csv     # any list of records may be a table
  - id: AT-101
    kind: gas_analyser
    calibration_interval: 6 months
    max_error: 2 %
    calibrations:
      - {date: 2024-12-10, zero_check: true, span_check: true, gas_certificate_until: 2025-10-31}
      - {date: 2025-06-10, zero_check: true, span_check: true, gas_certificate_until: 2025-10-31}
      - {date: 2025-12-09, zero_check: true, span_check: true, gas_certificate_until: 2025-10-31}
