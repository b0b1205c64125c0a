# A synthetic day: 1000 Nm3/h of 50 % methane. One hour reads 250 %, and the flare is out for two.
format: 1
project: {name: Synthetic stored site, scale: large}
standard: house.yaml
period: {start: 2025-03-01, end: 2025-03-01}
timezone: Asia/Bangkok
methodology: {name: ACM0001, gwp: {CH4: 28}, nitrogen_balance: allowed}
responses: responses.yaml
streams:
  - id: main
    source: landfill_gas
    gas: CH4
    purpose: baseline
    option: C
    other_gases: 0.2 %
    readings:
      files: [log.csv]
      interval: 1 h
      time: {column: time, marks: start}
      missing: [-1]
      flow: {column: flow, unit: Nm3/h, instrument: FT}
      fractions:
        CH4: {column: ch4, unit: "%", basis: wet, instrument: AT}
    devices:
      - {id: flare, kind: flare, efficiency: 90 %, operating: {column: flame, above: 0}}
    claimed: {creditable: 8.588 t}
instruments:
  - id: FT
    kind: flow_meter
    calibration_interval: 12 months
    max_error: 2 %
    uncertainty: 1 %
    calibrations: [{date: 2025-01-01, accredited_lab: true, error: 0.4 %}]
  - id: AT
    kind: gas_analyser
    calibration_interval: 6 months
    max_error: 3 %
    uncertainty: 1.5 %
    calibrations:
      - {date: 2025-01-01, zero_check: true, span_check: true, gas_certificate_until: 2026-01-01}
