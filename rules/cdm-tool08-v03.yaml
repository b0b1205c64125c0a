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
  log_step_times: {value: 1.5, source: *ours}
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
  measured:  # the reading, as a sentence names it
    table: coverage
    source: parameter tables 7 to 18
    value: >
      CASE WHEN reading <> 'fraction' THEN reading WHEN gas = 'CH4' THEN 'methane' ELSE gas END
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
  claimed_figure:  # as a sentence names it
    table: claims
    source: equations 5 to 17
    value: >
      CASE figure WHEN 'creditable' THEN 'creditable tonnes' WHEN 'destroyed' THEN 'destroyed tonnes'
      ELSE 'total tonnes' END
  not_creditable:
    table: claims
    source: parameter table 19
    value: recomputed - creditable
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
    headline: The standard does not cover {gas}
    message: It has no procedure for this gas, so no tonnes were worked out for stream {stream}.
    action: Use a standard that covers {gas}, or correct the gas's formula in the project file.

  - id: applicability.co2-only
    title: CO2 is not the project's only gas
    source: para. 6
    table: streams
    require: gas <> 'CO2' OR project_gases > 1
    severity: CAR
    headline: CO2 is the only gas that this project monitors
    message: The standard may not be used by a project that monitors CO2 alone.
    action: Determine the CO2 by a material balance.

  - id: applicability.pressure
    title: The pressure is low enough for an ideal gas
    source: para. 12(c)
    table: intervals
    when: logged_pressure IS NOT NULL OR NOT pressure_recorded
    require: >
      coalesce(logged_pressure < pressure_limit, CASE WHEN design_pressure < pressure_limit THEN
      true END)
    decides: in_scope
    effect: scope_effect
    severity: CAR
    headline: The pressure of stream {stream} was {logged_pressure} for {duration}
    message: The standard holds only below {pressure_limit}, so this time counts as zero.
    action: >
      Check the pressure's column and unit. If they are right, meter the gas at a lower pressure.
    unknown_headline: >
      Nothing shows that the pressure of stream {stream} stays below {pressure_limit}
    unknown_message: The standard holds only below that pressure, and no pressure is logged.
    if_unknown: Supply a pressure record, or give the line's ‘design_pressure’.
    variants:
      - id: high-design-pressure
        when: design_pressure >= pressure_limit
        unknown_headline: >
          The line of stream {stream} is designed for {design_pressure}, so nothing shows that its
          pressure stays below {pressure_limit}
        if_unknown: Supply a pressure record.

  - id: applicability.other-gases
    title: Unlisted gases are a negligible share
    source: para. 12(c) and footnote 2
    table: streams
    require: source IN ('landfill_gas', 'natural_gas_exhaust') OR other_gases < other_gases_limit
    severity: CAR
    headline: Gases that the standard does not list make up {other_gases} of stream {stream}
    message: The standard holds only where they are under {other_gases_limit}.
    action: Use a procedure that holds for this mixture.
    unknown_headline: >
      Nothing shows that unlisted gases are under {other_gases_limit} of stream {stream}
    if_unknown: Give their share as ‘other_gases’, from a full analysis of the gas.

  - id: applicability.other-gases-assumed
    title: The declared share of unlisted gases agrees with the standard's assumption
    source: footnote 2
    table: streams
    when: source IN ('landfill_gas', 'natural_gas_exhaust') AND other_gases IS NOT NULL
    require: other_gases < other_gases_limit
    severity: NOTE
    headline: The project declares {other_gases} of unlisted gases in stream {stream}
    message: >
      For this kind of gas the standard lets a project assume less than {other_gases_limit}, so the
      tonnes stand.
    action: Consider whether that assumption is sound at this site.

  - id: applicability.nitrogen-balance
    title: The rest is not taken as nitrogen where the methodology forbids it
    source: para. 7(d)
    table: intervals
    when: >
      nitrogen_balance = 'forbidden' AND declared_option IN ('D', 'E', 'F')
      AND measured_share IS NOT NULL
    require: measured_share >= full_analysis_share
    severity: CAR
    headline: The gases measured in stream {stream} add up to only {measured_share} for {duration}
    message: >
      The rest was taken as nitrogen, which the methodology forbids. At least {full_analysis_share}
      must be measured.
    action: Measure the other gases, nitrogen among them, and declare their columns.

  - id: applicability.balance-gas
    title: A mass flow of biogas has its CO2 measured
    source: para. 7(d)
    table: streams
    when: >
      declared_option IN ('D', 'E', 'F') AND purpose = 'baseline'
      AND source IN ('landfill_gas', 'biogas')
    require: measures_co2
    severity: CL
    headline: The CO2 in stream {stream} is not measured, and was taken as nitrogen
    message: That makes the gas too light, and can overstate its methane by a third or more.
    action: Declare the CO2 column, or show that the methodology accepts this simplification.

  # Monitoring and data

  - id: monitoring.interval
    title: The interval is short enough
    source: para. 42
    table: streams
    require: >
      interval <= interval_limit AND longest_hold <= interval_limit AND time_in_long_steps <=
      long_step_share
    severity: CAR
    headline: The readings of stream {stream} are {interval} apart
    message: The standard asks for a reading at least every {interval_limit}.
    action: Supply readings at a shorter interval.
    variants:
      - id: held
        when: interval <= interval_limit AND longest_hold > interval_limit
        headline: A reading of {held_column} is taken to stand for up to {longest_hold}
        action: Supply more frequent readings, and shorten the ‘hold’.
      - id: counter
        when: interval <= interval_limit AND time_in_long_steps > long_step_share
        headline: The counter of stream {stream} was read only about every {usual_long_step}
        action: Supply more frequent readings of the counter.

  - id: monitoring.log-step
    title: The interval is not shorter than the log can fill
    source: *ours
    table: streams
    when: covered AND coalesce(log_step > log_step_times * interval, false)
    require: quantified > readings_share_limit * period_length
    severity: CL
    headline: >
      The log of stream {stream} has a row only every {log_step}, and its interval is declared as
      {interval}
    message: >
      The intervals between the rows count as zero, so the tonnes cover only {quantified} of the
      period's {period_length}.
    action: >
      Declare the log's own step as the ‘interval’. If each reading stands until the next, say so
      with ‘hold’.

  - id: monitoring.completeness
    title: Project emissions are quantified in every interval
    source: parameter tables 7 to 18
    table: intervals
    when: purpose = 'project' AND covered
    require: status <> 'unquantified'
    show: reason
    severity: CAR
    follows: applicability.pressure
    headline: The project emissions of stream {stream} cannot be worked out for {duration}
    message: >
      This time counts as zero ({reason}), which understates the emissions. The longest stretch is
      {longest_stretch}.
    action: Supply the readings, or a conservative estimate that the methodology accepts.
    variants: &missing_table
      - {id: wet-volume, when: "flow IS NULL AND declared_option IN ('B', 'C')", source: parameter table 7}
      - {id: dry-volume, when: flow IS NULL AND declared_option = 'A', source: parameter table 8}
      - {id: wet-mass, when: "flow IS NULL AND declared_option IN ('E', 'F')", source: parameter table 11}
      - {id: dry-mass, when: flow IS NULL AND declared_option = 'D', source: parameter table 12}
      - {id: dry-fraction, when: fraction IS NULL AND basis = 'dry', source: parameter table 9}
      - {id: wet-fraction, when: fraction IS NULL AND basis = 'wet', source: parameter table 10}
      - {id: temperature, when: temperature IS NULL, source: parameter table 14}
      - {id: pressure, when: pressure IS NULL, source: parameter table 15}

  - id: monitoring.coverage
    title: The baseline is quantified in every interval
    source: parameter tables 7 to 18
    table: intervals
    when: purpose = 'baseline' AND covered
    require: status <> 'unquantified'
    show: reason
    severity: FAR
    follows: [applicability.pressure, monitoring.log-step, monitoring.any-quantified]
    headline: Stream {stream} has no usable data for {duration}
    message: >
      This time counts as zero ({reason}). The longest stretch is {longest_stretch}.
    action: Claim nothing for this time. Keep the monitoring continuous in future.
    variants: *missing_table

  - id: monitoring.any-quantified
    title: Some part of the period is quantified
    source: *ours
    table: streams
    when: covered
    require: quantified > 0
    severity: CL
    headline: No tonnes could be worked out for any part of the period in stream {stream}
    message: >
      The log never has all the readings that Option {declared_option} needs at the same time.
    action: Declare the missing readings, or the option that fits the readings that there are.

  - id: monitoring.readings-per-interval
    title: Each interval has enough of its usual readings
    source: *ours
    table: intervals
    when: readings_share IS NOT NULL
    require: readings_share >= readings_share_limit
    severity: NOTE
    headline: For {duration}, the log of stream {stream} has only {readings_share} of its usual rows
    message: The readings that are there were averaged, and stand for their whole intervals.
    action: >
      No action is needed. To count only the time that was logged, declare a shorter ‘interval’.

  - id: monitoring.averaging
    title: Averaging a finer log does not flatter the figure
    source: *ours
    table: streams
    when: averaging_excess IS NOT NULL
    require: averaging_excess <= averaging_limit
    severity: CL
    hard_to_believe: true
    headline: >
      Averaging the log of stream {stream} over {interval} moves its tonnes by {averaging_excess} in
      the project's favour
    message: >
      The log has a row every {log_step}. Worked row by row it gives {unaveraged_tonnes}, and
      averaged it gives {averaged_tonnes}. This happens when a few rows stand for a whole interval,
      or when flow and concentration rise and fall together.
    action: >
      Declare the log's own step as the ‘interval’. If the logger writes less often by design, say
      so with ‘hold’.

  - id: monitoring.averaging-loss
    title: Averaging a finer log does not cost the project tonnes
    source: *ours
    table: streams
    when: averaging_excess IS NOT NULL
    require: averaging_excess >= -averaging_limit
    severity: NOTE
    headline: >
      A shorter interval would give stream {stream} a figure that is more in the project's favour
    message: >
      The log has a row every {log_step}. Worked row by row it gives {unaveraged_tonnes}, and
      averaged over {interval} it gives {averaged_tonnes}, which was used.
    action: Consider declaring the log's own step as the ‘interval’.

  - id: data.duplicates
    title: No time has two different values
    source: *ours
    table: readings
    require: NOT conflicting
    show: value
    severity: FAR
    cause: conflicting rows
    follows: &no_data [monitoring.completeness, monitoring.coverage]
    headline: The log gives two different values of {subject} for the same time
    message: Neither value was used, so this time is treated as missing data.
    action: >
      Find out why the logger repeats its times. If the clocks went back, declare the ‘timezone’.
    variants:
      - id: files-disagree
        when: cause = 'files disagree'
        headline: Two files disagree about {subject} for the same time
        message: >
          Their means differ by more than {files_disagree_limit}. Neither was used, so this time is
          treated as missing data.
        action: Say which file is the logger's own record, and name only that one for this time.

  - id: data.range
    title: No reading is impossible
    source: *ours
    table: readings
    require: NOT impossible
    show: value
    severity: FAR
    follows: *no_data
    headline: The column {subject} shows {value}, which cannot be right
    message: These readings are treated as missing data.
    action: Check the instrument and its signal.
    variants:
      - id: negative-baseline-flow
        when: cause = 'negative flow' AND purpose = 'baseline'
        headline: The column {subject} shows a negative flow, {value}
        message: These readings count as zero.
        action: Check the meter's zero, and whether gas can flow backwards.
      - id: negative-flow
        when: cause = 'negative flow'
        headline: The column {subject} shows a negative flow, {value}
        action: Check the meter's zero, and whether gas can flow backwards.
      - id: over-the-whole
        when: cause = 'over 100 %'
        headline: The column {subject} shows {value}, which is more than the whole of the gas
      - id: outside-range
        when: cause IN ('below range', 'above range')
        headline: The column {subject} shows {value}, which is outside its instrument's range
        action: >
          Check the instrument. If it can measure this, correct its ‘range’ in the project file.
      - id: temperature
        when: cause IN ('too cold', 'too hot')
        headline: The column {subject} shows {value}, which no landfill gas or biogas reaches
        message: >
          Such gas lies between {biogas_temperature_min} and {biogas_temperature_max}. These
          readings are treated as missing data.
        action: Check the probe and its wiring.
      - id: counter
        when: cause LIKE 'counter%'
        headline: The counter in column {subject} has a reading that cannot be right
        message: >
          It jumped far up or down, as no flow of gas could make it. The steps to and from such a
          reading are treated as missing data.

  - id: data.units
    title: The files state the units that are declared
    source: *ours
    table: readings
    require: NOT other_unit
    severity: CL
    headline: The log gives {subject} another unit than the project file does
    message: The project file's unit was used. If it is the wrong one, so are the tonnes.
    action: >
      Correct the ‘unit’, or show from the instrument's data sheet that the log's label is wrong.

  - id: data.likely-units
    title: The readings suit their declared units
    source: *ours
    table: readings
    when: gas = 'CH4' AND source IN ('landfill_gas', 'biogas')
    require: NOT unusual_unit
    severity: CL
    headline: The readings of {subject} look as if they are in another unit
    message: >
      In the declared unit they are possible, but unusual for this gas. The notes on how the file
      was read name the likelier unit.
    action: >
      Correct the ‘unit’ or ‘gauge’, or show from the instrument's data sheet that it is right.

  - id: data.composition
    title: The fractions do not add up to more than the whole
    source: *ours
    table: levels
    when: reading = 'fractions'
    require: fractions_sum <= composition_limit
    severity: CL
    hard_to_believe: true
    headline: The gases in stream {stream} add up to {fractions_sum} for {duration}
    message: >
      An analyser's error can explain no more than {composition_limit}. {tonnes} rest on these
      readings.
    action: Check the analyser, and the column and unit of each gas.

  - id: data.quality
    title: The logger's quality marks are understood
    source: *ours
    table: readings
    require: NOT unknown_quality
    severity: CL
    cause: unknown quality marks
    headline: The log of stream {stream} has quality marks whose meaning is not known
    message: >
      The column {detail}. All readings were used, although the logger may call some of them bad.
    action: Say which marks are good, by giving ‘quality’ that ‘column’ and its ‘good’ values.

  - id: data.exclusions
    title: No excluded time makes the figure less conservative
    source: *ours
    table: exclusions
    require: gain <= 0
    effect: effect
    severity: CL
    headline: Setting aside {duration} of stream {stream} moves its tonnes in the project's favour
    message: The reason given is ‘{reason}’. Without these readings the figure changes by {effect}.
    action: Supply evidence that the readings in this time were wrong.

  - id: data.file-unread
    title: Every file that the project names gives readings
    source: *ours
    table: files
    when: named
    require: passed_over IS NULL
    severity: CL
    cause: unread files
    headline: No readings were taken from {subject}
    message: >
      The project names this for stream {stream}, but {passed_over}. The tonnes leave out whatever
      it holds.
    action: >
      If its headings differ, declare them. If it does not belong to this check, take it out of
      ‘files’.
    variants:
      - id: unassigned
        when: unassigned
        message: >
          It was sent with the project, but the project file does not name it for any stream. The
          tonnes leave out whatever it holds.
        action: Add it to the ‘files’ of its stream, or say why it does not belong to this check.

  - id: data.double-counting
    title: No two streams count the same flow
    source: *ours
    table: overlaps
    require: NOT same_column
    severity: CAR
    headline: The streams {subject} and {stream} count the same gas
    message: Both read the same flow column of the same file. The second of them holds {tonnes}.
    action: Declare one stream for each flow meter, with all the devices that the meter serves.

  - id: doubt.same-flow
    title: No stream's flow is a copy of another's
    source: *ours
    table: overlaps
    when: NOT same_column AND compared >= forensics_min_duration
    require: same_share < same_flow_share
    severity: CL
    hard_to_believe: true
    headline: >
      The streams {subject} and {stream} have the very same flow readings {same_share} of the time
    message: >
      Two meters do not agree to the last digit, so the same gas may be counted twice. {tonnes} rest
      on the second stream.
    action: Supply each meter's own record.

  - id: doubt.surge
    title: No flow is far above the others
    source: *ours
    table: levels
    when: reading = 'flow' AND NOT has_range AND flow IS NOT NULL AND usual_flow IS NOT NULL
    require: >
      flow <= surge_times_usual * usual_flow OR coalesce(normal_flow <= total_capacity, false)
    severity: CL
    hard_to_believe: true
    follows: [doubt.large-flow, doubt.over-capacity]
    headline: "{signal} showed {flow} for {duration}, where {usual_flow} is usual"
    message: >
      {tonnes} rest on these readings. If the column is a counter, it may have stood still and then
      caught up.
    action: >
      If the flow was real, declare the meter's ‘range’ or each device's ‘capacity’. If not, set
      this time aside with ‘exclude’.

  - id: doubt.over-capacity
    title: The devices can burn the flow
    source: *ours
    table: levels
    when: reading = 'flow' AND total_capacity IS NOT NULL AND normal_flow IS NOT NULL
    require: normal_flow <= total_capacity * (1 + capacity_margin)
    severity: CL
    hard_to_believe: true
    follows: doubt.large-flow
    headline: >
      For {duration}, stream {stream} carried {normal_flow}, and its devices can burn only
      {total_capacity}
    message: >
      {tonnes} rest on these readings.
    action: Check the flow's unit and each device's ‘capacity’, or explain where the gas went.

  - id: doubt.large-flow
    title: The flow is within what a landfill or a digester can give
    source: *ours
    table: levels
    when: >
      reading = 'flow' AND NOT has_range AND source IN ('landfill_gas', 'biogas') AND normal_flow IS
      NOT NULL
    require: normal_flow <= biogas_flow_max OR coalesce(normal_flow <= total_capacity, false)
    severity: CL
    hard_to_believe: true
    headline: "{signal} showed {normal_flow} for {duration}"
    message: >
      Hardly any landfill or digester gives more than {biogas_flow_max}. {tonnes} rest on these
      readings.
    action: >
      Check the flow's ‘unit’. If it is right, declare the meter's ‘range’ or each device's
      ‘capacity’.

  - id: doubt.high-pressure
    title: The pressure is usual for landfill gas or biogas
    source: *ours
    table: levels
    when: >
      reading = 'pressure' AND NOT has_range AND source IN ('landfill_gas', 'biogas') AND pressure
      IS NOT NULL
    require: pressure <= biogas_pressure_max
    severity: CL
    hard_to_believe: true
    follows: applicability.pressure
    headline: "{signal} showed {pressure} for {duration}"
    message: >
      Landfill gas and biogas are seldom metered above {biogas_pressure_max}. A suction that is
      logged without its sign can look like this. {tonnes} rest on these readings.
    action: >
      Check the pressure's ‘unit’. If the gas is compressed, declare the instrument's ‘range’. If
      the readings are wrong, set this time aside with ‘exclude’.

  - id: doubt.rich-gas
    title: The methane content is usual for landfill gas or biogas
    source: *ours
    table: levels
    when: >
      reading = 'fraction' AND NOT has_range AND gas = 'CH4' AND source IN ('landfill_gas',
      'biogas') AND fraction IS NOT NULL
    require: >
      fraction <= CASE WHEN source = 'biogas' THEN biogas_methane_max ELSE landfill_methane_max END
    severity: CL
    hard_to_believe: true
    headline: "{signal} showed {fraction} of methane for {duration}"
    message: >
      Landfill gas seldom holds more than {landfill_methane_max}, or biogas more than
      {biogas_methane_max}. {tonnes} rest on these readings.
    action: >
      If the gas is this rich, declare the analyser's ‘range’. If the analyser was reading a
      standard gas or was faulty, set this time aside with ‘exclude’.

  - id: doubt.rich-sample
    title: A sample's methane content is usual for landfill gas
    source: *ours
    table: samples
    when: eligible AND gas = 'CH4' AND source = 'landfill_gas'
    require: value <= landfill_methane_max
    severity: CL
    headline: A sample of stream {stream} holds {value} of methane
    message: Landfill gas seldom holds more than {landfill_methane_max}. The sample was used.
    action: Supply the record of this sample, and check that it was copied correctly.

  - id: doubt.zeros
    title: Project emissions do not rest on readings of zero
    source: *ours
    table: zeros
    require: >
      duration < zeros_duration AND (total_duration < zeros_duration OR period_share <
      zeros_period_share)
    severity: CL
    hard_to_believe: true
    headline: >
      {signal} showed zero for {duration}, while the other readings of stream {stream} went on as
      usual
    message: >
      That is how a failed instrument looks. This time adds nothing to the emissions, and at the
      usual rate it would add {tonnes}.
    action: >
      Show that the zeros are true, as from the plant's own records. If they are not, set this time
      aside with ‘exclude’.
    variants:
      - id: never-above-zero
        when: mass IS NULL
        message: That is how a failed instrument looks. This time adds nothing to the emissions.

  - id: doubt.efficiency
    title: A device's declared efficiency is likely
    source: *ours
    table: equipment
    when: efficiency IS NOT NULL
    require: efficiency >= efficiency_min AND (NOT is_flare OR efficiency <= flare_efficiency_max)
    severity: CL
    hard_to_believe: true
    headline: The flare ‘{subject}’ is declared to be {efficiency} efficient
    message: >
      Without measurements, a flare is credited with {flare_efficiency_max} at most. The declared
      figure was used.
    action: Supply the measurements under ‘flaring’, or declare the default efficiency.
    variants:
      - id: too-low
        when: efficiency < efficiency_min
        headline: The device ‘{subject}’ is declared to be only {efficiency} efficient
        message: This looks like a slip, such as 0.9 % for 90 %. The declared figure was used.
        action: Check the device's ‘efficiency’.

  - id: doubt.status
    title: A device's status can show that it is off
    source: *ours
    table: equipment
    require: NOT zero_is_on AND NOT gas_as_status
    severity: CL
    hard_to_believe: true
    headline: The device ‘{subject}’ counts as running even when its signal reads zero
    message: Its status can then never show that it is off. {tonnes} rest on it.
    action: Set the status's limit at a value that the signal reaches only while the device runs.
    variants:
      - id: gas-as-status
        when: gas_as_status
        headline: The device ‘{subject}’ is taken to be running from a reading of the gas itself
        message: That shows that there was gas, and not that it was burnt. {tonnes} rest on it.
        action: Name a signal from the device, such as its flame detector or its output.

  - id: doubt.range-floor
    title: A declared range does not cut off a baseline's low readings
    source: *ours
    table: ranges
    when: purpose = 'baseline' AND mass > 0
    require: floor_share <= usual_level
    severity: CL
    hard_to_believe: true
    headline: The range of {signal} starts at {floor_share} of its usual reading
    message: >
      Lower readings were treated as missing, and higher estimates took their place. {tonnes} rest
      on estimates of this reading.
    action: Show from the data sheet that the instrument cannot read lower, or correct its ‘range’.

  - id: doubt.gwp
    title: The GWP is a 100-year value from an IPCC report
    source: *ours
    table: warming_potentials
    when: >
      gas IN ('CO2', 'CH4', 'N2O', 'SF6', 'NF3', 'CF4', 'C2F6', 'C3F8', 'C4F10', 'c-C4F8', 'C5F12',
      'C6F14')
    require: >
      CASE gas
      WHEN 'CO2' THEN gwp = 1
      WHEN 'CH4' THEN gwp IN (21, 23, 25, 27, 27.2, 27.9, 28, 29.8, 30, 34, 36)
      WHEN 'N2O' THEN gwp IN (265, 273, 290, 296, 298, 310)
      WHEN 'SF6' THEN gwp IN (22200, 22800, 23500, 23900, 24300, 25200, 26087)
      WHEN 'NF3' THEN gwp IN (10800, 16100, 17200, 17400, 17885)
      WHEN 'CF4' THEN gwp IN (5700, 6500, 6630, 7349, 7380, 7390)
      WHEN 'C2F6' THEN gwp IN (9200, 11100, 11900, 12200, 12340, 12400)
      WHEN 'C3F8' THEN gwp IN (7000, 8600, 8830, 8900, 9290, 9878)
      WHEN 'C4F10' THEN gwp IN (7000, 8600, 8860, 9200, 10000, 10213)
      WHEN 'c-C4F8' THEN gwp IN (8700, 9540, 10000, 10200, 10300, 10592)
      WHEN 'C5F12' THEN gwp IN (7500, 8550, 8900, 9160, 9220, 9484)
      WHEN 'C6F14' THEN gwp IN (7400, 7910, 8620, 8780, 9000, 9300) END
    severity: CL
    hard_to_believe: true
    cause: unusual GWP
    headline: The project gives {gas} a GWP of {gwp}
    message: >
      No IPCC assessment report gives that value for 100 years. It was used for every figure in
      tCO2e.
    action: >
      Declare the GWP that the programme prescribes for this period, or say where this one comes
      from.

  # Dryness and moisture

  - id: dryness.demonstrated
    title: The gas is shown to be dry
    source: para. 23
    table: intervals
    when: declared_option IN ('A', 'D') AND flow IS NOT NULL
    require: coalesce(temperature < dry_temperature_limit OR moisture <= dry_moisture_limit, false)
    decides: dry
    effect: dryness_effect
    severity: FAR
    headline: The gas in stream {stream} is not shown to be dry for {duration}
    message: >
      It counts as dry only below {dry_temperature_limit}, or with at most {dry_moisture_limit} of
      moisture. This time was worked out for wet gas instead, which changes the figure by {effect}.
    action: >
      Use the option for wet gas for this time too, or show by moisture tests that the gas is dry.
    variants:
      - {id: option-d, when: declared_option = 'D', source: para. 31}

  - id: moisture.campaign
    title: Moisture tests make up a campaign
    source: parameter table 13
    table: campaigns
    require: tests >= campaign_tests AND shortest_test >= campaign_test_duration AND NOT overlapping
    show: overlapping
    decides: accepted
    severity: CAR
    headline: The moisture tests of stream {stream} are not a full set
    message: >
      A set is {campaign_tests} or more tests on one day, each of {campaign_test_duration} or more,
      that do not overlap. These tests were not used.
    action: >
      Supply a full set of tests, or declare ‘humidity: assumed’.
    variants:
      - id: no-tests
        when: tests = 0
        headline: >
          The humidity of stream {stream} is declared as measured, but there are no moisture tests
        message: The conservative assumption about humidity was used instead.
      - id: overlapping
        when: overlapping
        headline: Two moisture tests of stream {stream} overlap in time
      - id: too-few
        when: tests < campaign_tests
        headline: >
          Only {tests} of the {campaign_tests} moisture tests that stream {stream} needs were made
          on one day
      - id: too-short
        when: shortest_test < campaign_test_duration
        headline: A moisture test of stream {stream} lasted only {shortest_test}

  - id: moisture.timing
    title: A campaign falls on a flow meter calibration or a surveillance test
    source: parameter table 13
    table: campaigns
    when: accepted
    require: on_test_day
    severity: CAR
    headline: The moisture of stream {stream} was not tested on a day that the standard allows
    message: >
      The tests must coincide with a calibration of the flow meter or a surveillance test. Their
      result was still used.
    action: >
      If there was a surveillance test that day, declare it under ‘surveillance_tests’. Otherwise
      repeat the tests.
    unknown_headline: >
      Nothing shows that the moisture of stream {stream} was tested on a day that the standard
      allows
    if_unknown: Supply the flow meter's calibrations, or the days of the ‘surveillance_tests’.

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
    headline: For {duration}, stream {stream} relies on moisture tests that are out of date
    message: >
      The tests are further from these readings than the flow meter's calibration interval. {tonnes}
      rest on them.
    action: Supply tests that are nearer in time, or show that these still hold.
    unknown_headline: Nothing shows how long the moisture tests of stream {stream} stay valid
    if_unknown: Give the flow meter's ‘calibration_interval’.

  # Calibration

  - id: calibration.frequency
    title: A calibration covers every interval
    source: parameter tables 7 to 18
    table: coverage
    require: calibrated
    show: correction
    decides: trusted
    effect: effect
    severity: FAR
    unknown_cause: &no_records no calibration records
    follows: calibration.closed
    headline: Instrument {instrument} was out of calibration for {duration}
    message: >
      Its readings in that time were corrected in the conservative direction, by {correction}. That
      changes the recomputed figure by {effect}.
    action: Make sure that the claim has this correction. Calibrate on time in future.
    unknown_headline: Nothing shows that {instrument} was in calibration
    if_unknown: >
      For each reading, name its ‘instrument’, and give that instrument's ‘calibration_interval’ and
      ‘calibrations’.
    variants:
      - id: unnamed
        when: instrument IS NULL
        unknown_headline: >
          No instrument is named for the {measured} readings, so nothing shows that they were
          calibrated
      - id: no-error
        when: NOT calibrated AND correction IS NULL
        message: >
          No error is declared for it, so its readings could not be corrected. {tonnes} rest on
          them.
        action: Calibrate on time in future.
      - &own_table
        - {id: wet-volume, when: "reading = 'flow' AND declared_option IN ('B', 'C')", source: parameter table 7}
        - {id: dry-volume, when: reading = 'flow' AND declared_option = 'A', source: parameter table 8}
        - {id: wet-mass, when: "reading = 'flow' AND declared_option IN ('E', 'F')", source: parameter table 11}
        - {id: dry-mass, when: reading = 'flow' AND declared_option = 'D', source: parameter table 12}
        - {id: dry-fraction, when: reading = 'fraction' AND basis = 'dry', source: parameter table 9}
        - {id: wet-fraction, when: reading = 'fraction' AND basis = 'wet', source: parameter table 10}
        - {id: temperature, when: reading = 'temperature', source: parameter table 14}
        - {id: pressure, when: reading = 'pressure', source: parameter table 15}
        - {id: other, when: reading = 'other', source: &late "CDM validation and verification standard, para. 366"}

  - id: calibration.closed
    title: A calibration follows each uncovered stretch
    source: *late
    table: coverage
    when: coalesce(NOT calibrated, false)
    require: closed
    severity: CAR
    headline: Instrument {instrument} has been overdue for calibration for {duration}
    message: >
      Its error in that time is not known until it is calibrated. {tonnes} rest on its readings.
    action: Have it calibrated, and declare that calibration with the error that it finds.

  - id: calibration.max-error
    title: An uncovered instrument has a permissible error to correct by
    source: *late
    table: coverage
    when: coalesce(NOT calibrated, false)
    require: has_max_error
    severity: CL
    headline: The overdue instrument {instrument} has no permissible error
    message: Without it, the correction of its readings may be too small.
    unknown_headline: >
      The overdue instrument {instrument} has no permissible error to correct its readings by
    if_unknown: >
      Give its ‘max_error’, from the maker's data sheet. Without it the correction may be too small.

  - id: calibration.error-found
    title: A late calibration records the error found
    source: *late
    table: coverage
    when: coalesce(NOT calibrated, false) AND closed
    require: has_found_error
    severity: FAR
    follows: calibration.frequency
    headline: The late calibration of {instrument} does not say what error it found
    message: >
      Its readings were corrected by the permissible error alone, which is too little if the error
      found was larger.
    action: Read the error off the certificate, and declare it as that calibration's ‘error’.

  - id: doubt.calibration-error
    title: A calibration on time finds no more than the permissible error
    source: *ours
    table: coverage
    when: coalesce(calibrated, false) AND times_permissible IS NOT NULL
    require: times_permissible <= 1
    severity: CL
    hard_to_believe: true
    headline: >
      A calibration found {instrument} to be {error_next_found} out, where {permissible_error} is
      permitted
    message: >
      The calibration was on time, so the earlier readings were not corrected. {tonnes} rest on
      them.
    action: >
      Say which way the instrument was wrong and since when, and correct the claim if it overstates
      the reductions.

  - id: doubt.instrument-kind
    title: Each reading names an instrument of the right kind
    source: *ours
    table: instruments
    when: kind IS NOT NULL
    require: kind = expected_kind
    severity: CL
    hard_to_believe: true
    headline: Instrument {instrument} is not the kind that measures {reading}
    message: >
      Its kind is ‘{kind}’, and the reading needs ‘{expected_kind}’. Its calibrations may be those
      of another instrument.
    action: Name the instrument that makes this reading, or correct its ‘kind’.

  - id: calibration.dated
    title: No calibration is dated in the future
    source: *ours
    table: instruments
    require: future_calibration IS NULL
    severity: NOTE
    headline: A calibration of {instrument} is dated {future_calibration}, which has not come yet
    message: It cannot have been done, so it was not counted.
    action: Check the date against the certificate.

  - id: calibration.laboratory
    title: Calibration is by an independent, accredited laboratory
    source: parameter tables 7, 8, 11 and 14
    table: calibrations
    when: >
      reading = 'temperature' OR (reading = 'flow' AND (declared_option IN ('E', 'F')
      OR (declared_option IN ('A', 'B', 'C') AND scale = 'large')))
    require: accredited_lab
    severity: CAR
    unknown_cause: *no_records
    headline: Instrument {instrument} was not calibrated by an independent, accredited laboratory
    message: The standard asks for such a laboratory, and the calibration of {date} was not by one.
    action: Have the instrument calibrated by an independent, accredited laboratory.
    unknown_headline: Nothing shows that the calibrations were made by an accredited laboratory
    if_unknown: Give ‘accredited_lab’ for each calibration, and the project's ‘scale’.
    variants:
      - {id: named, when: instrument IS NOT NULL, unknown_headline: "Nothing shows that an accredited laboratory calibrated {instrument}"}
      - *own_table

  - id: calibration.zero-span
    title: An analyser is checked at zero and with a standard gas
    source: parameter tables 9 and 10
    table: calibrations
    when: reading = 'fraction'
    require: zero_check AND span_check
    severity: CAR
    unknown_cause: *no_records
    headline: The calibration of {instrument} on {date} lacks a check
    message: >
      An analyser must be checked both at zero, with an inert gas, and at one reading, with a
      standard gas.
    action: Calibrate the analyser with both gases.
    unknown_headline: >
      Nothing shows that the gas analyser was checked at zero and with a standard gas
    if_unknown: Give ‘zero_check’ and ‘span_check’ for each calibration of the analyser.
    variants:
      - id: no-zero
        when: NOT zero_check AND span_check
        headline: Analyser {instrument} was not checked at zero on {date}
      - id: no-span
        when: zero_check AND NOT span_check
        headline: Analyser {instrument} was not checked with a standard gas on {date}
      - *own_table

  - id: calibration.gas-certificate
    title: The calibration gas is in date
    source: parameter tables 9 and 10
    table: calibrations
    when: reading = 'fraction'
    require: gas_certificate_until >= date
    severity: CAR
    unknown_cause: *no_records
    headline: Analyser {instrument} was calibrated on {date} with gas that had expired
    message: >
      The gas's certificate ran out on {gas_certificate_until}. The readings were used as logged.
    action: >
      Supply a certificate that covers that day. Otherwise calibrate the analyser with a certified
      gas, and correct the readings since then by the error that it finds.
    unknown_headline: Nothing shows that the analyser's calibration gas was in date
    if_unknown: Give ‘gas_certificate_until’ for each calibration of the analyser.
    variants: *own_table

  # Substitution

  - id: substitution.both-missing
    title: Only one reading is missing at a time
    source: appendix, para. 2
    table: gaps
    require: both_missing <= 0
    severity: FAR
    follows: *no_data
    headline: >
      Flow and methane were both missing in stream {stream} for {both_missing} of a longer gap, and
      only one of them may be estimated
    message: This time counts as zero.
    action: Claim nothing for this time.
    variants:
      - id: whole-gap
        when: both_missing = duration
        headline: >
          Flow and methane were both missing in stream {stream} for {duration}, and only one of them
          may be estimated

  - id: substitution.duration
    title: A gap is short enough to fill
    source: appendix, table 1
    table: gaps
    require: duration <= substitution_max_gap
    decides: allowed
    severity: FAR
    follows: *no_data
    headline: >
      The {missing} of stream {stream} was missing for {duration}, and only a gap of up to
      {substitution_max_gap} may be estimated
    message: This time counts as zero.
    action: Claim nothing for this time. Keep a spare instrument.
    variants:
      - id: both
        when: subject = 'both'
        headline: >
          The log of stream {stream} has a gap of {duration}, and none over {substitution_max_gap}
          may be estimated

  - id: substitution.window
    title: A gap has measured values on both sides
    source: appendix, table 1
    table: gaps
    when: fillable > 0 AND duration <= substitution_max_gap
    require: readings_before > 0 AND readings_after > 0
    decides: allowed
    severity: FAR
    follows: *no_data
    headline: >
      The {missing} of stream {stream} was missing for {duration}, and could not be estimated
      because there are no readings on one side of the gap
    message: An estimate needs readings within {window} on both sides. This time counts as zero.
    action: >
      Claim nothing for this time. If the gap is at the period's start or end, supply the logs of
      the days just outside it.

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
    follows: *no_data
    headline: >
      The {missing} of stream {stream} was missing for {duration}, and could not be estimated
      because the other reading was {deviation} from its usual level
    message: >
      The other reading must stay within {substitution_max_deviation} to show normal operation. This
      time counts as zero.
    action: Claim nothing for this time.
    variants:
      - id: nothing-to-compare
        when: deviation IS NULL
        headline: >
          The {missing} of stream {stream} was missing for {duration}, and could not be estimated
          because the other reading is missing around the gap
        message: Nothing shows normal operation, so this time counts as zero.
      - {id: methane-gap, when: subject = 'fraction', source: "appendix, para. 3(a)"}
      - {id: flow-gap, when: subject = 'flow', source: "appendix, para. 3(b)"}

  - id: substitution.destruction
    title: Methane is destroyed throughout a gap
    source: appendix, para. 3(c)
    table: gaps
    when: fillable > 0 AND duration <= substitution_max_gap
    require: destruction_shown
    decides: allowed
    severity: FAR
    unknown_cause: &no_devices no devices
    follows: *no_data
    headline: >
      The {missing} of stream {stream} was missing for {duration}, and could not be estimated
      because no device is shown to have run throughout
    message: An estimate is allowed only if the gas was being destroyed. This time counts as zero.
    action: Claim nothing for this time.
    unknown_headline: >
      Nothing shows that the gas of stream {stream} was destroyed during gaps in its readings
    if_unknown: >
      Declare the ‘devices’, each with the column that shows it ‘operating’. Until then the gaps
      count as zero.

  - id: substitution.window-coverage
    title: The time on both sides of an estimated gap is well measured
    source: *ours
    table: gaps
    when: filled
    require: window_coverage >= substitution_window_coverage
    severity: CL
    headline: The estimate for a gap in the {missing} of stream {stream} rests on few readings
    message: >
      On one side of the gap only {window_coverage} of the time was measured. The estimate was still
      used, and gives {tonnes}.
    action: Show that the readings on both sides of the gap stand for normal operation.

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
    cause: no-device-operating
    unknown_cause: *no_devices
    headline: Gas flowed in stream {stream} for {duration} with no device shown to be running
    message: >
      {effect} earn no credit.
    action: Claim no destruction for that time.
    unknown_headline: Nothing shows that the gas of stream {stream} was destroyed
    if_unknown: Declare the ‘devices’, each with the column that shows it ‘operating’.

  - id: devices.counter-step
    title: A device operates throughout a counter's long step
    source: parameter table 19
    table: intervals
    when: counter_step IS NOT NULL AND coalesce(devices_operating > 0, false) AND mass IS NOT NULL
    require: operates_throughout
    decides: credited
    effect: credit_effect
    severity: FAR
    headline: >
      The counter of stream {stream} was not read for {counter_step}, and for part of that time no
      device was running
    message: Nothing shows when in that time the gas flowed, so {effect} earn no credit.
    action: >
      Claim nothing for this time. Read the counter at least every {counter_long_step}.

  - id: devices.valves
    title: No gas can escape through a device that is off
    source: appendix, para. 5(a)
    table: outages
    require: valves_close
    decides: credited
    effect: credit_effect
    severity: FAR
    unknown_cause: &no_device_data no data on devices
    headline: Gas could escape from stream {stream} while a device was off ({subject})
    message: Not every device's gas line closes by itself, so {effect} in {duration} earn no credit.
    action: >
      Claim nothing for this time. Fit valves that close automatically, or a meter for each device.
    unknown_headline: >
      Nothing shows that the gas line of a device in stream {stream} closes when it is off
    if_unknown: >
      Give ‘closes_when_off’ for every device. Until then no credit is earned while any device is
      off.

  - id: devices.capacity
    title: The devices that operate can take the flow
    source: appendix, para. 5(b)
    table: intervals
    when: coalesce(devices_operating > 0 AND devices_operating < devices, false) AND mass IS NOT NULL
    require: normal_flow <= capacity
    decides: credited
    effect: credit_effect
    severity: FAR
    unknown_cause: *no_device_data
    headline: While a device was off, stream {stream} carried more gas than the others can burn
    message: >
      For {duration} the flow was {normal_flow}, against a capacity of {capacity}. {effect} earn no
      credit.
    action: Claim nothing for this time.
    unknown_headline: >
      Nothing shows that the remaining devices of stream {stream} could burn its gas while one was
      off
    if_unknown: >
      Give every device's ‘capacity’. Until then no credit is earned while any device is off.

  - id: devices.energy-balance
    title: Output accounts for the gas while a device is off
    source: appendix, para. 5(b)
    table: outages
    when: engines > 0 AND mass > 0
    require: explained_share >= energy_balance_share
    decides: credited
    effect: credit_effect
    severity: FAR
    unknown_cause: *no_device_data
    headline: >
      The devices' output explains only {explained_share} of the methane in stream {stream}
      ({subject})
    message: >
      While a device is off, the others must account for {energy_balance_share} of it, which is
      ghgcheck's own limit. {effect} earn no credit.
    action: Claim nothing for this time, or show where the gas went.
    unknown_headline: Nothing shows where the gas of stream {stream} went while a device was off
    if_unknown: >
      Give each engine's ‘output’ and each flare's ‘capacity’. Until then this time earns no credit.

  - id: devices.analyser-position
    title: The analyser is just downstream of a shared meter
    source: appendix, para. 6
    table: streams
    when: devices > 1
    require: analyser_downstream
    severity: CAR
    headline: The methane of stream {stream} is not measured just downstream of its flow meter
    message: >
      The standard asks for that where one meter serves several devices, and this one serves
      {devices}.
    action: Move the analyser, or give each device a meter of its own.
    unknown_headline: Nothing shows where the methane analyser of stream {stream} stands
    if_unknown: >
      One meter serves several devices, so say with ‘analyser_downstream_of_meter’ whether the
      analyser is just downstream of it.

  # Sampling

  - id: sampling.landfill-size
    title: Only a small landfill samples its methane
    source: appendix, para. 7(a)
    table: streams
    when: sampled
    require: source = 'landfill_gas' AND gas = 'CH4' AND landfill_capacity <= sampling_max_capacity
    show: [source, gas]
    severity: CAR
    headline: >
      The landfill takes {landfill_capacity} of waste, which is too much for its methane to be
      sampled
    message: >
      Only a landfill of up to {sampling_max_capacity} may take samples in place of continuous
      readings.
    action: Measure the gas with a continuous analyser.
    unknown_headline: Nothing shows that the landfill is small enough for its methane to be sampled
    if_unknown: Give the ‘landfill_capacity’. The limit is {sampling_max_capacity}.
    variants:
      - id: not-a-landfill
        when: source <> 'landfill_gas' OR gas <> 'CH4'
        headline: The {gas} of stream {stream} is sampled, and not measured continuously
        message: The standard allows sampling only for the methane of a small landfill.

  - id: sampling.frequency
    title: Each week has enough eligible samples
    source: appendix, para. 7(b)
    table: weeks
    require: eligible_samples >= samples_due
    decides: quantified
    severity: CAR
    headline: For {duration}, stream {stream} has too few valid samples
    message: >
      A week there has {eligible_samples}, and needs {samples_due}. Such a week counts as zero.
    action: Supply the missing samples, or claim nothing for this time.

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
    headline: A sample of stream {stream} ({value}) was read too soon, and follows no protocol
    message: >
      A sample must follow a recognised protocol, or be read once the meter has been steady for
      {sampling_steady_time}. This one was not used.
    action: Declare the sample's ‘protocol’, or how long the reading had ‘stabilised’.
    variants:
      - id: orsat
        when: method LIKE '%orsat%' OR lower(protocol) LIKE '%orsat%'
        headline: A sample of stream {stream} ({value}) was analysed by the Orsat method
        message: The standard does not accept that method, so the sample was not used.
        action: Use a gas analyser or a recognised protocol.

  - id: sampling.flow-stability
    title: The flow stays steady in the week after sampling
    source: appendix, para. 7(d)
    table: weeks
    when: quantified AND eligible_samples > 0
    require: deviation <= sampling_max_deviation
    decides: steady
    effect: effect
    severity: FAR
    headline: >
      The flow of stream {stream} moved by {deviation} in the week after its samples were taken
    message: >
      That is more than {sampling_max_deviation}, so the sampled fraction was adjusted by as much.
      This changes the figure by {effect}.
    action: Make the same adjustment in the claim.
    unknown_headline: >
      The flow of stream {stream} is not known for the week after its samples were taken
    if_unknown: >
      Supply the flow for the week that follows. Until then the samples are used without any
      adjustment.

  # Claims

  - id: claim.total
    title: The claim is no less conservative than the recomputed figure
    source: equations 5 to 17
    table: claims
    require: excess <= claim_tolerance
    show: [claimed, recomputed]
    effect: correction
    severity: CAR
    headline: >
      The claim of {claimed_figure} for stream {stream} is {effect} ({excess}) above the recomputed
      figure
    message: The project claims {claimed}, and the readings give {recomputed}.
    action: Correct the claim, or supply the evidence that it rests on.
    unknown_headline: The claim for stream {stream} cannot be checked
    if_unknown: >
      Supply what the recomputed figure needs. A claim of creditable or destroyed tonnes needs the
      ‘devices’.
    variants:
      - id: in-co2e
        when: claimed_co2e IS NOT NULL
        message: >
          The project claims {claimed_co2e} ({claimed}), and the readings give {recomputed_co2e}
          ({recomputed}).
      - id: understated-part
        when: claimed < recomputed AND part IS NOT NULL
        headline: >
          The emissions claimed for stream {stream} ({part}) are {effect} ({excess}) below the
          recomputed figure
      - id: understated
        when: claimed < recomputed
        headline: >
          The emissions claimed for stream {stream} are {effect} ({excess}) below the recomputed
          figure
      - id: column
        when: figure = 'flow'
        follows: claim.total
        headline: >
          The claim for stream {stream}, added up from its column in the log, is {effect} ({excess})
          above the recomputed figure
      - id: part
        when: part IS NOT NULL
        headline: >
          The claim of {claimed_figure} for stream {stream} ({part}) is {effect} ({excess}) above
          the recomputed figure
      - {id: option-a, when: declared_option = 'A', source: "Option A, equations 5 and 6"}
      - {id: option-b, when: declared_option = 'B', source: "Option B, equations 5 to 8"}
      - {id: option-c, when: declared_option = 'C', source: "Option C, equations 9 to 11"}
      - {id: option-d, when: declared_option = 'D', source: "Option D, equations 12 and 13"}
      - {id: option-e, when: declared_option = 'E', source: "Option E, equations 12 to 14"}
      - {id: option-f, when: declared_option = 'F', source: "Option F, equations 15 to 17"}

  - id: claim.creditable
    title: A claim of mass alone stays within what is creditable
    source: parameter table 19
    table: claims
    when: >
      figure IN ('mass', 'flow') AND purpose = 'baseline' AND NOT claims_credit AND creditable IS
      NOT NULL
    require: excess_over_creditable <= claim_tolerance
    show: [claimed, creditable]
    effect: uncredited
    severity: CL
    follows: claim.total
    headline: >
      The claim for stream {stream} is for all of its gas, of which {not_creditable} flowed while no
      destruction is shown
    message: The project claims {claimed}, and only {creditable} can earn credit.
    action: State the ‘creditable’ or ‘destroyed’ tonnes on which reductions are claimed.
    variants:
      - id: all-creditable
        when: not_creditable <= 0
        headline: The claim for stream {stream} is more than the {creditable} that can earn credit

  - id: claim.purpose
    title: Only a baseline claims credit for destroyed gas
    source: *ours
    table: claims
    when: figure IN ('creditable', 'destroyed')
    require: purpose = 'baseline'
    severity: CL
    headline: >
      The project claims credit for the gas of stream {stream}, which it declares as its own
      emissions
    message: >
      Such a stream is worked out so that its tonnes are high, and that is not conservative for a
      credit. The claim is {claimed}.
    action: >
      If this gas earns credit, declare ‘purpose: baseline’. Otherwise claim only its ‘mass’.

  # Forensics

  - id: forensics.flat-line
    title: No reading is frozen
    source: *ours
    table: stretches
    when: pattern = 'flat' AND moves
    require: times_usual < forensics_times_usual OR chance > forensics_chance
    show: [duration, value]
    severity: CL
    hard_to_believe: true
    follows: forensics.spot-values
    headline: "{signal} showed {value} without change for {duration}"
    message: >
      It seldom stays on one value for more than {usual_run}. {tonnes} rest on these readings.
    action: >
      Show from the instrument's own record that it was measuring. If it was not, set this time
      aside with ‘exclude’.

  - id: forensics.repeated-block
    title: No readings are copied from elsewhere in the record
    source: *ours
    table: stretches
    when: pattern = 'copy' AND moves
    require: chance > forensics_chance
    show: [duration, same_as_from, same_as_to, same_as_in, shift]
    severity: CL
    hard_to_believe: true
    cause: copied readings
    headline: For {duration}, the readings of {signal} repeat those of another time
    message: >
      They match those from {same_as_from} step for step, which does not happen by chance. {tonnes}
      rest on them.
    action: >
      Supply the logger's own files for both times. Set aside the one that was not measured with
      ‘exclude’.

  - id: forensics.interpolation
    title: No readings are drawn as a straight line
    source: *ours
    table: stretches
    when: pattern = 'line' AND moves
    require: times_usual < forensics_times_usual OR chance > forensics_chance
    show: [duration]
    severity: CL
    hard_to_believe: true
    headline: For {duration}, the readings of {signal} lie on a straight line
    message: >
      They lack the small ups and downs that this instrument otherwise shows. {tonnes} rest on them.
    action: >
      Supply the logger's own file. If a historian or a spreadsheet filled these readings in, set
      this time aside with ‘exclude’.

  - id: forensics.spot-values
    title: No spot values are copied down a column
    source: *ours
    table: signals
    when: changes > 0 OR duration > forensics_constant_limit
    require: >
      changes > 0 AND (usual_rest < forensics_spot_rest OR (usual_jump < forensics_spot_jump AND
      daily_share < forensics_spot_daily_share))
    severity: CL
    hard_to_believe: true
    headline: "{signal} changes only about every {usual_rest}"
    message: >
      It looks like occasional readings that were copied down the column, and the standard asks for
      continuous ones. {tonnes} rest on it.
    action: >
      Supply the instrument's continuous record. If the methane was sampled, declare the samples
      under ‘sampling’.
    variants:
      - id: status
        when: reading = 'status'
        message: >
          A signal from a running device moves, so this one may have stuck or been filled in.
          {tonnes} rest on it.
        action: Supply the device's own record of when it ran.
      - id: never-changes
        when: changes = 0
        headline: "{signal} shows one value for all of {duration}"
        message: >
          It looks like a single figure that was copied down the column, and the standard asks for
          continuous readings. {tonnes} rest on it.

  # Cross-checks

  - id: crosscheck.counter
    title: The flow adds up to the meter's own counter
    source: *ours
    table: comparisons
    when: comparison = 'counter'
    require: mismatch <= crosscheck_counter_limit
    show: [amount, reference]
    severity: CL
    headline: >
      The flow of stream {stream} differs by {mismatch} from the meter's own counter, {subject}
    message: >
      The logged flow adds up to {amount}, and the counter rose by {reference} in the same time.
      They should agree within {crosscheck_counter_limit}.
    action: >
      Explain the difference. Check the logger's scaling, both units, and whether the logged
      readings miss a flow that comes and goes.
    unknown_headline: The flow of stream {stream} cannot be compared with the counter {subject}
    if_unknown: Supply readings of the counter and of the flow for the same time.

  - id: crosscheck.gas-used
    title: No more gas is used than is collected
    source: *ours
    table: comparisons
    when: comparison = 'collected'
    require: deviation <= crosscheck_use_limit
    show: [amount, reference]
    severity: CL
    headline: The gas used by {subject} is {deviation} more than stream {stream} collected
    message: >
      The meters show {amount} used and {reference} collected. Meter errors can explain up to
      {crosscheck_use_limit}.
    action: >
      Explain the excess. One of the meters or analysers may be wrong, or some gas may be metered
      twice.
    unknown_headline: >
      The gas used by {subject} cannot be compared with what stream {stream} collected
    if_unknown: Supply readings of all these streams for the same time.

verifier:
  - id: verifier.methodology
    source: paras. 5 and 7
    text: The methodology calls for this tool, for these streams and gases, at this interval, and each stream's source and purpose are as declared.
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
    text: The certificates bear out the declared dates, errors and laboratories, and the maker's manual bears out each calibration interval, permissible error and range.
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
    text: Intervals are counted from midnight on the period's first day. Several readings in one are averaged, each weighing as long as it stands. Data outside the period help only to estimate gaps, and are never added up.
  - id: reading.impossible
    source: *ours
    table: readings
    when: impossible
    text: A reading that is physically impossible, or outside its instrument's range, is treated as missing. A negative flow is zero for a baseline, and missing for project emissions.
  - id: reading.duplicates
    source: *ours
    table: readings
    when: conflicting
    text: Where two rows have the same time, equal values count once. Where their values differ, that reading is treated as missing.
  - id: reading.cancelling
    source: equations 5 to 17
    table: intervals
    when: mass IS NOT NULL AND (temperature IS NULL OR pressure IS NULL)
    text: Temperature and pressure cancel out of the equations for a mass flow or a normalised flow, unless the gas is taken as saturated. There the tonnes are worked out without them. A flow of zero is zero tonnes, whatever else is missing.
  - id: reading.saturation
    source: para. 21; parameter table 16
    table: intervals
    when: humidity = 'saturated'
    text: Without moisture tests, a baseline's gas is taken as saturated. The saturation pressure is that of IAPWS-IF97, over liquid water below 0 °C too.
  - id: reading.assumed-dry
    source: para. 21 and footnote 4
    table: intervals
    when: humidity = 'dry'
    text: Without moisture tests, the gas behind project emissions is taken as dry.
  - id: reading.boiling
    source: equation 4
    table: intervals
    when: boiling
    text: Equation 4 has no meaning once the saturation pressure reaches the stream's pressure. The mass flow is then zero, and the interval counts as measured.
  - id: reading.nitrogen
    source: paras. 19 and 41
    table: streams
    when: declared_option IN ('D', 'E', 'F')
    text: Every declared fraction enters the mixture's molecular mass, and the rest counts as nitrogen.
  - id: reading.dryness
    source: paras. 23 and 31
    table: streams
    when: declared_option IN ('A', 'D')
    text: Dryness is judged interval by interval. Where the gas is not shown to be dry, it is worked out as wet gas, by Option B or E if the analyser reads on a dry basis, and by Option C or F if it reads on a wet one.
  - id: reading.campaign
    source: parameter table 13
    table: campaigns
    text: The moisture tests that begin on one day make one set. Each interval uses the latest set on or before its day, or else the earliest.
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
    text: A gap is estimated from the measured values before and after it, taken together. A longer gap takes the conservative end of the two-sided Student t interval of their mean, but not less than zero. A flow is estimated as metered, and actual flows are never mixed with normal ones.
  - id: reading.energy-balance
    source: appendix, para. 5(b)
    table: outages
    when: engines > 0
    text: The standard gives no figures for the energy balance. For each outage, output at the declared conversion, plus what operating flares could take, must explain most of the methane. The heating value and that share are ghgcheck's own figures.
  - id: reading.sampling
    source: appendix, para. 7
    table: weeks
    text: Weeks are seven-day blocks from the period's start, and take the mean of their eligible samples. A deviation d in the next seven days' flow multiplies the fraction by 1 − d for a baseline, and by 1 + d for project emissions.
  - id: reading.still-signal
    source: *ours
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
  - {clause: Tables 7 to 18, about: Continuous monitoring, by: [monitoring.completeness, monitoring.coverage, monitoring.any-quantified, monitoring.log-step, monitoring.readings-per-interval, monitoring.averaging, monitoring.averaging-loss, data.duplicates, data.range, data.quality, data.exclusions, data.file-unread, data.units, data.likely-units, verifier.signal]}
  - {clause: Tables 7 to 18, about: Readings that were measured, by: [forensics.flat-line, forensics.repeated-block, forensics.interpolation, forensics.spot-values, crosscheck.counter, crosscheck.gas-used]}
  - {clause: None, about: "Readings and declarations that are hard to believe, by ghgcheck's own limits", by: [data.double-counting, doubt.same-flow, doubt.surge, doubt.over-capacity, doubt.large-flow, doubt.high-pressure, doubt.rich-gas, doubt.rich-sample, doubt.zeros, doubt.efficiency, doubt.status, doubt.range-floor, doubt.gwp, doubt.calibration-error, doubt.instrument-kind, claim.purpose]}
  - {clause: Tables 7 to 18, about: Calibration on time, by: [calibration.frequency, calibration.closed, calibration.max-error, calibration.error-found, calibration.dated, verifier.certificates]}
  - {clause: "Tables 7, 8, 11, 14", about: Who calibrates, by: calibration.laboratory}
  - {clause: "Tables 9, 10, 17, 18", about: Analysers, by: [calibration.zero-span, calibration.gas-certificate, verifier.analyser]}
  - {clause: Table 13, about: Moisture tests, by: [moisture.campaign, moisture.timing, moisture.current, verifier.moisture-method]}
  - {clause: Table 15, about: Pressure transducers, by: [calibration.frequency, verifier.pressure-reference]}
  - {clause: Table 16, about: Saturation pressure, note: Calculated by IAPWS-IF97}
  - {clause: Table 19, about: The device's status, by: [devices.operating, devices.counter-step, claim.creditable, verifier.devices]}
  - {clause: Appendix 1, about: Scope of the appendix, note: The definition fills_gaps}
  - {clause: Appendix 2, about: One reading at a time, by: substitution.both-missing}
  - {clause: Appendix 3, about: Conditions for substitution, by: [substitution.corroboration, substitution.destruction]}
  - {clause: Appendix table 1, about: The four tiers, by: [substitution.duration, substitution.window, substitution.window-coverage]}
  - {clause: Appendix 4, about: One meter for several devices, note: The lowest efficiency of those operating applies}
  - {clause: Appendix 5, about: Credit while some are off, by: [devices.valves, devices.capacity, devices.energy-balance, verifier.devices]}
  - {clause: Appendix 6, about: The analyser's position, by: devices.analyser-position}
  - {clause: Appendix 7, about: Sampling, by: [sampling.landfill-size, sampling.frequency, sampling.method, sampling.flow-stability, verifier.sampling]}
