# Figures and clause numbers come from the standard. The wording is ours.
# `ghgcheck rules cdm-tool08-v03 --table NAME` lists the columns that a rule can use.
id: cdm-tool08-v03
title: CDM TOOL08, mass flow of a greenhouse gas in a gaseous stream, version 03.0
calculation: mass-flow

parameters:
  gas_constant: {value: 8314 Pa m3/(kmol K), source: parameter table 1}
  normal_pressure: {value: 101325 Pa, source: parameter table 5}
  normal_temperature: {value: 273.15 K, source: parameter table 6}
  molar_mass_CO2: {value: 44.01 kg/kmol, source: parameter table 2}
  molar_mass_CH4: {value: 16.04 kg/kmol, source: parameter table 2}
  molar_mass_N2O: {value: 44.02 kg/kmol, source: parameter table 2}
  molar_mass_SF6: {value: 146.06 kg/kmol, source: parameter table 2}
  molar_mass_CF4: {value: 88.00 kg/kmol, source: parameter table 2}
  molar_mass_C2F6: {value: 138.01 kg/kmol, source: parameter table 2}
  molar_mass_C3F8: {value: 188.02 kg/kmol, source: parameter table 2}
  molar_mass_C4F10: {value: 238.03 kg/kmol, source: parameter table 2}
  molar_mass_cC4F8: {value: 200.03 kg/kmol, source: parameter table 2}
  molar_mass_C5F12: {value: 288.03 kg/kmol, source: parameter table 2}
  molar_mass_C6F14: {value: 338.04 kg/kmol, source: parameter table 2}
  molar_mass_N2: {value: 28.01 kg/kmol, source: parameter table 3}
  molar_mass_O2: {value: 32.00 kg/kmol, source: parameter table 3}
  molar_mass_CO: {value: 28.01 kg/kmol, source: parameter table 3}
  molar_mass_H2: {value: 2.02 kg/kmol, source: parameter table 3}
  molar_mass_NO: {value: 30.01 kg/kmol, source: parameter table 3}
  molar_mass_NO2: {value: 46.01 kg/kmol, source: parameter table 3}
  molar_mass_SO2: {value: 64.06 kg/kmol, source: parameter table 3}
  molar_mass_H2O: {value: 18.0152 kg/kmol, source: parameter table 4}

  pressure_limit: {value: 1.013 MPa, source: para. 12(c)}
  other_gases_limit: {value: 1 %, source: para. 12(c)}
  full_analysis_share: {value: 99 %, source: "paras. 7(d) and 12(c)"}
  composition_limit: {value: 105 %, source: &ours ghgcheck's own limit}
  interval_limit: {value: 1 h, source: para. 42}
  readings_share_limit: {value: 50 %, source: *ours}
  dry_temperature_limit: {value: 60 degC, source: paras. 23 and 31}
  dry_moisture_limit: {value: 0.05 kg/m3, source: paras. 23 and 31}
  campaign_tests: {value: 3, source: parameter table 13}
  campaign_test_duration: {value: 2 h, source: parameter table 13}
  transducer_interval: {value: 1 month, source: parameter table 15}

  substitution_short_gap: {value: 6 h, source: "appendix, table 1"}
  substitution_medium_gap: {value: 24 h, source: "appendix, table 1"}
  substitution_max_gap: {value: 168 h, source: "appendix, table 1"}
  substitution_short_window: {value: 4 h, source: "appendix, table 1"}
  substitution_medium_window: {value: 24 h, source: "appendix, table 1"}
  substitution_long_window: {value: 72 h, source: "appendix, table 1"}
  substitution_confidence: {value: 95 %, source: "appendix, table 1"}
  substitution_max_deviation: {value: 20 %, source: "appendix, para. 3(a) and (b)"}
  substitution_window_coverage: {value: 50 %, source: *ours}
  methane_heating_value: {value: 50.0 MJ/kg, source: "ghgcheck's own figure, a net heating value"}
  energy_balance_share: {value: 90 %, source: *ours}
  sampling_max_capacity: {value: 200 t/day, source: "appendix, para. 7(a)"}
  sampling_week: {value: 7 days, source: "appendix, para. 7(b) and (d)"}
  sampling_per_week: {value: 2, source: "appendix, para. 7(b)"}
  sampling_steady_time: {value: 3 min, source: "appendix, para. 7(c)"}
  sampling_max_deviation: {value: 20 %, source: "appendix, para. 7(d)"}

  claim_tolerance: {value: 0.1 %, source: *ours}
  materiality_very_large_from: {value: 500 ktCO2e, source: &vvs CDM validation and verification standard}
  materiality_very_large: {value: 0.5 %, source: *vvs}
  materiality_larger_above: {value: 300 ktCO2e, source: *vvs}
  materiality_larger: {value: 1 %, source: *vvs}
  materiality_large: {value: 2 %, source: *vvs}
  materiality_small: {value: 5 %, source: *vvs}
  materiality_micro: {value: 10 %, source: *vvs}

  # A reading that breaks one of these cannot be right, and is taken as missing.
  biogas_temperature_min: {value: -50 degC, source: *ours}
  biogas_temperature_max: {value: 200 degC, source: *ours}
  zero_noise_share: {value: 1 %, source: *ours}
  files_disagree_limit: {value: 2 %, source: *ours}
  counter_ramp_times: {value: 10, source: *ours}
  counter_leap_times: {value: 100, source: *ours}

  # These say when a whole column is likely to have the wrong unit.
  least_absolute_pressure: {value: 20 kPa, source: *ours}
  least_temperature: {value: 150 K, source: *ours}
  atmosphere_min: {value: 85 kPa, source: *ours}
  atmosphere_max: {value: 115 kPa, source: *ours}
  air_temperature_min: {value: 273 K, source: *ours}
  air_temperature_max: {value: 335 K, source: *ours}
  usual_fraction_min: {value: 20 %, source: *ours}

  # These say how much of an interval a reading may stand for.
  stamp_jitter: {value: 1 min, source: *ours}
  counter_long_step: {value: 1 h, source: *ours}
  counter_max_step: {value: 168 h, source: *ours}
  long_step_share: {value: 50 %, source: *ours}
  averaging_limit: {value: 2 %, source: *ours}

  # A reading or a declaration that breaks one of these is kept, and the project is asked about it.
  surge_times_usual: {value: 3, source: *ours}
  high_flow_percentile: {value: 90 %, source: *ours}
  capacity_margin: {value: 10 %, source: *ours}
  biogas_pressure_max: {value: 2 bar, source: *ours}
  biogas_flow_max: {value: 50000 Nm3/h, source: *ours}
  landfill_methane_max: {value: 75 %, source: *ours}
  biogas_methane_max: {value: 85 %, source: *ours}
  zero_level: {value: 0.1 %, source: *ours}
  usual_level: {value: 50 %, source: *ours}
  zeros_duration: {value: 10 h, source: *ours}
  zeros_period_share: {value: 5 %, source: *ours}
  efficiency_min: {value: 10 %, source: *ours}
  flare_efficiency_max: {value: 90 %, source: *ours}
  same_flow_share: {value: 50 %, source: *ours}

  forensics_min_duration: {value: 10 h, source: *ours}
  forensics_idle_flow: {value: 2 %, source: *ours}
  forensics_usual_share: {value: 99 %, source: *ours}
  forensics_times_usual: {value: 2.5, source: *ours}
  forensics_chance: {value: 0.001, source: *ours}
  forensics_fewest_readings: {value: 5, source: *ours}
  forensics_spot_rest: {value: 4 h, source: *ours}
  forensics_spot_jump: {value: 4, source: *ours}
  forensics_spot_daily_share: {value: 80 %, source: *ours}
  forensics_constant_limit: {value: 31 days, source: *ours}
  crosscheck_counter_limit: {value: 2 %, source: *ours}
  crosscheck_use_limit: {value: 5 %, source: *ours}

definitions:
  longest_interval:
    table: instruments
    source: parameter table 15
    value: >
      CASE WHEN reading = 'pressure' AND coalesce(sensor <> 'other', true)
      THEN transducer_interval END
  fills_gaps:
    table: streams
    source: appendix, para. 1
    value: gas = 'CH4' AND source IN ('landfill_gas', 'biogas')
  window:
    table: gaps
    source: appendix, table 1
    value: >
      CASE WHEN duration < substitution_short_gap THEN substitution_short_window
      WHEN duration <= substitution_medium_gap THEN substitution_medium_window
      ELSE substitution_long_window END
  bounded:
    table: gaps
    source: appendix, table 1
    value: duration >= substitution_short_gap
  explained_share:
    table: outages
    source: appendix, para. 5(b)
    value: (fuel_energy / methane_heating_value + flare_mass) / mass
  samples_due:
    table: weeks
    source: appendix, para. 7(b)
    value: ceil(round(sampling_per_week * week_share, 6))
  samples_needed:
    table: streams
    source: appendix, para. 7(b)
    value: "NULL"
  materiality:
    table: claims
    source: *vvs
    value: >
      CASE WHEN scale = 'micro' THEN materiality_micro
      WHEN scale = 'small' THEN materiality_small
      WHEN yearly_emissions >= materiality_very_large_from THEN materiality_very_large
      WHEN yearly_emissions > materiality_larger_above THEN materiality_larger
      WHEN scale = 'large' AND yearly_emissions IS NOT NULL THEN materiality_large END

rules:
  # Applicability

  - id: applicability.gas
    title: The standard covers the gas
    source: para. 2
    table: streams
    require: >
      gas IN ('CO2', 'CH4', 'N2O', 'SF6',
      'CF4', 'C2F6', 'C3F8', 'C4F10', 'c-C4F8', 'C5F12', 'C6F14')
    decides: covered
    severity: CAR
    message: The standard has no procedure for this gas, so no mass was computed.
    action: Use a standard that covers the gas, or correct its formula in the project file.

  - id: applicability.co2-only
    title: CO2 is not the project's only gas
    source: para. 6
    table: streams
    require: gas <> 'CO2' OR project_gases > 1
    severity: CAR
    message: CO2 is the only gas of interest, and such projects may not use this tool.
    action: Determine the CO2 by a material balance.

  - id: applicability.pressure
    title: The pressure is low enough for an ideal gas
    source: para. 12(c)
    table: intervals
    when: logged_pressure IS NOT NULL OR NOT pressure_recorded
    require: logged_pressure < pressure_limit
    decides: in_scope
    effect: scope_effect
    severity: CAR
    message: The pressure reached the limit, so these intervals are unquantified.
    action: Check the pressure record and its unit, or meter the gas at a lower pressure.
    if_unknown: Supply a pressure record that shows the stream to be under the limit.

  - id: applicability.other-gases
    title: Unlisted gases are a negligible share
    source: para. 12(c) and footnote 2
    table: streams
    require: source IN ('landfill_gas', 'natural_gas_exhaust') OR other_gases < other_gases_limit
    severity: CAR
    message: The stream holds too much of gases that the standard does not list.
    action: Use a procedure that holds for this mixture.
    if_unknown: Give ‘other_gases’, from a full analysis of the gas.

  - id: applicability.other-gases-assumed
    title: The declared share of unlisted gases agrees with the standard's assumption
    source: footnote 2
    table: streams
    when: source IN ('landfill_gas', 'natural_gas_exhaust') AND other_gases IS NOT NULL
    require: other_gases < other_gases_limit
    severity: NOTE
    message: The standard assumes a negligible share for this source, but the project declares more.
    action: Consider whether the assumption is sound at this site.

  - id: applicability.nitrogen-balance
    title: The rest is not taken as nitrogen where the methodology forbids it
    source: paras. 7(d), 19 and 41
    table: intervals
    when: >
      nitrogen_balance = 'forbidden' AND declared_option IN ('D', 'E', 'F')
      AND measured_share IS NOT NULL
    require: measured_share >= full_analysis_share
    severity: CAR
    message: Part of the gas was not measured, and was taken as nitrogen.
    action: Measure the other components, nitrogen among them, and declare their columns.

  - id: applicability.balance-gas
    title: A mass flow of biogas has its CO2 measured
    source: paras. 7(d) and 19
    table: streams
    when: >
      declared_option IN ('D', 'E', 'F') AND purpose = 'baseline'
      AND source IN ('landfill_gas', 'biogas')
    require: measures_co2
    severity: CL
    message: >
      CO2 was taken as nitrogen. That makes the mixture too light, and can overstate
      methane by a third or more.
    action: Declare the CO2 column, or show that the methodology accepts this simplification.

  # Monitoring and data

  - id: monitoring.interval
    title: The interval is short enough
    source: para. 42
    table: streams
    require: interval <= interval_limit
    severity: CAR
    message: The time interval is longer than the standard allows.
    action: Supply the readings at a shorter interval.

  - id: monitoring.completeness
    title: Project emissions are quantified in every interval
    source: parameter tables 7 to 18
    table: intervals
    when: purpose = 'project' AND covered
    require: status <> 'unquantified'
    show: reason
    severity: CAR
    message: These intervals have no mass flow. Counting them as zero understates emissions.
    action: Supply the readings, or a conservative estimate that the methodology accepts.

  - id: monitoring.coverage
    title: The baseline is quantified in every interval
    source: parameter tables 7 to 18
    table: intervals
    when: purpose = 'baseline' AND covered
    require: status <> 'unquantified'
    show: reason
    severity: FAR
    message: These intervals have no mass flow, and count as zero.
    action: Claim nothing for them, and keep the monitoring continuous.

  - id: monitoring.any-quantified
    title: Some part of the period is quantified
    source: parameter tables 7 to 18
    table: streams
    when: covered
    require: quantified > 0
    severity: FAR
    message: No interval has all the readings that its option needs.
    action: Declare the missing readings, or the option that fits those that there are.

  - id: monitoring.readings-per-interval
    title: Each interval has enough of its usual readings
    source: parameter tables 7 to 18
    table: intervals
    when: readings_share IS NOT NULL
    require: readings_share >= readings_share_limit
    severity: NOTE
    message: These intervals' means rest on few readings. They were used as they are.

  - id: data.duplicates
    title: No stamp has two different values
    source: parameter tables 7 to 18
    table: readings
    require: NOT conflicting
    show: value
    severity: FAR
    message: Rows with one stamp disagree, so none of their values was used.
    action: Find why the logger repeats stamps. If the clocks changed, declare ‘timezone’.

  - id: data.range
    title: No reading is impossible
    source: parameter tables 7 to 18
    table: readings
    require: NOT impossible
    show: value
    severity: FAR
    message: >
      No instrument could truly read this, so it was taken as missing.
      A negative flow in a baseline was taken as zero.
    action: Check the instrument and its signal.

  - id: data.units
    title: The files state the units that are declared
    source: parameter tables 7 to 18
    table: readings
    require: NOT other_unit
    severity: CL
    message: The file gives this column another unit than the project file does. The project file's was used.
    action: Correct the ‘unit’, or show from the instrument's data sheet that the file's label is wrong.

  - id: data.likely-units
    title: The readings suit their declared units
    source: parameter tables 7 to 18
    table: readings
    when: gas = 'CH4' AND source IN ('landfill_gas', 'biogas')
    require: NOT unusual_unit
    severity: CL
    message: >
      In the declared unit these readings are possible, but not likely for this gas. The note on
      how the file was read names the likelier unit.
    action: Correct the ‘unit’ or ‘gauge’, or show from the instrument's data sheet that it is right.

  - id: data.composition
    title: The fractions do not add up to more than the whole
    source: equations 3 and 17
    table: intervals
    when: declared_option IN ('D', 'E', 'F') AND measured_share IS NOT NULL
    require: measured_share <= composition_limit
    severity: CL
    message: The fractions add up to more than an analyser's error can explain.
    action: Check the analyser, and the column and unit of each gas.

  # Dryness and moisture

  - id: dryness.demonstrated
    title: The gas is shown to be dry
    source: paras. 23, 24, 31 and 32
    table: intervals
    when: declared_option IN ('A', 'D') AND flow IS NOT NULL
    require: coalesce(temperature < dry_temperature_limit OR moisture <= dry_moisture_limit, false)
    decides: dry
    effect: dryness_effect
    severity: FAR
    message: Neither temperature nor moisture shows the gas to be dry, so the wet option was used.
    action: Apply the wet option to these intervals, or show dryness by a moisture campaign.

  - id: moisture.campaign
    title: Moisture tests make up a campaign
    source: parameter table 13
    table: campaigns
    require: tests >= campaign_tests AND shortest_test >= campaign_test_duration AND NOT overlapping
    show: overlapping
    decides: accepted
    severity: CAR
    message: There is no full set of consecutive tests here, so no moisture was taken from it.
    action: Supply a full campaign, or remove the tests and assume the humidity.

  - id: moisture.timing
    title: A campaign falls on a flow meter calibration or a surveillance test
    source: parameter table 13
    table: campaigns
    when: accepted
    require: on_test_day
    severity: CAR
    message: Neither a calibration of the flow meter nor a surveillance test was on this day.
    action: Declare the day under ‘surveillance_tests’ if it was one, or repeat the campaign.
    if_unknown: Supply the flow meter's calibrations, or the ‘surveillance_tests’.

  - id: moisture.current
    title: The campaign used is current
    source: parameter table 13
    table: intervals
    when: >
      moisture IS NOT NULL AND mass IS NOT NULL AND (
      coalesce(humidity = 'measured', false)
      OR (option IN ('A', 'D') AND coalesce(temperature >= dry_temperature_limit, true)))
    require: campaign_current
    severity: CL
    message: The campaign is more than one flow meter calibration interval from these readings.
    action: Supply a campaign nearer in time, or show that this one still holds.
    if_unknown: Give the flow meter's ‘calibration_interval’.

  # Calibration

  - id: calibration.frequency
    title: A calibration covers every interval
    source: parameter tables 7 to 18
    table: coverage
    require: calibrated
    decides: trusted
    effect: effect
    show: correction
    severity: FAR
    message: No calibration covers this stretch, so its readings were moved the conservative way.
    action: Apply the same correction in the claim, and calibrate on time.
    if_unknown: Name the ‘instrument’, and give its ‘calibration_interval’ and ‘calibrations’.

  - id: calibration.closed
    title: A calibration follows each uncovered stretch
    source: &late CDM validation and verification standard, para. 366
    table: coverage
    when: coalesce(NOT calibrated, false)
    require: closed
    severity: CAR
    message: The instrument has not been calibrated since, so its error is not known.
    action: Calibrate it, and record the error found.

  - id: calibration.max-error
    title: An uncovered instrument has a permissible error to correct by
    source: *late
    table: coverage
    when: coalesce(NOT calibrated, false)
    require: has_max_error
    severity: CL
    message: The correction may be too small.
    if_unknown: Give the instrument's ‘max_error’. Without it the correction may be too small.

  - id: calibration.error-found
    title: A late calibration records the error found
    source: *late
    table: coverage
    when: coalesce(NOT calibrated, false) AND closed
    require: has_found_error
    severity: FAR
    message: The late calibration gives no ‘error’, so the permissible error alone was applied.
    action: Read the error off the certificate. If it is the larger, add it and check again.

  - id: calibration.laboratory
    title: Calibration is by an independent, accredited laboratory
    source: parameter tables 7, 8, 11 and 14
    table: calibrations
    when: >
      reading = 'temperature' OR (reading = 'flow' AND (declared_option IN ('E', 'F')
      OR (declared_option IN ('A', 'B', 'C') AND scale = 'large')))
    require: accredited_lab
    severity: CAR
    message: This calibration was not by an independent, accredited laboratory.
    action: Have the instrument calibrated by one.
    if_unknown: Give ‘accredited_lab’ for each calibration, and the project's ‘scale’.

  - id: calibration.zero-span
    title: An analyser is checked at zero and with a standard gas
    source: parameter tables 9, 10, 17 and 18
    table: calibrations
    when: reading = 'fraction'
    require: zero_check AND span_check
    severity: CAR
    message: This calibration lacks one of the two checks.
    action: Calibrate the analyser with both an inert gas and a standard gas.
    if_unknown: Give ‘zero_check’ and ‘span_check’ for each calibration of the analyser.

  - id: calibration.gas-certificate
    title: The calibration gas is in date
    source: parameter tables 9, 10, 17 and 18
    table: calibrations
    when: reading = 'fraction'
    require: gas_certificate_until >= date
    severity: CAR
    message: The gas's certificate had run out on the day of the calibration.
    action: Calibrate the analyser with a certified gas that is in date.
    if_unknown: Give ‘gas_certificate_until’ for each calibration of the analyser.

  # Substitution

  - id: substitution.both-missing
    title: Only one reading is missing at a time
    source: appendix, para. 2
    table: gaps
    require: both_missing <= 0
    severity: FAR
    message: Flow and methane are both missing for this long, and those intervals stay empty.
    action: Claim nothing for them.

  - id: substitution.duration
    title: A gap is short enough to fill
    source: appendix, table 1
    table: gaps
    require: duration <= substitution_max_gap
    decides: allowed
    severity: FAR
    message: The gap is too long, and was not filled.
    action: Claim nothing for it, and keep a spare instrument.

  - id: substitution.window
    title: A gap has measured values on both sides
    source: appendix, table 1
    table: gaps
    when: fillable > 0 AND duration <= substitution_max_gap
    require: readings_before > 0 AND readings_after > 0
    decides: allowed
    severity: FAR
    message: One of the gap's windows is empty, so the gap was not filled.
    action: Claim nothing for it. At the period's edge, supply the days just outside the period.

  - id: substitution.corroboration
    title: The other reading shows normal operation during a gap
    source: appendix, para. 3(a) and (b)
    table: gaps
    when: >
      fillable > 0 AND duration <= substitution_max_gap
      AND readings_before > 0 AND readings_after > 0
    require: coalesce(deviation <= substitution_max_deviation, false)
    decides: allowed
    severity: FAR
    message: The other reading does not show normal operation, so the gap was not filled.
    action: Claim nothing for it.

  - id: substitution.destruction
    title: Methane is destroyed throughout a gap
    source: appendix, para. 3(c)
    table: gaps
    when: fillable > 0 AND duration <= substitution_max_gap
    require: destruction_shown
    decides: allowed
    severity: FAR
    message: For part of the gap no device is shown to operate, so none of it was filled.
    action: Claim nothing for it.
    if_unknown: Declare the destruction devices and their status. Until then the gap stays empty.

  - id: substitution.window-coverage
    title: A filled gap's windows are well measured
    source: ghgcheck's own limit
    table: gaps
    when: filled
    require: window_coverage >= substitution_window_coverage
    severity: CL
    message: The substituted value rests on a window that is mostly empty. It was used all the same.
    action: Show that the window's readings stand for normal operation.

  # Destruction devices

  - id: devices.operating
    title: A device operates whenever gas flows
    source: parameter table 19
    table: intervals
    when: >
      CASE WHEN devices_operating IS NOT NULL THEN coalesce(flow > 0, false)
      ELSE devices > 0
      OR (purpose = 'baseline' AND gas = 'CH4' AND source IN ('landfill_gas', 'biogas')) END
    require: devices_operating > 0
    decides: credited
    effect: credit_effect
    severity: NOTE
    message: Gas flowed with no device shown to operate. That gas is not creditable.
    action: Leave it out of the claim for reductions.
    if_unknown: Declare the ‘devices’, each with the column that shows it ‘operating’.

  - id: devices.valves
    title: No gas can escape through a device that is off
    source: appendix, para. 5(a)
    table: outages
    require: valves_close
    decides: credited
    effect: credit_effect
    severity: FAR
    message: Not every device's gas line closes by itself, so this outage earns no credit.
    action: Claim nothing for it. Fit valves that close automatically, or a meter for each device.
    if_unknown: Give ‘closes_when_off’ for every device. Until then outages earn no credit.

  - id: devices.capacity
    title: The devices that operate can take the flow
    source: appendix, para. 5(b)
    table: intervals
    when: coalesce(devices_operating > 0 AND devices_operating < devices, false) AND mass IS NOT NULL
    require: normal_flow <= capacity
    decides: credited
    effect: credit_effect
    severity: FAR
    message: The flow was more than the remaining devices can destroy, and earns no credit.
    action: Claim nothing for these intervals.
    if_unknown: Give every device's ‘capacity’. Until then outages earn no credit.

  - id: devices.energy-balance
    title: Output accounts for the gas while a device is off
    source: appendix, para. 5(b)
    table: outages
    when: engines > 0 AND mass > 0
    require: explained_share >= energy_balance_share
    decides: credited
    effect: credit_effect
    severity: FAR
    message: The devices' output explains too little of the methane, so this outage earns no credit.
    action: Claim nothing for it, or show where the gas went.
    if_unknown: Give each engine's ‘output’ and each flare's ‘capacity’. Until then it earns no credit.

  - id: devices.analyser-position
    title: The analyser is just downstream of a shared meter
    source: appendix, para. 6
    table: streams
    when: devices > 1
    require: analyser_downstream
    severity: CAR
    message: One meter serves several devices, and methane is not measured just downstream of it.
    action: Move the analyser, or meter each device.
    if_unknown: Give ‘analyser_downstream_of_meter’.

  # Sampling

  - id: sampling.landfill-size
    title: Only a small landfill samples its methane
    source: appendix, para. 7(a)
    table: streams
    when: sampled
    require: source = 'landfill_gas' AND gas = 'CH4' AND landfill_capacity <= sampling_max_capacity
    show: [source, gas]
    severity: CAR
    message: Sampling is open only to methane from a landfill within the size limit.
    action: Measure the fraction with a continuous analyser.
    if_unknown: Give the ‘landfill_capacity’.

  - id: sampling.frequency
    title: Each week has enough eligible samples
    source: appendix, para. 7(b)
    table: weeks
    require: eligible_samples >= samples_due
    decides: quantified
    severity: CAR
    message: There are too few eligible samples, so these weeks are unquantified.
    action: Supply the missing samples, or claim nothing for these weeks.

  - id: sampling.method
    title: Each sample is taken by an eligible method
    source: appendix, para. 7(c)
    table: samples
    require: >
      coalesce(method NOT LIKE '%orsat%', true) AND coalesce(lower(protocol) NOT LIKE '%orsat%', true)
      AND (protocol IS NOT NULL OR coalesce(stabilised >= sampling_steady_time, false))
    show: [method, protocol]
    decides: eligible
    severity: CAR
    message: The sample is by Orsat, or follows no protocol and was read too soon. It was not used.
    action: Follow a recognised protocol, or let the reading settle. Do not use Orsat analysis.

  - id: sampling.flow-stability
    title: The flow stays steady in the week after sampling
    source: appendix, para. 7(d)
    table: weeks
    when: quantified AND eligible_samples > 0
    require: deviation <= sampling_max_deviation
    decides: steady
    effect: effect
    severity: FAR
    message: The following week's flow moved too far, so the fraction was adjusted by as much.
    action: Apply the same adjustment in the claim.
    if_unknown: Supply the flow for the seven days that follow. The fraction was used as it is.

  # Claims

  - id: claim.total
    title: The claim is no less conservative than the recomputed figure
    source: paras. 13 to 41
    table: claims
    require: excess <= claim_tolerance
    show: [claimed, recomputed]
    effect: correction
    severity: CAR
    message: The claim is less conservative than the figure recomputed from the readings.
    action: Correct the claim, or the evidence that it rests on.
    if_unknown: Supply what the recomputed figure needs. Creditable tonnes need ‘devices’.

  - id: claim.creditable
    title: A claim of mass alone stays within what is creditable
    source: parameter table 19
    table: claims
    when: subject = 'mass' AND purpose = 'baseline' AND NOT claims_credit AND creditable IS NOT NULL
    require: excess_over_creditable <= claim_tolerance
    show: [claimed, creditable]
    effect: uncredited
    severity: CL
    message: The claimed mass is more than the mass whose destruction is shown.
    action: State the ‘creditable’ or ‘destroyed’ tonnes on which reductions are claimed.

  # Forensics

  - id: forensics.flat-line
    title: No reading is frozen
    source: &measured parameter tables 7 to 18 (continuous measurement)
    table: stretches
    when: pattern = 'flat' AND moves
    require: times_usual < forensics_times_usual OR chance > forensics_chance
    show: [duration, value]
    severity: CL
    message: The reading stays on one value for far longer than this signal usually does.
    action: Show from the instrument's own record that it was measuring. If it was not, blank these readings, so that they count as a gap.

  - id: forensics.repeated-block
    title: No readings are copied from elsewhere in the record
    source: *measured
    table: stretches
    when: pattern = 'copy' AND moves
    require: chance > forensics_chance
    show: [duration, same_as_from, same_as_to, same_as_in, shift]
    severity: CL
    message: These readings repeat another stretch step for step, which luck does not explain.
    action: Supply the logger's own files for both stretches. Blank the one that was not measured, so that it counts as a gap.

  - id: forensics.interpolation
    title: No readings are drawn as a straight line
    source: *measured
    table: stretches
    when: pattern = 'line' AND moves
    require: times_usual < forensics_times_usual OR chance > forensics_chance
    show: [duration]
    severity: CL
    message: These readings lie on a straight line to within rounding, without the signal's usual noise.
    action: Supply the logger's own file. If a historian or a spreadsheet filled these readings in, blank them, so that they count as a gap.

  # Cross-checks

  - id: crosscheck.counter
    title: The flow adds up to the meter's own counter
    source: *measured
    table: comparisons
    when: comparison = 'counter'
    require: mismatch <= crosscheck_counter_limit
    show: [amount, reference]
    severity: CL
    message: The logged flow does not add up to what the meter's counter shows for the same time.
    action: Explain the difference. Check the logger's scaling, both units, and whether spot readings miss a flow that comes and goes.
    if_unknown: Supply readings of the counter and of the flow for the same time.

  - id: crosscheck.gas-used
    title: No more gas is used than is collected
    source: *measured
    table: comparisons
    when: comparison = 'collected'
    require: deviation <= crosscheck_use_limit
    show: [amount, reference]
    severity: CL
    message: The streams that use this gas show more of it than was collected.
    action: Explain the excess. One of the meters or analysers may be wrong, or some gas may be metered twice.
    if_unknown: Supply readings of all these streams for the same time.

verifier:
  - id: verifier.methodology
    source: paras. 5 and 7
    text: The methodology calls for this tool, for these streams and gases, at this interval.
  - id: verifier.pdd
    source: paras. 14 and 15
    text: The PDD names the measurement option and the humidity option that the project file declares.
  - id: verifier.signal
    source: parameter tables 7, 11, 14 and 15
    text: Flow, temperature and pressure instruments give a recordable signal, and the files checked are their unedited record.
  - id: verifier.analyser
    source: parameter tables 9, 10, 17 and 18
    text: The analyser is continuous and works on the declared basis, wet or dry, and its gases have their maker's certificate.
  - id: verifier.certificates
    source: parameter tables 7 to 18
    text: The certificates bear out the declared dates, errors and laboratories, and the maker's manual bears out each calibration interval.
  - id: verifier.moisture-method
    source: parameter table 13
    text: Moisture tests follow USEPA Method 4, and are stated per cubic metre of dry gas at normal conditions.
  - id: verifier.pressure-reference
    source: parameter table 15
    text: The reference used to calibrate the pressure transducer, its certificate and the calibration records are available.
  - id: verifier.devices
    source: parameter table 19; appendix, paras. 4 to 6
    text: Each device's declared efficiency, capacity, valves and conversion are true, its status signal shows destruction, and the meter is installed as its maker requires.
  - id: verifier.sampling
    source: appendix, para. 7(b) and (c)
    text: Any sampling follows the CDM sampling standard, and any protocol named is a national or international one.

interpretations:
  - id: reading.grid
    source: para. 42
    text: Intervals start at midnight on the period's first day. Several readings in one are averaged. Data outside the period serve only as windows, and are never summed.
  - id: reading.impossible
    source: parameter tables 7 to 18
    table: readings
    when: impossible
    text: A fraction outside 0 to 1, and an absolute temperature or pressure of zero or less, are missing. A negative flow is zero for a baseline, and missing for project emissions.
  - id: reading.duplicates
    source: parameter tables 7 to 18
    table: readings
    when: conflicting
    text: Of rows with one stamp, equal values count once. Differing values make that column missing for the stamp.
  - id: reading.cancelling
    source: equations 5 to 17
    table: intervals
    when: mass IS NOT NULL AND (temperature IS NULL OR pressure IS NULL)
    text: F needs only the readings that survive in its equations. Temperature and pressure cancel for a mass flow or a normalised one, unless the gas is taken as saturated.
  - id: reading.saturation
    source: para. 21; parameter table 16
    table: intervals
    when: humidity = 'saturated'
    text: Without a moisture campaign, a baseline's gas is taken as saturated. The saturation pressure is that of IAPWS-IF97, over liquid water below 0 °C too.
  - id: reading.assumed-dry
    source: para. 21 and footnote 4
    table: intervals
    when: humidity = 'dry'
    text: Without a moisture campaign, the gas behind project emissions is taken as dry.
  - id: reading.boiling
    source: equation 4
    table: intervals
    when: boiling
    text: Equation 4 has no meaning once the saturation pressure reaches the stream's pressure. F is then zero, and the interval counts as measured.
  - id: reading.nitrogen
    source: paras. 19 and 41
    table: streams
    when: declared_option IN ('D', 'E', 'F')
    text: Every declared fraction enters the mixture's molecular mass, and the rest counts as nitrogen.
  - id: reading.dryness
    source: paras. 23 and 31
    table: streams
    when: declared_option IN ('A', 'D')
    text: Dryness is judged interval by interval. One that is not shown to be dry takes B or E with a dry-basis fraction, and C or F with a wet-basis one.
  - id: reading.campaign
    source: parameter table 13
    table: campaigns
    text: A campaign is the tests begun on one day. An interval uses the latest campaign on or before its day, or else the earliest.
  - id: reading.cover
    source: parameter tables 7 to 18
    table: coverage
    when: NOT calibrated
    text: A calibration covers from its day up to, but not including, that day plus its interval, in calendar months. One with faulty paperwork still covers.
  - id: reading.late-calibration
    source: *late
    table: coverage
    when: NOT trusted
    text: The mass flow tool sets no remedy for a late calibration. Each uncovered reading moves conservatively by the larger of the permissible error and the error next found. A percentage is of the absolute reading.
  - id: reading.substitution
    source: appendix, paras. 2 and 3
    table: gaps
    when: fillable > 0
    text: Both windows are pooled and hold measured values only. A bound is that of the two-sided Student t interval of their mean, and never below zero. Flow is compared and filled as metered.
  - id: reading.energy-balance
    source: appendix, para. 5(b)
    table: outages
    when: engines > 0
    text: The standard gives no figures for the energy balance. For each outage, output at the declared conversion, plus what operating flares could take, must explain most of the methane. The heating value and the share are parameters of this pack.
  - id: reading.sampling
    source: appendix, para. 7
    table: weeks
    text: Weeks are seven-day blocks from the period's start, and take the mean of their eligible samples. A deviation d in the next seven days' flow multiplies the fraction by 1 − d for a baseline, and by 1 + d for project emissions.
  - id: reading.still-signal
    source: *measured
    table: stretches
    when: NOT moves
    text: A flow or fraction has one value throughout. With no usual noise to judge it against, it was not searched for frozen, copied or drawn readings. Ask whether it was measured at all.

clauses:
  - {clause: "1, 3, 4", about: Purpose and outline, note: Asks for nothing}
  - {clause: "2", about: Gases covered, by: applicability.gas}
  - {clause: "5, 7(a) to (c)", about: What the methodology specifies, by: verifier.methodology}
  - {clause: "6", about: Projects with CO2 alone, by: applicability.co2-only}
  - {clause: "7(d), 19, 41", about: Taking the rest as nitrogen, by: [applicability.nitrogen-balance, applicability.balance-gas, data.composition]}
  - {clause: "8 to 11", about: Entry into force and references, note: Asks for nothing}
  - {clause: "12", about: Definitions and the limits of a gaseous stream, by: [applicability.pressure, applicability.other-gases, applicability.other-gases-assumed]}
  - {clause: "13", about: The six options, note: An option that does not fit the meter or the analyser is refused}
  - {clause: "14, 15", about: The options stated in the PDD, by: verifier.pdd}
  - {clause: "16 to 18, 20 to 22", about: Absolute humidity, note: Calculated by equations 1 to 4}
  - {clause: "23, 24, 31, 32", about: Dryness and the fall-back, by: dryness.demonstrated}
  - {clause: "25 to 30, 33 to 40", about: Options A to F, by: claim.total, note: Calculated by equations 5 to 17}
  - {clause: "42", about: The time interval, by: monitoring.interval}
  - {clause: Tables 1 to 6, about: Constants, note: Parameters of the pack}
  - {clause: Tables 7 to 18, about: Continuous monitoring, by: [monitoring.completeness, monitoring.coverage, monitoring.any-quantified, monitoring.readings-per-interval, data.duplicates, data.range, data.units, data.likely-units, verifier.signal]}
  - {clause: Tables 7 to 18, about: Readings that were measured, by: [forensics.flat-line, forensics.repeated-block, forensics.interpolation, crosscheck.counter, crosscheck.gas-used]}
  - {clause: Tables 7 to 18, about: Calibration on time, by: [calibration.frequency, calibration.closed, calibration.max-error, calibration.error-found, verifier.certificates]}
  - {clause: "Tables 7, 8, 11, 14", about: Who calibrates, by: calibration.laboratory}
  - {clause: "Tables 9, 10, 17, 18", about: Analysers, by: [calibration.zero-span, calibration.gas-certificate, verifier.analyser]}
  - {clause: Table 13, about: Moisture tests, by: [moisture.campaign, moisture.timing, moisture.current, verifier.moisture-method]}
  - {clause: Table 15, about: Pressure transducers, by: [calibration.frequency, verifier.pressure-reference]}
  - {clause: Table 16, about: Saturation pressure, note: Calculated by IAPWS-IF97}
  - {clause: Table 19, about: The device's status, by: [devices.operating, claim.creditable, verifier.devices]}
  - {clause: Appendix 1, about: Scope of the appendix, note: The definition fills_gaps}
  - {clause: Appendix 2, about: One reading at a time, by: substitution.both-missing}
  - {clause: Appendix 3, about: Conditions for substitution, by: [substitution.corroboration, substitution.destruction]}
  - {clause: Appendix table 1, about: The four tiers, by: [substitution.duration, substitution.window, substitution.window-coverage]}
  - {clause: Appendix 4, about: One meter for several devices, note: The lowest efficiency of those operating applies}
  - {clause: Appendix 5, about: Credit while some are off, by: [devices.valves, devices.capacity, devices.energy-balance, verifier.devices]}
  - {clause: Appendix 6, about: The analyser's position, by: devices.analyser-position}
  - {clause: Appendix 7, about: Sampling, by: [sampling.landfill-size, sampling.frequency, sampling.method, sampling.flow-stability, verifier.sampling]}
