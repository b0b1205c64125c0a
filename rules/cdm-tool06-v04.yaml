# Figures and clause numbers come from the standard. The wording is ours.
# This pack judges each device that has `flaring`, beside the project's mass flow standard.
# `ghgcheck rules cdm-tool06-v04 --table NAME` lists the columns that a rule can use.
id: cdm-tool06-v04
title: CDM TOOL06, project emissions from flaring, version 04.0
calculation: flaring

parameters:
  flare_interval_limit: {value: 1 min, source: "TOOL06, para. 41"}
  open_efficiency: {value: 50 %, source: "TOOL06, para. 18"}
  enclosed_efficiency: {value: 90 %, source: "TOOL06, para. 21"}
  low_height_deduction: {value: 10 %, source: "TOOL06, paras. 23 and 38"}

  least_tests: {value: 2, source: &tests "TOOL06, para. 27"}
  test_deduction: {value: 5 %, source: *tests}
  least_test_duration: {value: 1 h, source: *tests}
  test_spacing: {value: 6 months, source: "TOOL06, para. 27 and footnote 3"}
  test_flow_history: {value: 6 months, source: &table3 "TOOL06, parameter table 3"}

  molar_mass_CH4: {value: 16.04 kg/kmol, source: &constants "TOOL06, table 1"}
  molar_mass_CO: {value: 28.01 kg/kmol, source: *constants}
  molar_mass_CO2: {value: 44.01 kg/kmol, source: *constants}
  molar_mass_O2: {value: 32.00 kg/kmol, source: *constants}
  molar_mass_H2: {value: 2.02 kg/kmol, source: *constants}
  molar_mass_N2: {value: 28.02 kg/kmol, source: *constants}
  molar_mass_H2S: {value: 34.08 kg/kmol, source: &unprinted "ghgcheck's own figure, since table 1 has none"}
  molar_mass_NH3: {value: 17.04 kg/kmol, source: *unprinted}
  atomic_mass_C: {value: 12.00 kg/kmol, source: *constants}
  atomic_mass_H: {value: 1.01 kg/kmol, source: *constants}
  atomic_mass_O: {value: 16.00 kg/kmol, source: *constants}
  atomic_mass_N: {value: 14.01 kg/kmol, source: *constants}
  gas_constant: {value: 8314.472 Pa m3/(kmol K), source: *constants}
  reference_pressure: {value: 101325 Pa, source: *constants}
  reference_temperature: {value: 273.15 K, source: *constants}
  molar_volume: {value: 22.4 m3/kmol, source: *constants}
  oxygen_in_air: {value: 21 %, source: *constants}
  methane_density: {value: 0.716 kg/m3, source: "TOOL06, parameter table 9"}

  exhaust_air_limit: {value: 20 %, source: &own ghgcheck's own limit}
  least_exhaust_oxygen: {value: 1 %, source: *own}
  exhaust_unchanged_limit: {value: 10 h, source: *own}
  temperature_unchanged_limit: {value: 4 h, source: *own}
  least_history_share: {value: 50 %, source: *own}
  cold_exhaust: {value: 200 degC, source: *own}
  warming_time: {value: 30 min, source: *own}
  least_specified_temperature: {value: 500 degC, source: *own}

definitions:
  unburnt_share:
    table: tests
    source: TOOL06, equation 1
    value: unburnt / nullif(inlet, 0)
  tested_efficiency:
    table: years
    source: TOOL06, equation 1
    value: CASE WHEN valid_tests >= least_tests THEN 1 - mean_unburnt_share - test_deduction END
  measured_efficiency:
    table: minutes
    source: TOOL06, equations 1 and 2
    value: >
      CASE WHEN efficiency_option = 'tested' THEN tested_efficiency
      WHEN efficiency_option = 'continuous' AND flame AND exhaust_measured
      THEN 1 - unburnt / nullif(mass, 0) END
  working_efficiency:
    table: minutes
    source: TOOL06, paras. 18, 20, 21, 23, 24 and 38
    value: >
      greatest(0,
      CASE WHEN flare_type = 'open' THEN open_efficiency
      WHEN measured_efficiency IS NOT NULL THEN measured_efficiency
      WHEN efficiency_option = 'default' OR backup THEN enclosed_efficiency
      ELSE 0 END
      - CASE WHEN flare_type = 'low_height' THEN low_height_deduction ELSE 0 END)
  efficiency:
    table: minutes
    source: TOOL06, paras. 18, 22 and 25
    value: >
      CASE WHEN flame AND flame_shown AND temperature_met AND flow_met
      AND (flare_type = 'open' OR (temperature_logged AND min_temperature IS NOT NULL
      AND min_flow IS NOT NULL))
      THEN working_efficiency ELSE 0 END

rules:
  # Applicability

  - id: flaring.gas
    title: The flared gas is methane from a biogenic source or a coal mine
    source: TOOL06, para. 3
    table: flares
    require: gas = 'CH4' AND source <> 'natural_gas_exhaust'
    severity: CAR
    headline: TOOL06 does not cover the gas that goes to {subject}
    message: TOOL06 is for methane from a biogenic source or a coal mine. Stream {stream} is declared as {gas}, with the source {source}.
    action: Correct the stream's ‘gas’ or ‘source’, or find the flare's efficiency by a method that covers this gas.

  - id: flaring.methane-leads
    title: Methane is the most plentiful component of the gas
    source: TOOL06, para. 3(a)
    table: flares
    when: other_share IS NOT NULL AND methane_share IS NOT NULL
    require: methane_share >= other_share
    severity: CL
    headline: The gas burnt in {subject} held more {other_gas} ({other_share}) than methane ({methane_share})
    message: TOOL06 applies where methane is the component with the highest concentration.
    action: Please explain why TOOL06 still applies, and show that the gas burns without auxiliary fuel.

  - id: flaring.interval
    title: The flare is monitored every minute
    source: TOOL06, para. 41
    table: flares
    require: interval <= flare_interval_limit
    severity: CAR
    headline: The readings for {subject} are reported every {interval}, and TOOL06 asks for every minute
    message: The efficiency was worked out on the longer intervals, which can hide short losses of the flame or of temperature.
    action: Supply readings for each minute, and set the stream's ‘interval’ to 1 min.

  - id: flaring.held
    title: No reading of the flare stands in for later minutes
    source: TOOL06, para. 41
    table: flares
    when: longest_hold IS NOT NULL
    require: longest_hold <= flare_interval_limit
    severity: CL
    headline: A reading for {subject} may stand for {longest_hold}, and TOOL06 asks for one every minute
    message: The project file gives a ‘hold’ for the flow, the exhaust temperature or the exhaust's analysis. A held reading can hide minutes outside the specification, and {tonnes} rest on these readings.
    action: Please show that the instrument is read every minute and logged whenever it changes, or remove the ‘hold’.

  - id: flaring.specification
    title: An enclosed flare has its manufacturer's specification
    source: TOOL06, parameter table 2
    table: flares
    when: flare_type <> 'open'
    require: CASE WHEN min_temperature IS NOT NULL AND min_flow IS NOT NULL THEN true END
    cause: flare-evidence-missing
    severity: CAR
    message: The flare has no specification.
    unknown_headline: The manufacturer's limits of temperature and flow for {subject} are not both given, so its efficiency is zero
    if_unknown: Give the ‘min’ and ‘max’ of both under ‘specification’, from the manufacturer's data sheet.

  - id: flaring.thermometer
    title: An enclosed flare's temperature is logged
    source: TOOL06, parameter table 4
    table: flares
    when: flare_type <> 'open'
    require: nullif(temperature_logged, false)
    cause: flare-evidence-missing
    severity: CAR
    message: The flare's temperature is not logged.
    unknown_headline: No column gives the exhaust temperature of {subject}, so its efficiency is zero
    if_unknown: Name the column under ‘temperature’ in the flare's ‘flaring’.

  - id: flaring.measurements-used
    title: A flare that takes the default efficiency has no measurements that go unused
    source: *own
    table: flares
    when: efficiency_option = 'default'
    require: tests_listed = 0
    severity: NOTE
    headline: The efficiency tests of {subject} were not used, because its ‘efficiency’ is the default
    message: The project file lists {tests_listed}, and their results may be below the default.
    action: If the PDD chooses tests, write ‘efficiency’ as tested. Otherwise confirm that it chooses the default.

  - id: flaring.specified-temperature
    title: The specified temperature is one at which methane burns
    source: *own
    table: flares
    when: flare_type <> 'open' AND min_temperature IS NOT NULL
    require: min_temperature >= least_specified_temperature
    severity: CL
    headline: The specification of {subject} allows an exhaust as cool as {min_temperature}
    message: That is under {least_specified_temperature}, so minutes of poor combustion may have been counted at the full efficiency.
    action: Please supply the manufacturer's data sheet, or correct the limit and its unit.

  # The efficiency in each minute. A missing record counts as a condition that is not met.
  # A minute is reported once, under the first condition that it fails.

  - id: flaring.flame
    title: A flame is detected whenever gas goes to the flare
    source: TOOL06, para. 21(b)
    table: minutes
    when: NOT shared_meter AND coalesce(mass > 0, false)
    require: flame
    decides: flame_shown
    cause: no-device-operating
    severity: NOTE
    headline: Gas went to {subject} for {duration} with no flame recorded
    message: The flare's efficiency is zero in that time, so {tonnes} count as released.
    action: Claim no destruction for that time.
    variants:
      - {id: open, when: flare_type = 'open', source: "TOOL06, para. 18"}
      - {id: measured, when: efficiency_option <> 'default', source: "TOOL06, para. 24(b)"}

  - id: flaring.temperature
    title: An enclosed flare's temperature is within its specification
    source: TOOL06, para. 21(a)
    table: minutes
    when: >
      flare_type <> 'open' AND flame AND coalesce(mass > 0, false)
      AND temperature_logged AND min_temperature IS NOT NULL
    require: coalesce(low_temperature >= min_temperature AND high_temperature <= max_temperature, false)
    decides: temperature_met
    effect: lost
    cause: flare-outside-specification
    severity: FAR
    headline: The exhaust of {subject} was below its specified temperature for {duration}
    message: It read {temperature}, and the manufacturer specifies at least {min_temperature}. The efficiency is zero in that time, which takes {effect} off the methane destroyed.
    action: Claim no destruction for that time. Keep the flare within its specification.
    variants:
      - id: no-record
        when: temperature IS NULL
        source: TOOL06, parameter table 4
        headline: The exhaust temperature of {subject} was not recorded for {duration} while it burned
        message: The efficiency is zero in that time, which takes {effect} off the methane destroyed.
        action: Claim no destruction for that time. Record the temperature every minute.
      - id: hot
        when: temperature > max_temperature
        headline: The exhaust of {subject} was above its specified temperature for {duration}
        message: It read {temperature}, and the manufacturer specifies at most {max_temperature}. The efficiency is zero in that time, which takes {effect} off the methane destroyed.
      - id: overdue
        when: temperature BETWEEN min_temperature AND max_temperature
        source: TOOL06, parameter table 4
        headline: For {duration}, the overdue thermometer of {subject} read too close to a limit to show that the flare was within it
        message: It read {temperature}, which is within its error of {min_temperature} or {max_temperature}. The efficiency is zero in that time, which takes {effect} off the methane destroyed.
        action: Claim no destruction for that time. Calibrate the thermometer on time.
      - &measured {id: measured, when: efficiency_option <> 'default', source: "TOOL06, para. 24(a)"}

  - id: flaring.flow
    title: The flow to an enclosed flare is within its specification
    source: TOOL06, para. 21(a)
    table: minutes
    when: >
      flare_type <> 'open' AND flame AND coalesce(mass > 0, false)
      AND temperature_met AND min_flow IS NOT NULL
    require: coalesce(flow BETWEEN min_flow AND max_flow, false)
    decides: flow_met
    effect: lost
    cause: flare-outside-specification
    severity: FAR
    headline: The flow to {subject} was below its specified range for {duration}
    message: It was {flow}, and the manufacturer specifies at least {min_flow}. The efficiency is zero in that time, which takes {effect} off the methane destroyed.
    action: Claim no destruction for that time. Keep the flare within its specification.
    variants:
      - id: no-record
        when: flow IS NULL
        source: TOOL06, para. 15(b)
        headline: The flow to {subject} was not measured for {duration} while it burned
        message: A substituted flow cannot show that the flare was within its specification. The efficiency is zero in that time, which takes {effect} off the methane destroyed.
        action: Claim no destruction for that time. Record the flow every minute.
      - id: high
        when: flow > max_flow
        headline: The flow to {subject} was above its specified range for {duration}
        message: It was {flow}, and the manufacturer specifies at most {max_flow}. The efficiency is zero in that time, which takes {effect} off the methane destroyed.
      - *measured

  - id: flaring.temperature-frozen
    title: The exhaust's temperature reading moves
    source: *own
    table: minutes
    when: temperature_unchanged > 3 * hours AND efficiency > 0
    require: temperature_unchanged < temperature_unchanged_limit
    severity: CL
    hard_to_believe: true
    headline: The exhaust of {subject} read {temperature} without change for {duration}
    message: A flame's temperature moves every few minutes. The efficiency for {tonnes} rests on these readings.
    action: Please show that the thermometer was working, or set these readings aside with ‘exclude’.

  - id: flaring.cold-flame
    title: The exhaust is hot while a flame is recorded
    source: *own
    table: minutes
    when: cold_for > hours
    require: cold_for <= warming_time
    severity: CL
    headline: A flame is recorded in {subject} for {duration} while its exhaust read only {temperature}
    message: The flame signal or the thermometer is wrong. No destruction is counted in that time, but the same signals decide every other minute.
    action: Please check the flame detector and the thermometer, and the condition under ‘flame’.

  # Option B.1: tests twice a year

  - id: flaring.tests
    title: The flare's efficiency is tested twice in each year
    source: *tests
    table: years
    when: NOT backup
    require: valid_tests >= least_tests
    severity: CAR
    headline: The efficiency of {subject} rests on too few valid tests ({valid_tests} of the {least_tests} needed)
    message: Without them the efficiency is zero, so {tonnes} count as released.
    action: Supply the missing tests. If the PDD chooses the default efficiency as a backup, write ‘backup’ as true.

  - id: flaring.tests-backup
    title: The default efficiency is not needed in place of tests
    source: TOOL06, para. 20
    table: years
    when: backup
    require: valid_tests >= least_tests
    severity: NOTE
    headline: With too few valid tests ({valid_tests} of {least_tests}), {subject} took the default efficiency
    message: TOOL06 allows this where the PDD chooses it as a backup. It applies to {tonnes}.
    action: Confirm that the PDD documents this choice.

  - id: flaring.backup-above-test
    title: The backup does not replace a test that shows less
    source: *own
    table: years
    when: backup AND valid_tests > 0 AND valid_tests < least_tests
    require: 1 - mean_unburnt_share >= enclosed_efficiency
    severity: CL
    headline: A valid test found {mean_unburnt_share} of the methane leaving {subject} unburnt, yet the default efficiency was used
    message: With too few tests, the default of {enclosed_efficiency} stood in for {tonnes}. The test shows that the flare did worse.
    action: Please supply the year's other tests, or show that the flare did not burn so poorly at other times.

  - id: flaring.test-spacing
    title: The tests are six months apart
    source: *tests
    table: years
    when: valid_tests >= least_tests
    require: CASE WHEN whole_year THEN first_to_last >= test_spacing ELSE longest_wait <= test_spacing END
    severity: CAR
    headline: The tests of {subject} span only {first_to_last}
    message: Two of a year's tests must be at least {test_spacing} apart. The tests were used as they are.
    action: Supply a further test, or request a deviation.
    variants:
      - id: short-period
        when: NOT whole_year
        source: TOOL06, footnote 3
        headline: Two tests of {subject} are {longest_wait} apart
        message: In a period of under a year they may be at most {test_spacing} apart. The tests were used as they are.

  - id: flaring.test-period
    title: Each test lies in the monitoring period, while gas was flared
    source: TOOL06, para. 28
    table: tests
    require: in_period AND inlet > 0
    decides: valid
    cause: flare-test-not-counted
    severity: FAR
    headline: A test of {subject} does not count, because the log shows no methane going to the flare during it
    message: A test's result is its exhaust methane as a share of the methane metered in the same minutes.
    action: Check the test's ‘start’ and ‘end’ against the laboratory's report.
    variants:
      - id: outside
        when: NOT in_period
        source: *tests
        headline: A test of {subject} does not count, because it is outside the monitoring period
        message: Only tests in the period set its efficiency.
        action: Test the flare twice in each monitoring period.

  - id: flaring.test-duration
    title: Each test lasts an hour or more
    source: *table3
    table: tests
    when: in_period
    require: duration >= least_test_duration
    decides: valid
    cause: flare-test-not-counted
    severity: FAR
    headline: A test of {subject} does not count, because it lasted only {duration}
    message: It was left out of the year's efficiency.
    action: Measure the exhaust for at least {least_test_duration} in each test.

  - id: flaring.test-laboratory
    title: An accredited entity made each test
    source: TOOL06, para. 26(a)
    table: tests
    when: in_period
    require: accredited_lab
    decides: valid
    cause: flare-test-not-counted
    severity: FAR
    headline: A test of {subject} does not count, because no accredited entity made it
    message: It was left out of the year's efficiency.
    action: Have the tests made by an independent, accredited entity.
    unknown_headline: Nothing says whether an accredited entity tested {subject}, so the test does not count
    if_unknown: Give ‘accredited_lab’ for each test.

  - id: flaring.test-flow
    title: Each test ran at more than the usual flow
    source: *table3
    table: tests
    when: in_period AND inlet > 0
    require: mean_flow > earlier_flow
    decides: valid
    cause: flare-test-not-counted
    severity: FAR
    headline: A test of {subject} does not count, because its flow was no more than usual
    message: It ran at {mean_flow}, and the mean of the {test_flow_history} before was {earlier_flow}. It was left out of the year's efficiency.
    action: Test the flare at a flow above that mean.
    unknown_headline: No flow is recorded before a test of {subject}, so the test does not count
    if_unknown: Add the logs of the {test_flow_history} before the test to the stream's ‘files’.

  - id: flaring.test-history
    title: The logs cover the six months before each test
    source: *table3
    table: tests
    when: in_period AND earlier_flow IS NOT NULL
    require: history_complete AND history_share >= least_history_share
    severity: CL
    headline: The logs do not reach back {test_flow_history} before the tests of {subject}
    message: A test must run at more than the mean flow of those months. It was compared with the mean as far back as the logs go, which is {earlier_flow}.
    action: Please add the earlier logs to the stream's ‘files’, or show that the flare was not yet running.
    variants:
      - id: sparse
        when: history_complete
        headline: The logs give a flow for only {history_share} of the {test_flow_history} before a test of {subject}
        message: A test must run at more than the mean flow of those months. It was compared with the mean of the readings that there are, which is {earlier_flow}.
        action: Please add the missing logs to the stream's ‘files’, or show that no gas flowed in that time.

  - id: flaring.test-left-out
    title: No test that shows a poor efficiency is left out
    source: *own
    table: tests
    when: in_period AND inlet > 0 AND NOT coalesce(valid, false)
    require: 1 - unburnt_share >= enclosed_efficiency
    severity: CL
    headline: A test that does not count found {unburnt_share} of the methane leaving {subject} unburnt
    message: That is an efficiency below the default of {enclosed_efficiency}, and the figures take no notice of it.
    action: Please explain the result, and show that the flare did not burn so poorly at other times.

  - id: flaring.test-result
    title: Each test finds some methane in the exhaust
    source: *own
    table: tests
    when: coalesce(valid, false)
    require: unburnt > 0
    severity: CL
    headline: A test of {subject} reports exactly no methane in the exhaust
    message: A measurement has a limit of detection, and zero gives the highest possible efficiency.
    action: Please give the laboratory's limit of detection as the test's ‘exhaust_methane’.

  # Option B.2: the exhaust is analysed in each minute

  - id: flaring.exhaust
    title: The exhaust is analysed in every minute
    source: TOOL06, para. 29
    table: minutes
    when: efficiency_option = 'continuous' AND flame AND coalesce(mass > 0, false)
    require: coalesce(logged_oxygen < exhaust_air_limit, false) AND unburnt IS NOT NULL
    decides: exhaust_measured
    cause: flare-exhaust-not-measured
    severity: FAR
    headline: The efficiency of {subject} was not measured for {duration}, because a gas analysis is missing
    message: The efficiency is zero in that time, so {tonnes} count as released.
    action: Keep the analysers running. If the PDD chooses the default efficiency as a backup, write ‘backup’ as true.
    variants:
      - id: air-backup
        when: backup AND coalesce(logged_oxygen >= exhaust_air_limit, false)
        source: TOOL06, para. 20
        headline: The exhaust probe of {subject} read air for {duration}
        message: With {logged_oxygen} of oxygen it was not sampling exhaust. The default efficiency stood in for {tonnes}.
        action: Check the probe and its line for leaks.
      - id: air
        when: coalesce(logged_oxygen >= exhaust_air_limit, false)
        source: TOOL06, parameter table 8
        headline: The exhaust probe of {subject} read air for {duration}
        message: With {logged_oxygen} of oxygen it was not sampling exhaust. The efficiency is zero in that time, so {tonnes} count as released.
        action: Check the probe and its line for leaks.
      - id: backup
        when: backup
        source: TOOL06, para. 20
        message: The default efficiency stood in for {tonnes}.
        action: Keep the analysers running, and confirm that the PDD chooses the default as a backup.

  - id: flaring.backup-above-measured
    title: The backup does not replace measurements that show less
    source: *own
    table: flares
    when: efficiency_option = 'continuous' AND on_backup > 0 AND mean_measured IS NOT NULL
    require: mean_measured >= enclosed_efficiency
    severity: CL
    headline: The measured efficiency of {subject} averages {mean_measured}, which is below the default that filled its gaps
    message: The default of {enclosed_efficiency} stood in for {on_backup}, so the flare earned more while its exhaust was not analysed.
    action: Please show that the flare burned better in those minutes, or write ‘backup’ as false.

  - id: flaring.exhaust-oxygen
    title: The exhaust holds the oxygen that excess air leaves in it
    source: *own
    table: minutes
    when: exhaust_oxygen IS NOT NULL AND efficiency > 0 AND measured_efficiency IS NOT NULL
    require: exhaust_oxygen >= least_exhaust_oxygen
    severity: CL
    headline: The exhaust of {subject} showed only {exhaust_oxygen} of oxygen for {duration}
    message: A flare burns with excess air. Too low a reading understates the exhaust's volume, and so raises the efficiency for {tonnes}.
    action: Please check the analyser and the column's ‘unit’, or set these readings aside with ‘exclude’.

  - id: flaring.exhaust-frozen
    title: The exhaust's methane reading moves
    source: *own
    table: minutes
    when: exhaust_unchanged IS NOT NULL AND efficiency > 0 AND measured_efficiency IS NOT NULL
    require: exhaust_unchanged < exhaust_unchanged_limit
    severity: CL
    headline: The exhaust analyser of {subject} showed {exhaust_methane} of methane without change for {duration}
    message: An analyser that has failed or lost its sample reads like this. The efficiency for {tonnes} rests on these readings.
    action: Please show that the analyser was working, or set these readings aside with ‘exclude’.

  - id: flaring.analyser-checks
    title: An exhaust analyser is checked at zero and with a standard gas
    source: TOOL06, parameter tables 8 and 9
    table: analyser_checks
    require: zero_check AND span_check
    severity: CAR
    headline: A calibration of {analyser} lacks the zero check or the check with a standard gas
    message: The calibration is dated {date}.
    action: Calibrate the analyser with both checks.
    unknown_headline: Nothing shows that the exhaust analysers of {subject} were checked at zero and with a standard gas
    if_unknown: Name each ‘instrument’, and give ‘zero_check’ and ‘span_check’ for its calibrations.

  # Both kinds of Option B

  - id: flaring.maintenance
    title: The flare is maintained on the manufacturer's schedule
    source: TOOL06, parameter table 11
    table: maintenance
    require: until <= due
    severity: CAR
    headline: The maintenance of {subject} was due by {due}, and was not done in time
    message: It was last maintained on {maintained}. No figure was changed.
    action: Supply the missing maintenance record, or request a deviation.
    unknown_headline: Nothing shows that {subject} was maintained on the manufacturer's schedule
    if_unknown: Give the ‘maintenance_interval’ under ‘specification’, and list the ‘maintenance’ from the last one before the period, or from the day on which the flare was commissioned.

verifier:
  - id: flaring.verifier.pdd
    source: TOOL06, paras. 2, 19 and 20
    text: The PDD states the type of flare, the option for its efficiency, and whether the default is a backup.
  - id: flaring.verifier.gas
    source: TOOL06, paras. 3 and 4
    text: The gas is biogenic or from a coal mine, methane is its most plentiful component, and it burns without auxiliary fuel. The CO2 from coal mine methane is counted under the methodology.
  - id: flaring.verifier.type
    source: TOOL06, para. 10
    text: The flare is of the declared type. An enclosure under twice as high as it is wide is an open flare, and one of two to ten times is a low-height flare.
  - id: flaring.verifier.specification
    source: TOOL06, parameter table 2
    table: flares
    when: flare_type <> 'open'
    text: The declared limits and maintenance schedule of an enclosed flare are the manufacturer's, and are those in the PDD.
  - id: flaring.verifier.tests
    source: TOOL06, para. 28 and parameter table 3
    table: flares
    when: efficiency_option = 'tested'
    text: Any efficiency tests followed a national or international standard, their reports bear out the declared results, and none was left out.
  - id: flaring.verifier.thermometer
    source: TOOL06, parameter table 4
    table: flares
    when: flare_type <> 'open'
    text: An enclosed flare's temperature is read at the port that the manufacturer prescribes, and the site's records note any sudden change and its remedy.
  - id: flaring.verifier.analysers
    source: TOOL06, parameter tables 5 to 9
    table: flares
    when: efficiency_option = 'continuous'
    text: For a continuous measurement, the inlet gas is analysed continuously near the flow meter. The exhaust is sampled at 80 % of the flare's height with a probe fit for the heat, and is reported dry.
  - id: flaring.verifier.flame
    source: TOOL06, parameter table 10
    text: The flame is detected by a fixed detector that is maintained and calibrated as its manufacturer recommends.
  - id: flaring.verifier.maintenance
    source: TOOL06, parameter table 11
    table: flares
    when: efficiency_option <> 'default'
    text: For a measured efficiency, the maintenance log says who did what, with which parts, and is kept for two years beyond the flare's life.

interpretations:
  - id: flaring.reading.no-record
    source: TOOL06, paras. 18 to 25
    text: A minute with no record of the flame has an efficiency of zero. So has one with no record of an enclosed flare's temperature or flow. A reading exactly on a limit is within it.
  - id: flaring.reading.shared-meter
    source: TOOL06, para. 39
    table: flares
    when: shared_meter
    text: The meter also serves another device, so the flare's own gas is not known and equation 15 has no result. The whole metered flow is compared with the flare's specification, and each minute takes the lowest efficiency among the devices that operate.
  - id: flaring.reading.overdue-thermometer
    source: TOOL06, parameter table 4
    table: minutes
    when: low_temperature < temperature
    text: While the flare's thermometer was overdue for calibration, a reading had to be inside both limits by the thermometer's error.
  - id: flaring.reading.tests
    source: *tests
    table: flares
    when: efficiency_option = 'tested'
    text: Each twelve months from the period's start has its own efficiency. A test's inlet methane is all that was metered during it, whatever the flame. A last part of a year is treated as a period of under a year.
  - id: flaring.reading.continuous
    source: TOOL06, paras. 34 to 37
    table: flares
    when: efficiency_option = 'continuous'
    text: The dry flow of the inlet gas is the one that the mass flow tool implies. Every logged component that TOOL06 lists is used, and the rest is nitrogen. The readings of an overdue exhaust analyser are raised by its error, which lowers the efficiency.
  - id: flaring.misprint.gas-constant
    kind: misprint
    source: *constants
    table: flares
    when: efficiency_option = 'continuous'
    text: The gas constant is printed as 0.008314472 Pa m3/(kmol K), which is a million times too small. It is taken as 8314.472.
  - id: flaring.misprint.gwp
    kind: misprint
    source: TOOL06, table 1 and parameter table 1
    text: TOOL06 prints the GWP of methane both as 21 and as 25. The project's own GWP is used.

clauses:
  - {clause: "1, 3", about: The gas and its source, by: [flaring.gas, flaring.methane-leads, flaring.verifier.gas]}
  - {clause: "2", about: The type of flare in the PDD, by: flaring.verifier.pdd}
  - {clause: "4", about: "No auxiliary fuel, and a specification that is followed", by: [flaring.specification, flaring.maintenance, flaring.verifier.gas]}
  - {clause: "5 to 9", about: "Entry into force, the result and references", note: Asks for nothing}
  - {clause: "10", about: Definitions of the types of flare, by: flaring.verifier.type}
  - {clause: "11 to 13, appendix", about: The outline of the steps, note: Asks for nothing}
  - {clause: "14 to 16", about: The methane sent to the flare, by: [flaring.interval, flaring.flow], note: Calculated and judged by the project's mass flow standard}
  - {clause: "17", about: The choice of efficiency, note: A measured efficiency for an open flare is refused}
  - {clause: "18", about: An open flare, by: flaring.flame, note: The definitions working_efficiency and efficiency}
  - {clause: "19, 20, 26", about: The options and the backup, by: [flaring.tests-backup, flaring.backup-above-test, flaring.backup-above-measured, flaring.measurements-used, flaring.test-laboratory, flaring.verifier.pdd]}
  - {clause: "21, 22, 24, 25", about: The conditions for an enclosed flare, by: [flaring.flame, flaring.temperature, flaring.flow], note: The definition efficiency}
  - {clause: "23, 38", about: A low-height flare, note: The definition working_efficiency}
  - {clause: "27, 28, footnote 3", about: Tests twice a year, by: [flaring.tests, flaring.test-spacing, flaring.test-period, flaring.test-duration, flaring.test-left-out, flaring.test-result, flaring.verifier.tests], note: Calculated by equation 1}
  - {clause: "29 to 37", about: A measurement in each minute, by: [flaring.exhaust, flaring.exhaust-oxygen, flaring.exhaust-frozen], note: Calculated by equations 2 to 14}
  - {clause: "39", about: The emissions from flaring, note: Calculated by equation 15}
  - {clause: "40, table 1", about: Constants, note: Parameters of the pack}
  - {clause: "41", about: Readings for each minute, by: [flaring.interval, flaring.held]}
  - {clause: Parameter table 1, about: The GWP, note: Taken from the project file}
  - {clause: Parameter table 2, about: The manufacturer's specification, by: [flaring.specification, flaring.specified-temperature, flaring.verifier.specification]}
  - {clause: Parameter table 3, about: What makes a test valid, by: [flaring.test-laboratory, flaring.test-duration, flaring.test-flow, flaring.test-history, flaring.verifier.tests]}
  - {clause: Parameter table 4, about: The exhaust temperature, by: [flaring.thermometer, flaring.temperature, flaring.temperature-frozen, flaring.verifier.thermometer], note: The mass flow standard judges whether the thermometer is calibrated on time}
  - {clause: Parameter tables 5 to 7, about: The inlet gas and its flow, by: flaring.verifier.analysers, note: The mass flow standard judges these instruments}
  - {clause: Parameter tables 8 and 9, about: The exhaust's oxygen and methane, by: [flaring.exhaust, flaring.analyser-checks, flaring.verifier.analysers]}
  - {clause: Parameter table 10, about: The flame detector, by: [flaring.flame, flaring.cold-flame, flaring.verifier.flame]}
  - {clause: Parameter table 11, about: Maintenance, by: [flaring.maintenance, flaring.verifier.maintenance]}
