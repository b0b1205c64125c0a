# Figures and clause numbers come from the standard. The wording is ours.
# `ghgcheck rules cdm-ams-iii-k-v05 --table NAME` lists the columns that a rule can use.
# `CASE WHEN ... THEN true END` is NULL without its evidence, which makes the rule unknown.
id: cdm-ams-iii-k-v05
title: CDM AMS-III.K, avoidance of methane release from charcoal production, version 05
calculation: charcoal

parameters:
  compliance_limit: {value: 50 %, source: para. 2(b) and footnote 2}
  yearly_limit: {value: 60 ktCO2e, source: para. 5}
  default_gwp: {value: 21, source: para. 8}
  default_capture: {value: 90 %, source: para. 11}
  gainful_efficiency: {value: 100 %, source: para. 14}
  open_flare_efficiency: {value: 50 %, source: para. 15(a)}
  enclosed_flare_efficiency: {value: 90 %, source: para. 15(a)}
  flame_temperature: {value: 500 degC, source: para. 15}
  flare_interval_limit: {value: 5 min, source: para. 15}
  least_metered_share: {value: 50 %, source: &own ghgcheck's own limit}
  most_metered_share: {value: 200 %, source: *own}
  plausible_factor: {value: 100 kg/t, source: *own}
  gas_constant: {value: 8314 Pa m3/(kmol K), source: &tool "TOOL08, equation 10"}
  normal_pressure: {value: 101325 Pa, source: *tool}
  normal_temperature: {value: 273.15 K, source: *tool}
  molar_mass_CH4: {value: 16.04 kg/kmol, source: *tool}

  trial_least_temperature: {value: 400 degC, source: &trials "annex 1, laboratory step 1"}
  trial_most_temperature: {value: 700 degC, source: *trials}
  trial_least_duration: {value: 1 h, source: *trials}
  trial_most_duration: {value: 10 h, source: *trials}
  field_interval_limit: {value: 1 h, source: "annex 1, field step 1"}
  field_points: {value: 5, source: "annex 1, field step 2"}
  least_batch_share: {value: 98 %, source: *own}
  most_batch_share: {value: 102 %, source: *own}

  least_runs: {value: 8, source: "annex 2, 2.0 and 6.0"}
  scale_error_limit: {value: 2 %, source: "annex 2, 3.2"}
  class_width_limit: {value: 6 cm, source: &moisture "annex 2, 3.3"}
  least_disks: {value: 60, source: *moisture}
  most_disks: {value: 70, source: *moisture}
  least_oven_temperature: {value: 101 degC, source: *moisture}
  most_oven_temperature: {value: 105 degC, source: *moisture}
  sample_mismatch_limit: {value: 5 %, source: *own}
  gas_sample_interval: {value: 6 h, source: "annex 2, 3.6"}
  first_gas_sample: {value: 7 h, source: "annex 2, 3.6: six hours from the purge, an hour in"}
  least_gases: {value: 97 %, source: *own}
  most_gases: {value: 103 %, source: *own}
  balance_mass_CO2: {value: 44 kg/kmol, source: &density "annex 2, 4.2"}
  balance_mass_CO: {value: 28 kg/kmol, source: *density}
  balance_mass_O2: {value: 32 kg/kmol, source: *density}
  balance_mass_H2: {value: 2 kg/kmol, source: *density}
  balance_mass_N2: {value: 28 kg/kmol, source: *density}
  balance_mass_CH4: {value: 16 kg/kmol, source: *density}
  balance_molar_volume: {value: 22.4 m3/kmol, source: *density}
  balance_ice_point: {value: 273 K, source: *density}
  air_nitrogen: {value: 76.9 %, source: "annex 2, 4.3"}
  variation_for_all: {value: 10 %, source: &statistics "annex 2, 6.0"}
  variation_for_q3: {value: 20 %, source: *statistics}
  variation_for_q2: {value: 30 %, source: *statistics}
  variation_for_q1: {value: 40 %, source: *statistics}

  tracer_fugitive_factor: {value: 1.10, source: "annex 3, introduction"}
  helium_purity: {value: 99.995 %, source: "annex 3, 2.0"}
  helium_meter_limit: {value: 1.5 %, source: "annex 3, 2.0"}
  helium_interval_limit: {value: 15 min, source: "annex 3, 4.0"}
  helium_floor: {value: 0.02 %, source: "annex 3, 6.0"}
  helium_ceiling: {value: 1 %, source: *own}
  helium_background: {value: 5 ppm, source: "annex 3, 6.0"}
  tracer_mass_CH4: {value: 16.043 kg/kmol, source: "annex 3, 7.3"}
  tracer_molar_volume: {value: 22.413 m3/kmol, source: "annex 3, 7.3"}

  claim_tolerance: {value: 0.1 %, source: *own}
  materiality_small: {value: 5 %, source: &vvs CDM validation and verification standard}
  materiality_micro: {value: 10 %, source: *vvs}

definitions:
  gwp:
    table: project
    source: para. 8
    value: coalesce(declared_gwp, default_gwp)
  capture_efficiency:
    table: project
    source: para. 11
    value: coalesce(declared_capture, default_capture)
  legal_destruction:
    table: project
    source: para. 8
    value: coalesce(declared_destruction, CASE WHEN NOT requires_control THEN 0 END)
  leakage:
    table: project
    source: para. 17
    value: coalesce(declared_leakage, CASE WHEN NOT equipment_transferred THEN 0 END)
  efficiency:
    table: burners
    source: paras. 14 and 15
    value: >
      CASE WHEN gas_use = 'gainful' THEN gainful_efficiency
      WHEN flare_kind = 'enclosed' THEN enclosed_flare_efficiency
      ELSE open_flare_efficiency END
  time_on_without_log:
    table: burners
    source: paras. 14 and 15
    value: CASE WHEN gas_use = 'gainful' THEN 1 ELSE 0 END
  gas:
    table: runs
    source: annex 2, 3.7 and 4.3
    value: >
      CASE WHEN side = 'baseline' THEN least(printed_gas, balanced_gas)
      ELSE greatest(printed_gas, balanced_gas) END
  quantile:
    table: families
    source: *statistics
    value: >
      CASE WHEN side = 'project' OR variation <= variation_for_all THEN 1.0
      WHEN variation <= variation_for_q3 THEN 0.75
      WHEN variation <= variation_for_q2 THEN 0.5
      WHEN variation <= variation_for_q1 THEN 0.25 END
  kept:
    table: runs
    source: *statistics
    value: coalesce(factor <= cut_off, false)
  materiality:
    table: claims
    source: *vvs
    value: CASE WHEN scale = 'micro' THEN materiality_micro ELSE materiality_small END

rules:
  # Applicability

  - id: charcoal.activity
    title: The activity is eligible, and its baseline is open-ended
    source: para. 1 and footnote 1
    table: project
    require: activity IN ('replacement', 'retrofit', 'upgrade', 'greenfield') AND open_ended_baseline
    severity: CAR
    message: Only a replacement, a retrofit or a new plant, in place of kilns that vent, is eligible.
    action: Use a methodology that covers this activity.
    if_unknown: Give ‘activity’ and ‘open_ended_baseline’.

  - id: charcoal.regulation
    title: No rule requires methane control, or most producers ignore it
    source: para. 2 and footnote 2
    table: project
    require: requires_control = false OR compliance_rate < compliance_limit
    show: requires_control
    severity: CAR
    message: Local rules require methane control, and non-compliance is not widespread.
    action: Show that the methodology applies, or withdraw the claim.
    if_unknown: Give ‘requires_methane_control’ under ‘regulation’, and if it is true, ‘compliance_rate’.

  - id: charcoal.compliance-evidence
    title: Non-compliance rests on an accepted kind of evidence
    source: para. 2(b)
    table: project
    when: coalesce(requires_control, false)
    require: compliance_evidence IN ('control_groups', 'enforcement_data', 'official_reports')
    severity: CAR
    message: The compliance rate rests on evidence that the methodology does not accept.
    action: Use yearly data from control groups or on enforcement, or official reports.
    if_unknown: Give the kind of ‘evidence’ under ‘regulation’.

  - id: charcoal.same-biomass
    title: The raw material's type and source are unchanged
    source: para. 4
    table: project
    require: same_biomass
    severity: CAR
    message: The project changed the type or the source of the raw material.
    action: Claim only for charcoal made from the baseline's raw material.
    if_unknown: Give ‘same_biomass’.

  - id: charcoal.size-limit
    title: The reductions are within the small-scale limit
    source: para. 5
    table: project
    require: yearly_reductions <= yearly_limit
    show: reductions
    severity: CAR
    message: Scaled to a year, the reductions exceed the methodology's limit.
    action: Use a large-scale methodology, or agree with the verifier how the claim is capped.
    if_unknown: Settle the findings that leave the reductions without a figure.

  # The terms of equations 1 to 8

  - id: charcoal.raw-material
    title: The raw material's moisture is recorded
    source: paras. 8 and 20(a)
    table: project
    require: CASE WHEN dry_raw_material IS NOT NULL THEN true END
    severity: CAR
    message: The raw material has no dry mass.
    if_unknown: Give ‘moisture’ and ‘basis’ under ‘raw_material’. Equations 1 and 5 need the dry mass.

  - id: charcoal.production
    title: The charcoal and its moisture are recorded
    source: para. 20(b)
    table: project
    require: CASE WHEN produced IS NOT NULL AND dry_charcoal IS NOT NULL THEN true END
    severity: CAR
    message: The charcoal has no dry mass.
    if_unknown: Give ‘produced’ with its ‘mass’, ‘moisture’ and ‘basis’.

  - id: charcoal.production-possible
    title: The period's charcoal weighs less than its wood
    source: para. 20(a) and (b)
    table: project
    when: produced IS NOT NULL AND dry_raw_material IS NOT NULL
    require: coalesce(dry_charcoal, produced) <= dry_raw_material
    show: [produced, dry_raw_material]
    severity: CAR
    message: More charcoal was produced than there was dry raw material.
    action: Check both masses and their units.

  - id: charcoal.legal-destruction
    title: The baseline allows for the methane that the law requires to be destroyed
    source: para. 8
    table: project
    when: coalesce(requires_control, declared_destruction IS NULL)
    require: legal_destruction > 0
    severity: CL
    message: Local rules require methane control, yet the baseline deducts nothing for it.
    action: Give the ‘legal_destruction’ that the rules require, or explain why it is zero.
    if_unknown: Give ‘legal_destruction’. Equation 1 needs it unless no rule requires control.

  - id: charcoal.gwp
    title: A GWP other than the printed one has a source
    source: para. 8
    table: project
    when: gwp <> default_gwp
    require: gwp_source IS NOT NULL
    show: gwp
    severity: CL
    message: The project's own GWP was used, and nothing says where it comes from.
    action: Give ‘gwp_source’, or remove the GWP under ‘methodology’.

  - id: charcoal.capture-efficiency
    title: A capture efficiency other than the default has a source
    source: para. 11
    table: project
    when: capture_efficiency <> default_capture
    require: capture_source IS NOT NULL
    show: capture_efficiency
    severity: CL
    message: The project's own capture efficiency was used, and nothing says where it comes from.
    action: Give ‘capture_efficiency_source’, or remove ‘capture_efficiency’.

  - id: charcoal.transport
    title: Trucks and distances are recorded
    source: paras. 10 and 20(c)
    table: project
    require: CASE WHEN transport IS NOT NULL THEN true END
    severity: CAR
    message: Transport has no figure.
    if_unknown: Give ‘produced’, and both hauls and the ‘emission_factor’ under ‘transport’. A distance may be 0 km.

  - id: charcoal.energy
    title: Electricity, fuel and support fuel are recorded
    source: paras. 9, 16 and 20(d)
    table: project
    require: CASE WHEN power IS NOT NULL AND support_fuel IS NOT NULL THEN true END
    severity: CAR
    message: Energy has no figure.
    if_unknown: Give ‘power’ or ‘power_emissions’, and ‘support_fuel’ or ‘support_fuel_emissions’. Write 0 t for none.

  - id: charcoal.leakage
    title: Leakage from transferred equipment is considered
    source: para. 17
    table: project
    require: equipment_transferred = false OR leakage > 0
    show: equipment_transferred
    severity: CL
    message: Equipment was transferred from or to another activity, yet the leakage is zero.
    action: Give the ‘leakage’, or explain why there is none.
    if_unknown: Give ‘equipment_transferred’, and if it is true, ‘leakage’.

  - id: charcoal.baseline-demonstration
    title: The baseline use of the raw material is demonstrated every year
    source: para. 21
    table: project
    require: demonstrations >= greatest(round(years, 0), 1)
    show: demonstrations
    severity: CAR
    message: Since the period began, there have been fewer demonstrations than years.
    action: Show for each year that open-ended kilns would have used this raw material.
    if_unknown: Give the dates of the ‘baseline_demonstrations’.

  - id: charcoal.scrapping
    title: A programme's old kilns are scrapped, one for one
    source: para. 22
    table: project
    when: scrapping
    require: scrapped >= installed AND scrapping_verified
    show: scrapping_verified
    severity: CAR
    message: Fewer units were scrapped than installed, or no independent party verified it.
    action: Complete the scrapping and its verification, or account for the leakage.
    if_unknown: Give ‘installed’, ‘scrapped’ and ‘independently_verified’ under ‘scrapping’.

  # The flare, or gainful use

  - id: charcoal.gainful-use
    title: The equipment that uses the gas is monitored
    source: para. 14
    table: burners
    when: gas_use = 'gainful'
    require: logged
    severity: CAR
    message: The log holds no status in the period, so all of the gas counts as vented.
    action: Supply the equipment's operating record.
    if_unknown: Give its operating log under ‘gainful_use’. Until then no downtime is deducted, so the reductions may be too high.

  - id: charcoal.flare-log
    title: The flare's temperature is logged
    source: para. 15
    table: burners
    when: gas_use = 'flared'
    require: logged
    severity: CAR
    message: The log holds no temperature in the period, so all of the gas counts as vented.
    action: Supply the flare's temperature record.
    if_unknown: Give the ‘flare’ and its ‘readings’. Until then all of the gas counts as vented.

  - id: charcoal.flare-interval
    title: The flare is logged often enough
    source: para. 15(a) and (b)
    table: burners
    when: gas_use = 'flared'
    require: >
      interval <= flare_interval_limit
      AND (usual_spacing IS NULL OR usual_spacing <= flare_interval_limit)
    severity: CAR
    message: The flare's readings are too far apart.
    action: Log the flare more often, or supply the finer record and declare its interval.
    if_unknown: Give the ‘flare’ and its ‘readings’.

  - id: charcoal.flare-basis
    title: Flow and methane are measured together, on one basis
    source: para. 15(a)
    table: burners
    when: coalesce(flare_method = 'metered', false)
    require: measured_together AND flow_basis = methane_basis
    show: measured_together
    severity: CAR
    message: Flow and methane are read at different places, or one is dry and the other wet.
    action: Measure both at one place and on one basis, or use the time fraction method.
    if_unknown: Give ‘flow_basis’ and ‘measured_together’ under ‘flare’.

  - id: charcoal.flare-metering
    title: A metered flare has a flow and a methane reading in every interval
    source: para. 15(a)
    table: intervals
    when: coalesce(flare_method = 'metered', false)
    require: flow IS NOT NULL AND fraction IS NOT NULL
    decides: metered
    severity: CAR
    message: A reading is missing, so these intervals took the highest methane rate of the period.
    action: Supply the readings, or use the time fraction method.

  - id: charcoal.metered-share
    title: The metered methane is roughly what the kilns' factor says is captured
    source: paras. 11 and 15(a)
    table: project
    when: metered_share IS NOT NULL
    require: metered_share BETWEEN least_metered_share AND most_metered_share
    severity: CL
    message: >
      The meter and the project's factor disagree. Gas may pass the meter by, or the factor may
      be too low, and either would overstate the reductions.
    action: Check the meter, the analyser and the factor, and explain the difference.

  - id: charcoal.flare-on
    title: The flare is alight
    source: para. 15
    table: intervals
    when: gas_use = 'flared' AND temperature IS NOT NULL
    require: temperature > flame_temperature
    decides: burning
    effect: vented_effect
    severity: NOTE
    message: The flare was not above the temperature limit, so its methane counts as vented.

  - id: charcoal.equipment-on
    title: The equipment that uses the gas operates
    source: para. 14
    table: intervals
    when: gas_use = 'gainful' AND operating IS NOT NULL
    require: operating
    decides: burning
    effect: vented_effect
    severity: NOTE
    message: The equipment was off, so its methane counts as vented.

  - id: charcoal.continuous-record
    title: The flame's temperature, or the equipment's status, has no gaps
    source: paras. 14 and 15
    table: intervals
    require: temperature IS NOT NULL OR operating IS NOT NULL
    decides: burning
    effect: vented_effect
    severity: FAR
    message: Nothing shows that the gas was burnt, so its methane counts as vented.
    action: Keep the record unbroken, and claim nothing for these intervals.

  - id: data.duplicates
    title: No stamp has conflicting values
    source: paras. 14 and 15
    table: readings
    require: NOT conflicting
    show: value
    severity: FAR
    message: Rows with one stamp disagree, so the reading counts as missing.
    action: Find out why the log repeats, and export it once.

  - id: data.range
    title: No reading is impossible
    source: paras. 14 and 15
    table: readings
    require: NOT impossible
    show: value
    severity: FAR
    message: No instrument could truly read this, so it counts as missing.
    action: Check the instrument and its wiring.

  - id: data.units
    title: The files state the units that are declared
    source: paras. 14 and 15
    table: readings
    require: NOT other_unit
    severity: CL
    message: The file gives this column another unit than the project file does. The project file's was used.
    action: Correct the ‘unit’, or show from the instrument's data sheet that the file's label is wrong.

  # Emission factors

  - id: charcoal.baseline-factor
    title: The baseline's factor comes from experiments
    source: para. 8
    table: factors
    when: side = 'baseline'
    require: CASE WHEN method IN ('families', 'regression') THEN true END
    severity: CAR
    message: The baseline's factor was not measured.
    if_unknown: Give the test runs or the regression under ‘baseline_factor’. A bare value shows neither.

  - id: charcoal.project-factor
    title: The project's factor is measured by one of the annexes
    source: paras. 12 and 13
    table: factors
    when: side = 'project'
    require: method IN ('families', 'regression')
    show: [method, factor]
    severity: CAR
    message: The project's factor is a bare value. A default serves for ex ante estimates only.
    action: Measure the project's kilns by annex 1, 2 or 3, and give the data.
    if_unknown: Give the test runs or the regression under ‘project_factor’.

  - id: charcoal.factor-plausible
    title: The factor is one that a kiln could have
    source: paras. 8 and 12
    table: factors
    when: factor IS NOT NULL
    require: factor <= plausible_factor
    severity: CL
    message: The factor is far above what kilns emit.
    action: Check its unit, and that it is per tonne of dry raw material and not of charcoal.

  - id: charcoal.batches
    title: Every batch of the project's kilns is monitored
    source: para. 12(a)
    table: factors
    when: side = 'project' AND coalesce(method = 'regression', false)
    require: batch_share BETWEEN least_batch_share AND most_batch_share
    severity: CAR
    message: The batches' dry wood is not the period's. Wood in no batch took the line's highest factor.
    action: List every batch of the period, and no other.
    if_unknown: Give the ‘batches’, each with its wood, temperature and yield.

  - id: charcoal.kiln-design
    title: The project's kilns are of the make and design that was tested
    source: para. 12(b)
    table: families
    when: side = 'project'
    require: same_design
    show: [family, same_design]
    severity: CAR
    message: The factor is applied to kilns of another make or design.
    action: Test each make and design as a family of its own.
    if_unknown: Give the family's ‘same_design’.

  # Annex 1

  - id: charcoal.trials
    title: Each trial is within the annex's temperatures and durations
    source: *trials
    table: trials
    require: >
      temperature BETWEEN trial_least_temperature AND trial_most_temperature
      AND duration BETWEEN trial_least_duration AND trial_most_duration
    severity: CAR
    message: The trial ran too cool or too hot, or too briefly or too long.
    action: Repeat it within the limits, or leave it out of the regression.
    if_unknown: Give each trial's ‘duration’.

  - id: charcoal.trial-yield
    title: No trial yields more than it was given
    source: annex 1, laboratory steps 2 and 4
    table: trials
    when: charcoal_yield IS NOT NULL
    require: charcoal_yield + factor < 1
    show: [charcoal_yield, factor]
    severity: CAR
    message: The trial's charcoal and methane weigh as much as its raw material.
    action: Check its figures and their units.

  - id: charcoal.laboratory
    title: A certified laboratory analysed the trials' gas
    source: annex 1, laboratory step 3
    table: factors
    when: coalesce(method = 'regression', false)
    require: certified_laboratory
    severity: CAR
    message: The laboratory is not certified.
    action: Repeat the analyses in a certified laboratory, on a calibrated chromatograph.
    if_unknown: Give the regression's ‘certified_laboratory’.

  - id: charcoal.regression-slope
    title: Methane rises with temperature, as the annex presumes
    source: annex 1, para. 1
    table: factors
    when: coalesce(method = 'regression', false)
    require: slope > 0
    severity: CL
    message: The trials' line does not rise with temperature.
    action: Check the trials, or explain why the annex still applies.

  - id: charcoal.regression-range
    title: The kilns' temperature is within the trials' range
    source: annex 1, field step 2; para. 12(a)
    table: conditions
    require: temperature BETWEEN coolest_trial AND hottest_trial
    show: batch
    decides: valid
    severity: CAR
    message: >
      The line does not hold at this temperature. A field mean gives no factor, and a batch
      takes at least the line's highest.
    action: Add trials that cover the kilns' temperature, or measure them by annex 2 or 3.
    if_unknown: Give the ‘field’ temperatures, or each batch's. A batch with none takes the line's highest factor.

  - id: charcoal.regression-yield
    title: The kilns' yield is within the trials' range
    source: annex 1, field step 2; para. 12(a)
    table: conditions
    require: charcoal_yield BETWEEN least_yield AND most_yield
    show: batch
    severity: CAR
    message: The kilns' yield is outside the trials' range, so the line is not shown to hold for them.
    action: Add trials that cover the kilns' yield, or measure them by annex 2 or 3.
    if_unknown: Give the ‘yield’ of the trials, and of each field kiln or batch.

  - id: charcoal.field-readings
    title: Kiln temperatures are read hourly, at five points or more
    source: annex 1, field steps 1 and 2
    table: firings
    require: interval <= field_interval_limit AND points >= field_points
    severity: CAR
    message: The kiln's temperature was read too seldom, or at too few points.
    action: Measure it again, across the kiln and throughout the pyrolysis.
    if_unknown: Give the ‘interval’ and the ‘points’ of each field kiln or batch.

  # Annexes 2 and 3

  - id: charcoal.runs
    title: Each family has enough test runs
    source: annex 2, 2.0 and 6.0
    table: families
    require: runs >= least_runs
    show: family
    severity: CAR
    message: The family has too few test runs.
    action: Run more cycles on the selected kiln.

  - id: charcoal.run-data
    title: Each run's factor can be recomputed from its test data
    source: annex 2, 5.0; annex 3, 8.0
    table: families
    require: CASE WHEN bare_runs = 0 THEN true END
    show: family
    severity: CAR
    message: A run has no test data.
    if_unknown: Give each run's ‘mass_balance’ or ‘helium’ data. A bare ‘factor’ is used as it stands.

  - id: charcoal.variation
    title: A baseline family's runs agree closely enough for their plain mean
    source: *statistics
    table: families
    when: side = 'baseline' AND variation IS NOT NULL
    require: variation <= variation_for_all
    show: [family, factor]
    severity: NOTE
    message: The runs scatter, so the family's factor is the mean of the lower ones only, or zero.

  - id: charcoal.tester
    title: An independent party tested the baseline's kilns
    source: annex 2, 3.1
    table: families
    when: side = 'baseline'
    require: independent_tester
    show: [family, independent_tester]
    severity: CAR
    message: The tests were not run by an independent, certified party.
    action: Have them repeated by one.
    if_unknown: Give the family's ‘independent_tester’.

  - id: charcoal.scale
    title: The wood was weighed precisely enough
    source: annex 2, 3.2
    table: families
    require: scale_error <= scale_error_limit
    show: family
    severity: CAR
    message: The scale is not precise enough.
    action: Repeat the tests with a calibrated industrial scale.
    if_unknown: Give the family's ‘scale_error’.

  - id: charcoal.final-report
    title: The tests have a final report
    source: annex 2, 5.0; annex 3, 8.0
    table: families
    require: CASE WHEN final_report IS NOT NULL THEN true END
    show: [family, final_report]
    severity: CAR
    message: The tests have no final report.
    if_unknown: Name the family's ‘final_report’.

  - id: charcoal.wood-samples
    title: The wood's moisture comes from enough disks, by diameter class, dried as required
    source: *moisture
    table: runs
    require: >
      disks BETWEEN least_disks AND most_disks AND widest_class <= class_width_limit
      AND oven_temperature BETWEEN least_oven_temperature AND most_oven_temperature
    show: [family, run]
    severity: CAR
    message: The number of disks, the width of a class or the oven's temperature is outside its limits.
    action: Repeat the run, and sample its wood as the annex sets out.
    if_unknown: Give the ‘classes’, ‘disks’ and ‘oven_temperature’ of each run's wood.

  - id: charcoal.wood-proportions
    title: The disks follow the stack's diameter classes
    source: annex 2, 3.3, step 4
    table: runs
    when: disks IS NOT NULL
    require: sample_mismatch <= sample_mismatch_limit AND unsampled_classes = 0
    show: [family, run]
    severity: CL
    message: >
      The disks are not spread as the logs are. A class with no disk took the most conservative
      moisture found.
    action: Explain how the samples were chosen.

  - id: charcoal.gas-samples
    title: A mass balance samples the gas every six hours, from ignition to sealing
    source: annex 2, 3.6
    table: runs
    when: method <> 'helium'
    require: >
      longest_gap <= gas_sample_interval AND late_start <= first_gas_sample
      AND early_stop <= gas_sample_interval
    show: [family, run]
    severity: CAR
    message: Part of the run has no gas sample.
    action: Supply the missing samples, or repeat the run.
    if_unknown: Give each run's ‘ignition’ and ‘sealing’, and the ‘time’ of each sample.

  - id: charcoal.helium-protocol
    title: Helium tracing is analysed often enough, with enough helium
    source: annex 3, 4.0 and 6.0
    table: runs
    when: method = 'helium'
    require: longest_gap <= helium_interval_limit AND least_helium >= helium_floor
    show: [family, run]
    severity: CAR
    message: The analyses are too far apart, or the flue gas held too little helium.
    action: Supply the missing analyses, or repeat the run.

  - id: charcoal.helium-span
    title: The analyses span the run, from ignition to sealing
    source: annex 3, 4.0 and 7.4
    table: runs
    when: method = 'helium'
    require: late_start <= 0 AND early_stop <= 0
    show: [family, run]
    severity: CAR
    message: Part of the run was not analysed, and its methane is not in the factor.
    action: Supply the missing analyses, or repeat the run.
    if_unknown: Give each run's ‘ignition’ and ‘sealing’.

  - id: charcoal.helium-purity
    title: The helium is pure enough
    source: annex 3, 2.0
    table: runs
    when: method = 'helium'
    require: purity >= helium_purity
    show: [family, run]
    severity: CAR
    message: The helium is below the standard purity.
    action: Repeat the run with purer helium.

  - id: charcoal.helium-dilution
    title: The helium is a negligible part of the flue gas
    source: annex 3, 6.0 and 7.3
    table: runs
    when: method = 'helium'
    require: most_helium <= helium_ceiling
    show: [family, run]
    severity: CL
    message: There is too much helium to neglect beside the flue gas, as the annex's equation does.
    action: Check the analyses and their unit.

  - id: charcoal.helium-meter
    title: The helium's flow meter is precise enough, and calibrated for helium
    source: annex 3, 2.0 and 7.1
    table: families
    when: helium_runs > 0
    require: meter_error <= helium_meter_limit AND calibrated_for_helium
    show: [family, calibrated_for_helium]
    severity: CAR
    message: The flow meter is not precise enough, or is calibrated for another gas.
    action: Repeat the runs with a suitable meter.
    if_unknown: Give the family's ‘helium_meter_error’ and ‘calibrated_for_helium’.

  # Impossible test data. Such a run has no factor, and so neither has its family.

  - id: charcoal.gas-composition
    title: The fractions of a gas analysis add up to about the whole
    source: annex 2, 4.2; annex 3, 7.2
    table: analyses
    require: gases <= most_gases AND (method = 'helium' OR gases >= least_gases)
    decides: possible
    severity: CAR
    message: The fractions of this analysis cannot be those of one gas.
    action: Correct it from the laboratory's record.

  - id: charcoal.helium-background
    title: The flue gas holds more helium than air does
    source: annex 3, 6.0
    table: analyses
    when: method = 'helium'
    require: helium > helium_background
    decides: possible
    severity: CAR
    message: No injected helium reached the analyser, so the flue gas has no flow.
    action: Correct the analysis from the chromatograph's record, or repeat the run.

  - id: charcoal.run-analyses
    title: A run rests on possible analyses only
    source: annex 2, 4.2; annex 3, 7.2
    table: runs
    when: method <> 'factor'
    require: analyses_possible
    show: [family, run]
    decides: possible
    severity: CAR
    message: The run has an impossible analysis, so neither it nor its family has a factor.
    action: Correct the analysis, or replace the run.

  - id: charcoal.run-yield
    title: A run gives less charcoal and methane than it had wood
    source: annex 2, 3.7
    table: runs
    when: method <> 'factor'
    require: coalesce(charcoal, 0) + coalesce(methane, 0) < dry_wood
    show: [family, run, dry_wood, charcoal, methane]
    decides: possible
    severity: CAR
    message: More came out of the kiln than went in, so neither the run nor its family has a factor.
    action: Check the run's masses, flows and units, or replace it.

  - id: charcoal.mass-balance
    title: A run's mass balance has a solution
    source: annex 2, 3.7 and 4.3
    table: runs
    when: method = 'mass_balance' AND analyses_possible
    require: printed_gas > 0 AND coalesce(balanced_gas > 0, false)
    show: [family, run]
    decides: possible
    severity: CAR
    message: No mass of gas balances these data, so neither the run nor its family has a factor.
    action: Check the run's condensate, nitrogen and masses, or replace it.

  # Claims

  - id: claim.total
    title: The claim is no less conservative than the recomputed figure
    source: para. 19
    table: claims
    require: excess <= claim_tolerance
    show: [claimed, recomputed]
    effect: correction
    severity: CAR
    message: The claim is less conservative than the figure recomputed from the evidence.
    action: Correct the claim, or the evidence that it rests on.
    if_unknown: Settle the findings that leave this figure unknown.

verifier:
  - id: verifier.general-guidance
    source: preamble
    text: The project follows the CDM's general guidance for small-scale projects, on additionality and on leakage from biomass.
  - id: verifier.declarations
    source: paras. 1, 2, 4 and 21
    text: Documents bear out the declared activity, regulation, compliance rate, raw material and yearly demonstrations.
  - id: verifier.other-gases
    source: para. 3
    text: Apart from leakage, the project makes no relevant change to greenhouse gases other than methane.
  - id: verifier.type-i
    source: para. 6
    text: Any heat or electricity generated from the gas is accounted for under a Type I methodology.
  - id: verifier.boundary
    source: paras. 7 and 14
    text: The boundary takes in the baseline's sites, the plant, the routes between them, and any equipment that uses the gas.
  - id: verifier.operation
    source: para. 12(b)
    text: The project's kilns were tested after installation under typical conditions, and are run as their maker instructs.
  - id: verifier.flare
    source: para. 15 and footnote 4
    text: The flare is of the declared kind. Its log is the unedited record of calibrated instruments that suit a hot, tarry gas, and the PDD describes the integration.
  - id: verifier.records
    source: paras. 10, 16 and 20
    text: Records bear out the masses, moistures, trucks, distances and energy. Moisture was sampled representatively, all equipment is counted, and the factors follow AMS-I.D and the fossil fuel tool.
  - id: verifier.double-counting
    source: para. 18
    text: Nothing is counted twice with other projects that supply the raw material or use the charcoal.
  - id: verifier.programme
    source: para. 22
    text: A programme that neglects leakage because of scrapping declares it, and stored the old equipment until it was counted.
  - id: verifier.regression
    source: annex 1
    text: For a regression, the trials were repeated on the project's raw material in a rotary kiln, a straight line suits them under the Board's guidance, and the field kilns are representative.
  - id: verifier.families
    source: annex 2, 2.0 and 6.0; annex 3
    text: Each family is homogeneous and its tested kiln representative. No run was left out, and each baseline production is the family's yearly output before the project.
  - id: verifier.past-operation
    source: annexes 2 and 3
    text: The baseline's kilns are a defined set that ran under constant conditions, and the tests reproduced them.
  - id: verifier.test-procedure
    source: annex 2, 3.3 to 3.6 and 5.0; annex 3, 3.0 to 5.0 and 8.0
    text: The final reports are attached to the PDD. They show the staff, apparatus, sampling and drying that the annexes describe, and bear out the declared tester, scale and meter.
  - id: verifier.sealing
    source: annex 3
    text: For helium tracing, the kiln was sealed to best practice, and the helium was injected steadily into the chimney.

interpretations:
  - id: reading.dry-mass
    source: paras. 8 and 10
    text: Raw material counts dry, except in transport, where it counts as hauled.
  - id: reading.size-limit
    source: para. 5
    table: project
    when: years <> 1
    text: The yearly limit applies in proportion to the period's length.
  - id: reading.instruments
    source: para. 20
    table: project
    when: instruments > 0
    text: The methodology sets no rules on calibration, so the project file's instruments were not judged.
  - id: reading.gainful-use
    source: para. 14
    table: burners
    when: gas_use = 'gainful'
    text: Gainful use emits nothing while its equipment is logged as operating. Downtime counts as vented, as in equation 7. With no log, none is deducted.
  - id: reading.flare-on
    source: para. 15
    table: burners
    when: gas_use = 'flared'
    text: The flare is on only above the temperature limit. At the limit, or with no reading, it is off. The paragraph's own equations and efficiencies apply, and not the flaring tool that it names at its end.
  - id: reading.metered
    source: equation 6
    table: intervals
    when: flare_method = 'metered'
    text: Methane's density at normal conditions is that of TOOL08's equation 10. An interval that lacks a flow or a fraction takes the period's highest methane rate.
  - id: reading.time-fraction
    source: equation 7
    table: burners
    when: flare_method = 'time_fraction'
    text: The fractions are of the whole period. As printed, the equation takes all of the kilns' methane, the fugitive part included.
  - id: reading.regression
    source: annex 1
    table: factors
    when: method = 'regression'
    text: The line is fitted by least squares. It is read at the field kilns' mean temperature, or at each batch's and weighted by dry wood, and never below zero.
  - id: reading.statistics
    source: *statistics
    table: families
    when: side = 'baseline'
    text: The standard deviation is the sample's, and quartiles are inclusive, as in QUARTILE.INC. Families are weighted by production. A single run has no deviation, and gives zero.
  - id: reading.project-mean
    source: para. 12(b); annex 2, 6.0
    table: families
    when: side = 'project'
    text: Dropping the higher runs would understate the project's emissions, so each of its families takes the plain mean.
  - id: reading.helium
    source: annex 3, 6.0 to 8.0
    table: runs
    when: method = 'helium'
    text: The air's helium is deducted from each analysis, and the least helium is judged before that. Methane is integrated by trapezoids from the first analysis to the last, and raised for fugitive losses.
  - id: misprint.deleted-text
    kind: misprint
    source: second paras. 14 and 15
    text: The text is a copy with tracked changes. The two paragraphs under Monitoring that repeat these numbers are deleted text, and are not applied.
  - id: misprint.support-fuel
    kind: misprint
    source: equation 2; paras. 9(e) and 16
    table: project
    when: support_fuel > 0
    text: Equation 2 omits the support fuel that para. 9(e) lists and para. 16 puts under power. It is counted once, as a term of its own.
  - id: misprint.gas-density
    kind: misprint
    source: *density
    table: runs
    when: method = 'mass_balance'
    text: The gas density is printed with 0.224 for the molar volume, and with a stray term. It is taken as the sum of molar mass times mole fraction, over 22.4.
  - id: misprint.swapped-sums
    kind: misprint
    source: annex 2, 4.3
    table: runs
    when: method = 'mass_balance'
    text: The sums for the gas and for the condensate are printed the wrong way round. Each is taken as the sum of its own samples.
  - id: misprint.gas-mass
    kind: misprint
    source: annex 2, 3.7 and 4.3
    table: runs
    when: method = 'mass_balance'
    text: The printed MNC lacks the signs that the balance in 3.7 gives, which makes it about a third as large. The baseline takes the lower of the two, and the project's kilns the higher.
  - id: misprint.quartile
    kind: misprint
    source: *statistics
    table: runs
    when: quantile < 1 AND factor = cut_off
    text: The formula keeps the runs at or below the quartile, and the prose only those below it. The formula is followed.

clauses:
  - {clause: Preamble, about: General guidance, by: verifier.general-guidance}
  - {clause: "1", about: Eligible activities, by: [charcoal.activity, verifier.declarations]}
  - {clause: "2", about: Local regulation, by: [charcoal.regulation, charcoal.compliance-evidence, verifier.declarations]}
  - {clause: "3", about: Other greenhouse gases, by: verifier.other-gases}
  - {clause: "4", about: The same biomass, by: [charcoal.same-biomass, verifier.declarations]}
  - {clause: "5", about: The size limit, by: charcoal.size-limit}
  - {clause: "6", about: Heat and electricity, by: verifier.type-i}
  - {clause: "7", about: The boundary, by: verifier.boundary}
  - {clause: "8", about: Baseline emissions, by: [charcoal.raw-material, charcoal.baseline-factor, charcoal.factor-plausible, charcoal.legal-destruction, charcoal.gwp], note: Calculated by equation 1}
  - {clause: "9", about: Project emissions, by: charcoal.energy, note: "Calculated by equation 2, with support fuel"}
  - {clause: "10", about: Transport, by: [charcoal.transport, verifier.records], note: Calculated by equation 3}
  - {clause: "11", about: Fugitive emissions, by: charcoal.capture-efficiency, note: Calculated by equations 4 and 5}
  - {clause: "12, 13", about: The project's factor and its default, by: [charcoal.project-factor, charcoal.factor-plausible]}
  - {clause: 12(a), about: Temperature and yield of each batch, by: [charcoal.batches, charcoal.regression-range, charcoal.regression-yield, charcoal.field-readings]}
  - {clause: 12(b), about: Kilns of one make and design, by: [charcoal.kiln-design, verifier.operation]}
  - {clause: "14", about: Gainful use, by: [charcoal.gainful-use, charcoal.equipment-on, charcoal.continuous-record, verifier.boundary]}
  - {clause: "15", about: The flare's record, by: [charcoal.flare-log, charcoal.flare-interval, charcoal.flare-on, charcoal.continuous-record, data.duplicates, data.range, data.units, verifier.flare]}
  - {clause: 15(a), about: A metered flare, by: [charcoal.flare-basis, charcoal.flare-metering, charcoal.metered-share], note: Calculated by equation 6}
  - {clause: 15(b), about: The time fraction, note: Calculated by equation 7}
  - {clause: "16", about: Electricity and fuel, by: [charcoal.energy, verifier.records]}
  - {clause: "17", about: Leakage, by: charcoal.leakage}
  - {clause: "18", about: Double counting, by: verifier.double-counting}
  - {clause: "19", about: Emission reductions, by: claim.total, note: Calculated by equation 8}
  - {clause: "20", about: What is monitored, by: [charcoal.raw-material, charcoal.production, charcoal.production-possible, charcoal.transport, charcoal.energy, verifier.records]}
  - {clause: Second 14 and 15, about: Flow meters and flare maintenance, note: Deleted text}
  - {clause: "21", about: The yearly demonstration of the baseline, by: [charcoal.baseline-demonstration, verifier.declarations]}
  - {clause: "22", about: Scrapping under a programme, by: [charcoal.scrapping, verifier.programme]}
  - {clause: "Annex 1, 1", about: Laboratory trials and the line, by: [charcoal.trials, charcoal.trial-yield, charcoal.laboratory, charcoal.regression-slope, verifier.regression], note: Fitted by least squares}
  - {clause: "Annex 1, 2", about: Field trials, by: [charcoal.regression-range, charcoal.regression-yield, charcoal.field-readings, verifier.regression]}
  - {clause: "Annex 2, introduction and 1.0", about: Scope and outline, by: verifier.past-operation}
  - {clause: "Annex 2, 2.0", about: Families and runs, by: [charcoal.runs, verifier.families]}
  - {clause: "Annex 2, 3.1", about: An independent tester, by: charcoal.tester}
  - {clause: "Annex 2, 3.2", about: Weighing the wood, by: charcoal.scale}
  - {clause: "Annex 2, 3.3", about: The wood's moisture, by: [charcoal.wood-samples, charcoal.wood-proportions, verifier.test-procedure], note: Calculated by diameter class}
  - {clause: "Annex 2, 3.4 and 3.5", about: "Apparatus, staff and procedure", by: verifier.test-procedure}
  - {clause: "Annex 2, 3.6", about: Gas sampling, by: [charcoal.gas-samples, verifier.test-procedure]}
  - {clause: "Annex 2, 3.7 and 4.0", about: The mass balance, by: [charcoal.gas-composition, charcoal.run-analyses, charcoal.run-yield, charcoal.mass-balance], note: "Calculated as printed and as balanced; the definition gas chooses"}
  - {clause: "Annex 2, 5.0", about: A run's factor and the final report, by: [charcoal.run-data, charcoal.final-report]}
  - {clause: "Annex 2, 6.0", about: Statistical treatment, by: [charcoal.runs, charcoal.variation, verifier.families], note: The definitions quantile and kept}
  - {clause: "Annex 3, introduction and 1.0", about: Scope and sealing, by: [verifier.past-operation, verifier.families, verifier.sealing], note: "The factor is raised for fugitive losses. Annex 2's rules on runs, tester, scale and wood apply too"}
  - {clause: "Annex 3, 2.0 and 7.1", about: The helium and its meter, by: [charcoal.helium-purity, charcoal.helium-meter]}
  - {clause: "Annex 3, 3.0 to 5.0", about: Staff and procedure, by: [charcoal.helium-protocol, charcoal.helium-span, verifier.test-procedure]}
  - {clause: "Annex 3, 6.0", about: How much helium, by: [charcoal.helium-protocol, charcoal.helium-background, charcoal.helium-dilution, verifier.sealing]}
  - {clause: "Annex 3, 7.2 to 7.4", about: The methane of a run, by: [charcoal.gas-composition, charcoal.run-analyses, charcoal.run-yield], note: Integrated by trapezoids}
  - {clause: "Annex 3, 8.0", about: A run's factor and the final report, by: [charcoal.run-data, charcoal.final-report]}
