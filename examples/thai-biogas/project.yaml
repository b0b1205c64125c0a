# Biogas to a boiler at a Thai starch mill, logged in Thai with Buddhist-era dates (T-VER).
# The site, its records and its readings are synthetic.
format: 1
project: {name: โรงงานแป้งมันสำปะหลัง (ข้อมูลสังเคราะห์), scale: small}
standard: tver-tool-02-05-v01
period: {start: 2025-01-01, end: 2025-06-30}
timezone: Asia/Bangkok
methodology: {gwp: {CH4: 28}}

streams:
  - id: ก๊าซชีวภาพ
    source: biogas
    gas: CH4
    purpose: baseline
    option: B
    other_gases: 0.4 %
    readings:
      files: [biogas-log.csv]
      interval: 1 h
      time: {column: วันเวลา}
      flow: {column: อัตราการไหล, unit: m3/h, instrument: มาตรวัดก๊าซ}
      temperature: {column: อุณหภูมิ, unit: degC, instrument: TT-1}
      pressure: {column: ความดัน, unit: kPa, instrument: PT-1}
      fractions:
        CH4: {column: มีเทน, unit: "%", basis: dry, instrument: AT-1}
    devices:
      - {id: หม้อไอน้ำ, kind: boiler, efficiency: 98 %, operating: {column: หม้อไอน้ำ}}
    claimed:
      mass: 1122.6 t

instruments:
  - id: มาตรวัดก๊าซ
    kind: flow_meter
    calibration_interval: 12 months
    max_error: 2 %
    calibrations:
      - {date: 2024-10-08, accredited_lab: true, error: 0.5 %}
  - id: TT-1
    kind: thermometer
    calibration_interval: 12 months
    max_error: 1.5 K
    calibrations:
      - {date: 2024-10-08, accredited_lab: true, error: 0.2 K}
  - id: PT-1
    kind: pressure_transducer
    sensor: other             # neither capacitive nor resistive, so not due every month
    calibration_interval: 12 months
    max_error: 0.5 %
    calibrations:
      - {date: 2024-10-08, error: 0.1 %}
  - id: AT-1
    kind: gas_analyser
    calibration_interval: 12 months
    max_error: 2 %
    calibrations:
      - {date: 2024-10-08, zero_check: true, span_check: true, gas_certificate_until: 2026-02-28}
