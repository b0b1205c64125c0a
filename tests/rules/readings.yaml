# Readings that cannot be right, whole columns in the wrong unit, counters, and finer logs.
shared:
  - &counter {counter: true, margin: 1}
  - &actual {flow.unit: m3/h}  # so that the tonnes need the temperature

tests:
  - name: A methane reading of 250 % is missing, and its finding says so
    log: {ch4: {hour: 10, for: 1, value: 250}}
    rule: data.range
    outcome: FAR
    says: The column ch4 shows 250 %, which is more than the whole of the gas
    hours: {measured: 23, substituted: 1}
    mass_t: 24 * hourly

  - name: Landfill gas is not colder than -50 °C
    limit: biogas_temperature_min
    project: *actual
    rule: data.range
    under: {log: {temperature: {hour: 3, for: 1, value: -50.1}}, outcome: FAR, mass_t: 23 * hourly * 273.15 / 303.15}
    at: {log: {temperature: {hour: 3, for: 1, value: -50}}, outcome: pass}
    over: {log: {temperature: {hour: 3, for: 1, value: -49.9}}, outcome: pass}

  - name: Landfill gas is not hotter than 200 °C
    limit: biogas_temperature_max
    project: *actual
    rule: data.range
    under: {log: {temperature: {hour: 3, for: 1, value: 199.9}}, outcome: pass}
    at: {log: {temperature: {hour: 3, for: 1, value: 200}}, outcome: pass}
    over: {log: {temperature: {hour: 3, for: 1, value: 200.1}}, outcome: FAR, says: shows 200.1 °C}

  - name: A fraction that is below zero by less than 1 % of its usual 50 % is zero
    limit: zero_noise_share
    rule: data.range
    under: {log: {ch4: {hour: 3, for: 1, value: -0.49}}, outcome: pass, mass_t: 23 * hourly}
    at: {log: {ch4: {hour: 3, for: 1, value: -0.5}}, outcome: FAR}
    over: {log: {ch4: {hour: 3, for: 1, value: -0.51}}, outcome: FAR, mass_t: 24 * hourly}

  - name: Two files may differ by 2 % over the same time
    limit: files_disagree_limit
    project: {readings.files: [log.csv, more.csv]}
    rule: data.duplicates
    under: {files: {more.csv: "time,flow\n2025-03-01 10:30,1019\n2025-03-01 11:30,1019\n"}, outcome: pass}
    at: {files: {more.csv: "time,flow\n2025-03-01 10:30,1020\n2025-03-01 11:30,1020\n"}, outcome: pass}
    over:
      files: {more.csv: "time,flow\n2025-03-01 10:30,1021\n2025-03-01 11:30,1021\n"}
      outcome: FAR
      says: Two files disagree about flow

  - name: A column of absolute pressures under 20 kPa has the wrong unit
    limit: least_absolute_pressure
    under: {log: {pressure: 19.9}, refused: under 20 kPa absolute}
    at: {log: {pressure: 20}, mass_t: 24 * hourly}
    over: {log: {pressure: 20.1}, mass_t: 24 * hourly}

  - name: A column of temperatures under 150 K has the wrong unit
    limit: least_temperature
    project: {temperature.unit: K, stream.source: other}
    under: {log: {temperature: 149.9}, refused: too cold for a gas line}
    at: {log: {temperature: 150}, mass_t: 24 * hourly}
    over: {log: {temperature: 150.1}, mass_t: 24 * hourly}

  - name: A gauge that reads over 85 kPa is likely absolute
    limit: atmosphere_min
    project: &gauge {pressure.gauge: true, pressure.ambient: 80 kPa}
    rule: data.likely-units
    under: {log: {pressure: 84.9}, outcome: pass}
    at: {log: {pressure: 85}, outcome: pass}
    over: {log: {pressure: 85.1}, outcome: CL}

  - name: A gauge that reads 115 kPa or more is not
    limit: atmosphere_max
    project: *gauge
    rule: data.likely-units
    under: {log: {pressure: 114.9}, outcome: CL}
    at: {log: {pressure: 115}, outcome: pass}
    over: {log: {pressure: 115.1}, outcome: pass}

  - name: Degrees Fahrenheit of over 273 are likely kelvin
    limit: air_temperature_min
    project: {temperature.unit: degF}
    rule: data.likely-units
    under: {log: {temperature: 272.9}, outcome: pass}
    at: {log: {temperature: 273}, outcome: pass}
    over: {log: {temperature: 273.1}, outcome: CL}

  - name: Those of 335 or more are not
    limit: air_temperature_max
    project: {temperature.unit: degF}
    rule: data.likely-units
    under: {log: {temperature: 334.9}, outcome: CL}
    at: {log: {temperature: 335}, outcome: pass}
    over: {log: {temperature: 335.1}, outcome: pass}

  - name: Methane of between 0.2 and 1 per cent is likely a fraction of 1
    limit: usual_fraction_min
    rule: data.likely-units
    under: {log: {ch4: 0.19}, outcome: pass}
    at: {log: {ch4: 0.2}, outcome: pass}
    over: {log: {ch4: 0.21}, outcome: CL}

  - name: Quality marks that are understood raise nothing, and a bad hour is a gap
    log: {Quality: [{value: Good}, {hour: 3, for: 1, value: Bad}]}
    rule: data.quality
    outcome: pass
    mass_t: 23 * hourly

  - name: Quality marks that are not understood are a question
    log: {Quality: [{value: 3}, {hour: 3, for: 1, value: 7}]}
    rule: data.quality
    outcome: CL
    findings: [CL 1]
    mass_t: 24 * hourly

  - name: Excluding a high reading from a baseline raises nothing
    project: {fractions.CH4.exclude: &span [{from: 2025-03-01 03:00, to: 2025-03-01 05:00, reason: Span gas}]}
    log: {ch4: {hour: 3, for: 2, value: 60}}
    rule: data.exclusions
    outcome: pass
    mass_t: 24 * hourly

  - name: Excluding a low reading from a baseline is a question
    project: {fractions.CH4.exclude: *span}
    log: {ch4: {hour: 3, for: 2, value: 25}}
    rule: data.exclusions
    outcome: CL
    says: 0.358 t CH4  # two hours at half the usual methane
    mass_t: 24 * hourly

  - name: A named file that gives rows raises nothing
    rule: data.file-unread
    outcome: pass

  - name: A named file with other headings is a question
    project: {readings.files: [log.csv, april.csv]}
    files: {april.csv: "when,FT101\n2025-03-01 10:00,1000\n"}
    rule: data.file-unread
    outcome: CL
    says: No readings were taken from april.csv

  - name: A log that was sent and that no stream names is a question, once
    project: {unread_logs: [april.csv, log.csv]}
    second_stream: {flow.column: other}
    log: {other: 500}
    rule: data.file-unread
    outcome: CL
    says: No readings were taken from april.csv. It was sent with the project
    findings: [CL 1]

  - name: A counter's lone step of over 100 times the usual is not gas
    <<: *counter
    limit: counter_leap_times
    rule: data.range
    under: {log: {flow: {hour: 10, for: 1, value: 99999}}, outcome: pass, also: {doubt.surge: CL}}
    at: {log: {flow: {hour: 10, for: 1, value: 100000}}, outcome: pass, also: {doubt.surge: CL}}
    over: {log: {flow: {hour: 10, for: 1, value: 100001}}, outcome: FAR, mass_t: 24 * hourly}

  - name: A step is a lone one if it is over ten times the steps beside it
    <<: *counter
    limit: counter_ramp_times
    rule: data.range
    under: {log: {flow: {hour: 10, for: 2, value: [199999, 20000]}}, outcome: pass}
    at: {log: {flow: {hour: 10, for: 2, value: [200000, 20000]}}, outcome: pass}
    over: {log: {flow: {hour: 10, for: 2, value: [200001, 20000]}}, outcome: FAR}

  - name: A counter's step of over an hour is substituted, and is credited while the flare burns
    <<: *counter
    figures: [counter_long_step]
    log: {flow: {hour: 11, for: 3, value: ~}}
    rule: devices.counter-step
    outcome: pass
    hours: {measured: 20, substituted: 4}
    creditable_t: 24 * hourly

  - name: The whole step loses its credit if the flare was out for a part of it
    <<: *counter
    log: {flow: {hour: 11, for: 3, value: ~}, flame: {hour: 12, for: 1, value: 0}}
    rule: devices.counter-step
    outcome: FAR
    mass_t: 24 * hourly
    creditable_t: 20 * hourly

  - name: A counter that is read a minute late has no long step
    <<: *counter
    limit: stamp_jitter
    project: {readings.interval: 1 h}
    rule: monitoring.interval
    under: {minutes: 60, outcome: pass}
    at: {minutes: 61, outcome: pass}
    over: {minutes: 62, outcome: CAR}

  - name: A counter's step of over 168 hours is not counted
    <<: *counter
    limit: counter_max_step
    days: 8
    under: {log: {flow: {hour: 1, for: 166, value: ~}}, mass_t: 192 * hourly}
    at: {log: {flow: {hour: 1, for: 167, value: ~}}, mass_t: 192 * hourly}
    over: {log: {flow: {hour: 1, for: 168, value: ~}}, mass_t: (192 - 169) * hourly}

  - name: Long steps may cover half of the period
    <<: *counter
    limit: long_step_share
    rule: monitoring.interval
    under: {log: {flow: {hour: 1, for: 10, value: ~}}, outcome: pass}
    at: {log: {flow: {hour: 1, for: 11, value: ~}}, outcome: pass}
    over: {log: {flow: {hour: 1, for: 12, value: ~}}, outcome: CAR, says: read only about every 13 hours}

  - name: A reading may not be held for more than an hour
    project: {fractions.CH4.hold: 2 h}
    rule: monitoring.interval
    outcome: CAR
    says: A reading of ch4 is taken to stand for up to 2 hours

  # Flows of 500 and 1500 with methane of 50 + d and 50 - d give 1000 * (50 - d / 2) row by row,
  # and 1000 * 50 when averaged. That is 2 % more where d is 100 / 51.
  - name: Averaging may flatter a baseline by 2 %
    limit: averaging_limit
    minutes: 30
    project: {readings.interval: 1 h}
    log: {flow: [500, 1500]}
    rule: monitoring.averaging
    also: {monitoring.averaging-loss: pass}
    mass_t: 24 * hourly
    under: {log: {ch4: [51.9, 48.1]}, outcome: pass}
    at: {log: {ch4: [51.96078431372549, 48.03921568627451]}, outcome: pass}
    over: {log: {ch4: [52, 48]}, outcome: CL}

  - name: Averaging that costs the project tonnes is only a note
    minutes: 30
    project: {readings.interval: 1 h}
    log: {flow: [500, 1500], ch4: [46, 54]}
    rule: monitoring.averaging-loss
    outcome: NOTE
    verdict: compliant

  - name: A day with readings is quantified
    rule: monitoring.any-quantified
    outcome: pass
