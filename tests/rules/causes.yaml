# One cause is one finding, however many rules it breaks.
shared:
  - &outage {flow: {hour: 10, for: 3, value: ~}, ch4: {hour: 10, for: 3, value: ~}}

tests:
  - name: An outage is one finding
    log: *outage
    rule: monitoring.coverage
    outcome: FAR
    also: {substitution.both-missing: fail}
    findings: [FAR 1]
    says: Stream main has no usable data for 3 hours. This time counts as zero (no flow reading

  - name: In project emissions it is one corrective action request
    project: {stream.purpose: project}
    log: *outage
    findings: [CAR 1]

  - name: Several outages name the longest
    log:
      flow: &two [{hour: 2, for: 1, value: ~}, {hour: 10, for: 3, value: ~}]
      ch4: *two
    rule: monitoring.coverage
    outcome: FAR
    says: The longest stretch is 3 hours (1 March 2025, 10:00 to 13:00)

  - name: A repeated hour is one finding
    minutes: 360
    project: {time.column: stamp, readings.interval: 6 h}
    log:
      stamp: [2025-03-01 00:00, 2025-03-01 06:00, 2025-03-01 06:00, 2025-03-01 18:00]
      flow: [1000, 1000, 1200, 1000]
      ch4: [50, 50, 51, 50]
      temperature: [30, 30, 31, 30]
    rule: data.duplicates
    outcome: FAR
    findings: [CAR 1, FAR 1]  # the first is for the interval of six hours
    says: two different values of ch4, temperature and flow

  - name: A wrong reading at another time stays a finding of its own
    log: {<<: *outage, temperature: {hour: 20, for: 1, value: -127}}
    findings: [FAR 1, FAR 2]

  - name: A site with no instruments has one finding about them
    project:
      instruments: ~
      flow.instrument: ~
      temperature.instrument: ~
      pressure.instrument: ~
      fractions.CH4.instrument: ~
    rule: calibration.frequency
    outcome: unknown
    findings: [CL 1]
    says: No instrument is named for the flow, methane, pressure and temperature readings

  - name: An overdue meter is one finding
    project: {FT.calibrations.0.date: 2023-01-01}
    rule: calibration.closed
    outcome: CAR
    findings: [CAR 1]

  - name: One huge flow is one finding
    log: {flow: {hour: 3, for: 1, value: 1000000}}
    rule: doubt.surge
    outcome: CL
    findings: [CL 1]

  - name: A pressure above the standard's limit is one finding
    log: {pressure: {hour: 3, for: 1, value: 2000}}
    findings: [CAR 1]

  - name: A claim that is too high as a total and as a column is one finding
    project: {stream.claimed: {mass: 9.6 t, flow: {column: claim, unit: t/h}}}
    log: {claim: 0.4}
    findings: [CAR 1]
