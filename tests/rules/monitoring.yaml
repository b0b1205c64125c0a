tests:
  - name: An interval is an hour at most
    limit: interval_limit
    minutes: 10
    rule: monitoring.interval
    under: {project: {readings.interval: 59 min}, outcome: pass, mass_t: 24 * hourly}
    at: {project: {readings.interval: 3600 s}, outcome: pass}
    over: {project: {readings.interval: 61 min}, outcome: CAR}

  - name: An hour with no flow and no methane counts as zero in a baseline
    log: &hour-lost {flow: {hour: 10, for: 1, value: ~}, ch4: {hour: 10, for: 1, value: ~}}
    rule: monitoring.coverage
    outcome: FAR
    also: {monitoring.completeness: not_applicable}
    verdict: compliant
    mass_t: 23 * hourly

  - name: The same hour breaks a record of project emissions
    project: {stream.purpose: project}
    log: *hour-lost
    rule: monitoring.completeness
    outcome: CAR
    also: {monitoring.coverage: not_applicable}

  - name: A saturated gas with no temperature has no tonnes at all
    project: {stream.option: B, fractions.CH4.basis: dry, readings.temperature: ~}
    rule: monitoring.any-quantified
    outcome: CL
    verdict: incomplete
    mass_t: 0
    hours: {unquantified: 24}

  - name: An interval holds at least half of its usual ten readings
    limit: readings_share_limit
    minutes: 6
    project: {readings.interval: 1 h}
    rule: monitoring.readings-per-interval
    mass_t: 24 * hourly
    under: {log: {flow: {hour: 5, for: 0.6, value: ~}}, outcome: NOTE}
    at: {log: {flow: {hour: 5, for: 0.5, value: ~}}, outcome: pass}
    over: {log: {flow: {hour: 5, for: 0.4, value: ~}}, outcome: pass}

  - name: A negative flow is zero in a baseline
    log: {flow: {hour: 10, for: 1, value: -3}}
    rule: data.range
    outcome: FAR
    also: {data.duplicates: pass}
    remarks: [reading.impossible]
    hours: {measured: 24}
    mass_t: 23 * hourly

  - name: A negative flow is missing in project emissions, and may be filled
    project: {stream.purpose: project}
    log: {flow: {hour: 10, for: 1, value: -3}}
    rule: data.range
    outcome: FAR
    also: {monitoring.completeness: pass}
    hours: {measured: 23, substituted: 1}

  - name: Fractions of 0 and 100 % and a flow of zero are possible
    log:
      ch4: [{hour: 1, for: 1, value: 0}, {hour: 2, for: 1, value: 100}]
      flow: {hour: 3, for: 1, value: 0}
    rule: data.range
    outcome: pass
    mass_t: (21 + 0 + 2 + 0) * hourly

  - name: A heading that states the declared unit raises nothing
    project: {flow.column: flow (Nm3/h)}
    log: {flow (Nm3/h): 1000}
    rule: data.units
    outcome: pass
    also: {data.likely-units: pass}

  - name: A heading that states another unit leaves the check incomplete
    project: {flow.column: flow (scfm)}
    log: {flow (scfm): 1000}
    rule: data.units
    outcome: CL
    verdict: incomplete
    mass_t: 24 * hourly

  - name: A landfill's gauge that reads a whole atmosphere is likely absolute
    project: {pressure.gauge: true, pressure.ambient: 101 kPa}
    rule: data.likely-units
    outcome: CL
    verdict: incomplete

  - name: Another source may well run at such a pressure
    project: {pressure.gauge: true, pressure.ambient: 101 kPa, stream.source: other}
    rule: data.likely-units
    outcome: not_applicable

  - name: Two flows for one stamp leave a gap
    project: {time.column: stamp}
    minutes: 720
    days: 2
    log:
      stamp: [2025-03-01 00:00, 2025-03-01 12:00, 2025-03-01 12:00, 2025-03-02 12:00]
      flow: [1000, 1000, 1200, 1000]
    rule: data.duplicates
    remarks: [reading.duplicates]
    outcome: FAR
    hours: {measured: 24, substituted: 12, unquantified: 12}  # 2 March has no row at midnight
    mass_t: 36 * hourly
