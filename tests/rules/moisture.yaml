# Water's saturation pressure at 60 °C is 19945.802 Pa, and at 30 °C 4246.688 Pa (IAPWS-IF97).
# Its density at normal conditions is 18.0152 / 16.04 times methane's.
shared:
  - &option-a {stream.option: A, fractions.CH4.basis: dry}
  - &option-b {stream.option: B, fractions.CH4.basis: dry}
  - &measured {<<: *option-b, stream.humidity: measured}
  # The flow meter was calibrated on 1 January.
  - &first {start: 2025-01-01 08:00, end: 2025-01-01 10:00, moisture: 0.04 kg/m3}
  - &second {start: 2025-01-01 10:00, end: 2025-01-01 12:00, moisture: 0.05 kg/m3}
  - &third {start: 2025-01-01 12:00, end: 2025-01-01 14:00, moisture: 60000 mg/m3}
  - &campaign [*first, *second, *third]
  - &by-campaign 24 * hourly / (1 + 0.05 / (density * 18.0152 / 16.04))
  - &saturated 24 * hourly * (1 - 4246.688 / 101325)

tests:
  - name: Gas is dry below 60 °C, and otherwise falls back to Option B
    limit: dry_temperature_limit
    project: *option-a
    rule: dryness.demonstrated
    under: {log: {temperature: 59.99}, outcome: pass, mass_t: 24 * hourly}
    at: {log: {temperature: 60}, outcome: FAR, mass_t: 24 * hourly * (1 - 19945.802 / 101325)}
    over: {log: {temperature: 60.01}, outcome: FAR}

  - name: 140 °F is on the limit too
    project: {<<: *option-a, temperature.unit: degF}
    log: {temperature: [{value: 100}, {hour: 5, for: 1, value: 140}]}
    rule: dryness.demonstrated
    outcome: FAR
    mass_t: 23 * hourly + hourly * (1 - 19945.802 / 101325)

  - name: Dryness is judged after the thermometer's correction
    project: {<<: *option-a, TT.calibrations: [{date: 2025-03-02, accredited_lab: true}]}
    log: {temperature: 58.5}  # + 1.5 K
    rule: dryness.demonstrated
    outcome: FAR
    mass_t: 24 * hourly * (1 - 19945.802 / 101325)

  - name: With no temperature, dryness is not shown, and a wet fraction takes Option C
    project: {stream.option: A}
    log: {temperature: {hour: 5, for: 1, value: ~}}
    rule: dryness.demonstrated
    outcome: FAR
    mass_t: 24 * hourly

  - name: Hot gas is dry with a campaign mean of at most 0.05 kg/m3
    limit: dry_moisture_limit
    project: {<<: *option-a, stream.moisture_tests: *campaign}
    log: {temperature: 60}
    rule: dryness.demonstrated
    under: {project: {stream.moisture_tests.0.moisture: 0.0399 kg/m3}, outcome: pass}
    at: {outcome: pass, mass_t: 24 * hourly}  # (0.04 + 0.05 + 0.06) / 3
    over: {project: {stream.moisture_tests.0.moisture: 0.0401 kg/m3}, outcome: FAR}

  - name: A baseline is saturated, even with a campaign, unless it says that it measures
    project: {<<: *option-b, stream.moisture_tests: *campaign}
    rule: moisture.current
    outcome: not_applicable
    mass_t: *saturated

  - name: Project emissions are taken as dry
    project: {<<: *option-b, stream.purpose: project}
    mass_t: 24 * hourly

  - name: A saturated gas at the boiling point is all steam
    project: *option-b
    log: {temperature: {hour: 0, for: 12, value: 100}}
    hours: {measured: 24}
    mass_t: 12 * hourly * (1 - 4246.688 / 101325)

  - name: A campaign has three tests or more
    limit: campaign_tests
    project: *measured
    rule: moisture.campaign
    under: {project: {stream.moisture_tests: [*first, *second]}, outcome: CAR, mass_t: *saturated}
    at:
      project: {stream.moisture_tests: *campaign}
      outcome: pass
      also: {moisture.timing: pass, moisture.current: pass}
      mass_t: *by-campaign
    over:  # a test counts on the day that it begins
      project:
        stream.moisture_tests:
          [*first, *second, *third, {start: 2025-01-01 23:00, end: 2025-01-02 01:00, moisture: 50 g/m3}]
      outcome: pass
      mass_t: *by-campaign

  - name: Each test lasts two hours or more
    limit: campaign_test_duration
    project: {<<: *measured, stream.moisture_tests: *campaign}
    rule: moisture.campaign
    under: {project: {stream.moisture_tests.2.end: 2025-01-01 13:59}, outcome: CAR}
    at: {outcome: pass}
    over: {project: {stream.moisture_tests.2.end: 2025-01-01 14:01}, outcome: pass}

  - name: Tests that overlap are no campaign
    project:
      <<: *measured
      stream.moisture_tests: [*first, *second, {<<: *third, start: 2025-01-01 11:59}]
    rule: moisture.campaign
    outcome: CAR
    mass_t: *saturated

  - name: Measured humidity needs a campaign
    project: *measured
    rule: moisture.campaign
    outcome: CAR
    mass_t: *saturated

  - name: A campaign away from the meter's calibration is out of order, but is used
    project: &another-day
      <<: *measured
      stream.moisture_tests: *campaign
      FT.calibrations: [{date: 2025-01-02, accredited_lab: true}]
    rule: moisture.timing
    outcome: CAR
    mass_t: *by-campaign

  - name: The day of a surveillance test will do as well
    project: {<<: *another-day, stream.surveillance_tests: [2025-01-01]}
    rule: moisture.timing
    outcome: pass

  - name: Without the meter's records, a campaign's day and age are questions
    project: {<<: *measured, stream.moisture_tests: *campaign, flow.instrument: ~}
    rule: moisture.timing
    outcome: unknown
    also: {moisture.current: unknown}

  - name: A campaign older than the meter's calibration interval is questioned
    project: {<<: *measured, stream.moisture_tests: *campaign, FT.calibration_interval: 1 month}
    rule: moisture.current
    outcome: CL

  - name: A day takes the latest campaign on or before it, or else the earliest
    days: 3
    project:
      <<: *measured
      stream.moisture_tests:
        - {start: 2025-03-02 08:00, end: 2025-03-02 10:00, moisture: 0.02 kg/m3}
        - {start: 2025-03-02 10:00, end: 2025-03-02 12:00, moisture: 0.02 kg/m3}
        - {start: 2025-03-02 12:00, end: 2025-03-02 14:00, moisture: 0.02 kg/m3}
        - {start: 2025-03-03 08:00, end: 2025-03-03 10:00, moisture: 0.08 kg/m3}
        - {start: 2025-03-03 10:00, end: 2025-03-03 12:00, moisture: 0.08 kg/m3}
        - {start: 2025-03-03 12:00, end: 2025-03-03 14:00, moisture: 0.08 kg/m3}
    mass_t: >-
      48 * hourly / (1 + 0.02 / (density * 18.0152 / 16.04))
      + 24 * hourly / (1 + 0.08 / (density * 18.0152 / 16.04))
