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
  idle_meter_rate: {value: 25 %, source: *own, about: "Below this share of its usual rate, a flare's meter is idle"}
  idle_methane_limit: {value: 30 %, source: *own}
  unmetered_limit: {value: 5 %, source: *own}
  hottest_flame: {value: 1600 degC, source: *own}
  unchanged_limit: {value: 10 h, source: *own}
  status_interval_limit: {value: 1 h, source: *own}
  status_hold_limit: {value: 31 days, source: *own}
  status_tail_limit: {value: 50 %, source: *own, about: The most of the period that may rest on the log's last status}
  plausible_factor: {value: 100 kg/t, source: *own}
  least_project_factor: {value: 0.1 kg/t, source: *own}
  most_capture: {value: 99 %, source: *own}
  least_charcoal_yield: {value: 10 %, source: *own}
  least_share_of_tested_yield: {value: 75 %, source: *own}
  least_share_of_tested_moisture: {value: 50 %, source: *own}
  largest_batch: {value: 1000 t, source: *own}
  least_wood_moisture: {value: 5 %, source: *own}
  most_wood_moisture: {value: 150 %, source: *own}
  largest_truck: {value: 100 t, source: *own}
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
  least_trials: {value: 5, source: *own}
  least_trial_temperatures: {value: 3, source: *own}
  least_r_squared: {value: 0.7, source: *own}
  least_batch_share: {value: 98 %, source: *own}
  most_batch_share: {value: 102 %, source: *own}

  least_runs: {value: 8, source: "annex 2, sections 2.0 and 6.0"}
  equal_factors_limit: {value: 50 %, source: *own}
  similar_runs_limit: {value: 75 %, source: *own}
  in_step_limit: {value: 0.99, source: *own}
  in_step_analyses: {value: 10, source: *own, about: The fewest analyses from which two runs can be seen to move in step}
  scale_error_limit: {value: 2 %, source: "annex 2, section 3.2"}
  class_width_limit: {value: 6 cm, source: &moisture "annex 2, section 3.3"}
  least_disks: {value: 60, source: *moisture}
  most_disks: {value: 70, source: *moisture}
  least_oven_temperature: {value: 101 degC, source: *moisture}
  most_oven_temperature: {value: 105 degC, source: *moisture}
  sample_mismatch_limit: {value: 5 %, source: *own}
  gas_sample_interval: {value: 6 h, source: "annex 2, section 3.6"}
  first_gas_sample: {value: 7 h, source: "annex 2, section 3.6: six hours from the purge, an hour in"}
  least_gases: {value: 97 %, source: *own}
  most_gases: {value: 103 %, source: *own}
  most_hydrogen: {value: 20 %, source: *own}
  late_sample_limit: {value: 1 h, source: *own}
  balance_mass_CO2: {value: 44 kg/kmol, source: &density "annex 2, section 4.2"}
  balance_mass_CO: {value: 28 kg/kmol, source: *density}
  balance_mass_O2: {value: 32 kg/kmol, source: *density}
  balance_mass_H2: {value: 2 kg/kmol, source: *density}
  balance_mass_N2: {value: 28 kg/kmol, source: *density}
  balance_mass_CH4: {value: 16 kg/kmol, source: *density}
  balance_molar_volume: {value: 22.4 m3/kmol, source: *density}
  balance_ice_point: {value: 273 K, source: *density}
  air_nitrogen: {value: 76.9 %, source: "annex 2, section 4.3"}
  variation_for_all: {value: 10 %, source: &statistics "annex 2, section 6.0"}
  variation_for_q3: {value: 20 %, source: *statistics}
  variation_for_q2: {value: 30 %, source: *statistics}
  variation_for_q1: {value: 40 %, source: *statistics}

  tracer_fugitive_factor: {value: 1.10, source: "annex 3, introduction"}
  helium_purity: {value: 99.995 %, source: "annex 3, section 2.0"}
  helium_meter_limit: {value: 1.5 %, source: "annex 3, section 2.0"}
  helium_interval_limit: {value: 15 min, source: "annex 3, section 4.0"}
  helium_floor: {value: 0.02 %, source: "annex 3, section 6.0"}
  helium_ceiling: {value: 1 %, source: *own}
  helium_background: {value: 5 ppm, source: "annex 3, section 6.0"}
  tracer_mass_CH4: {value: 16.043 kg/kmol, source: "annex 3, section 7.3"}
  tracer_molar_volume: {value: 22.413 m3/kmol, source: "annex 3, section 7.3"}

  # Which of the log's readings can be trusted. The gas standards' packs have the same limits.
  counter_ramp_times: {value: 10, source: *own}
  counter_leap_times: {value: 100, source: *own}
  counter_long_step: {value: 1 h, source: *own}
  counter_max_step: {value: 168 h, source: *own}
  stamp_jitter: {value: 1 min, source: *own}
  files_disagree_limit: {value: 2 %, source: *own}
  zero_noise_share: {value: 1 %, source: *own}
  least_absolute_pressure: {value: 20 kPa, source: *own}
  least_temperature: {value: 150 K, source: *own}
  atmosphere_min: {value: 85 kPa, source: *own}
  atmosphere_max: {value: 115 kPa, source: *own}
  air_temperature_min: {value: 273 K, source: *own}
  air_temperature_max: {value: 335 K, source: *own}
  usual_fraction_min: {value: 20 %, source: *own}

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
    source: annex 2, sections 3.7 and 4.3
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
  yearly_reductions:
    table: project
    source: para. 5
    value: reductions / years
  metered_share:
    table: project
    source: *own
    value: metered_methane / nullif(capture_efficiency * kiln_methane, 0)
  period_yield:
    table: project
    source: *own
    value: coalesce(dry_charcoal, produced) / dry_raw_material
  period_moisture:
    table: project
    source: *own
    value: hauled_raw_material / dry_raw_material - 1
  trial_length:
    table: trials
    source: *trials
    value: duration

sums:
  metered_on:
    {table: intervals, of: methane, where: burning, missing: unknown, unit: t CH4,
     about: Methane metered while the flare was on, source: equation 6}
  metered_off:
    {table: intervals, of: methane, where: NOT burning, missing: unknown, unit: t CH4,
     about: Methane metered while the flare was off, source: equation 6}

figures:
  baseline:
    about: Baseline emissions
    source: equation 1
    unit: tCO2e
    value: dry_raw_material * (baseline_factor - legal_destruction) * gwp_CH4
  transport:
    about: Emissions from transport
    source: equation 3
    unit: tCO2e
    value: >
      (hauled_raw_material / raw_material_truck * raw_material_distance
      + produced / charcoal_truck * charcoal_distance) * truck_emissions
  kiln_methane:
    about: Methane that the project's kilns make, ME
    source: equation 5
    unit: t CH4
    value: dry_raw_material * project_factor
  fugitive:
    about: Emissions of methane that is not captured
    source: equation 4
    unit: tCO2e
    value: (1 - capture_efficiency) * kiln_methane * gwp_CH4
  # Equations 6 and 7 differ only in how they share the methane out: by the meter, or by time.
  flared_methane:
    about: Methane that reached a burning flare
    source: equations 6 and 7
    unit: t CH4
    value: CASE WHEN flare_metered THEN metered_on ELSE kiln_methane * time_flared END
  # While the equipment beside a metered flare is off, all captured gas should pass the meter.
  vented_methane:
    about: Methane that nothing burns
    source: equations 6 and 7
    unit: t CH4
    value: >
      CASE WHEN flare_metered AND flared_and_used THEN metered_off
      + greatest(capture_efficiency * kiln_methane * (1 - time_used) - metered_on_standby, 0)
      WHEN flare_metered THEN metered_off
      ELSE kiln_methane * time_vented END
  used_methane:
    about: Methane put to use
    source: para. 14
    unit: t CH4
    value: >
      CASE WHEN time_used = 0 THEN 0
      WHEN flare_metered
      THEN greatest(capture_efficiency * kiln_methane - flared_methane - vented_methane, 0)
      ELSE kiln_methane - flared_methane - vented_methane END
  flaring:
    about: Emissions of methane that is not burnt
    source: equations 6 and 7
    unit: tCO2e
    value: >
      (flared_methane * (1 - flare_efficiency) + used_methane * (1 - use_efficiency)
      + vented_methane) * gwp_CH4
  project_emissions:
    about: Project emissions
    source: equation 2
    unit: tCO2e
    value: transport + power + fugitive + flaring + support_fuel
  leakage_emissions:
    about: Leakage
    source: para. 17
    unit: tCO2e
    value: leakage
  reductions:
    about: Emission reductions
    source: equation 8
    unit: tCO2e
    value: baseline - project_emissions - leakage_emissions

totals: {baseline: baseline, project: project_emissions, leakage: leakage_emissions, reductions: reductions}

bridge:
  - {id: baseline, label: Baseline emissions, value: baseline, total: true}
  - {id: transport, label: Transport, value: -transport}
  - {id: power, label: Electricity and fuel, value: -power}
  - {id: fugitive, label: Fugitive methane, value: -fugitive}
  - {id: flaring, label: Unburnt methane, value: -flaring}
  - {id: support_fuel, label: Support fuel, value: -support_fuel}
  - {id: leakage, label: Leakage, value: -leakage_emissions}
  - {id: reductions, label: Emission reductions, value: reductions, total: true}

mistakes:
  moisture-ignored:
    text: The raw material was counted as weighed, with its water
    uses: {dry_raw_material: hauled_raw_material}
  fugitive-omitted:
    text: The methane that is not captured was left out
    uses: {fugitive: "0"}
  flaring-omitted:
    text: All of the captured methane was taken as burnt
    uses: {flaring: "0"}
  support-fuel-omitted:
    text: The support fuel was left out, as the printed equation 2 leaves it out
    uses: {support_fuel: "0"}

rules:
  # Applicability

  - id: charcoal.activity
    title: The activity is eligible, and its baseline is open-ended
    source: para. 1
    table: project
    require: activity IN ('replacement', 'retrofit', 'upgrade', 'greenfield') AND open_ended_baseline
    severity: CAR
    headline: The activity is not a replacement, a retrofit or a new plant
    message: The methodology covers only those, in place of kilns that vent their gas.
    action: Use a methodology that covers this activity.
    unknown_headline: Nothing shows that the activity is eligible and replaces kilns that vent their gas
    if_unknown: Give ‘activity’ and ‘open_ended_baseline’.
    variants:
      - id: closed-baseline
        when: coalesce(NOT open_ended_baseline, false)
        headline: The baseline's kilns are declared not to vent their gas
        message: The methodology credits only the replacement of kilns that do.

  - id: charcoal.regulation
    title: No rule requires methane control, or most producers ignore it
    source: para. 2
    table: project
    require: requires_control = false OR compliance_rate < compliance_limit
    severity: CAR
    headline: Local rules require methane control, and {compliance_rate} of producers comply
    message: The methodology applies only where fewer than {compliance_limit} do.
    action: Show that the methodology applies, or withdraw the claim.
    unknown_cause: regulation-missing
    unknown_headline: Nothing shows whether local rules require methane control, or how widely they are obeyed
    if_unknown: &regulation Give ‘requires_methane_control’ under ‘regulation’. If it is true, also give ‘compliance_rate’ and its ‘evidence’, and the ‘legal_destruction’ that equation 1 deducts.

  - id: charcoal.compliance-evidence
    title: Non-compliance rests on an accepted kind of evidence
    source: para. 2(b)
    table: project
    when: coalesce(requires_control, false)
    require: compliance_evidence IN ('control_groups', 'enforcement_data', 'official_reports')
    severity: CAR
    headline: The compliance rate rests on a kind of evidence that the methodology does not accept
    message: It accepts yearly data from control groups or on enforcement, and official reports.
    action: Supply evidence of one of those kinds.
    unknown_cause: regulation-missing
    unknown_headline: Nothing says what evidence the compliance rate rests on
    if_unknown: *regulation

  - id: charcoal.same-biomass
    title: The raw material's type and source are unchanged
    source: para. 4
    table: project
    require: same_biomass
    severity: CAR
    headline: The project changed the type or the source of its raw material
    message: The methodology applies only where both stay as they were in the baseline.
    action: Claim only for charcoal made from the baseline's raw material.
    unknown_headline: Nothing says whether the raw material's type and source are those of the baseline
    if_unknown: Give ‘same_biomass’.

  - id: charcoal.size-limit
    title: The reductions are within the small-scale limit
    source: para. 5
    table: project
    require: yearly_reductions <= yearly_limit
    show: reductions
    severity: CAR
    headline: The reductions come to {yearly_reductions} a year, and the methodology's limit is {yearly_limit}
    message: The period's {reductions} were scaled to a year.
    action: Use a large-scale methodology, or agree with the verifier how the claim is capped.
    unknown_cause: no-reductions
    unknown_headline: The reductions could not be worked out, so the size limit could not be checked
    if_unknown: &no-figure Settle the other findings that leave a term without a figure.

  # The terms of equations 1 to 8

  - id: charcoal.period-over
    title: The monitoring period is over
    source: para. 20
    table: project
    require: days_to_come = 0
    severity: CL
    headline: The monitoring period runs on past the day of this check
    message: "The days still to come, {days_to_come} in all, cannot have been monitored. The raw material and the charcoal were counted as declared."
    action: Please end the period on a day that has passed, and claim only what was carbonised by then.

  - id: charcoal.raw-material
    title: The raw material's moisture is recorded
    source: para. 20(a)
    table: project
    require: CASE WHEN dry_raw_material IS NOT NULL THEN true END
    severity: CAR
    message: The raw material has no dry mass.
    unknown_headline: The raw material's dry mass is not known, so there is no figure for the baseline
    if_unknown: Give ‘moisture’ and ‘basis’ for each lot under ‘raw_material’.

  - id: charcoal.production
    title: The charcoal and its moisture are recorded
    source: para. 20(b)
    table: project
    require: CASE WHEN produced IS NOT NULL AND dry_charcoal IS NOT NULL THEN true END
    severity: CAR
    message: The charcoal has no dry mass.
    unknown_headline: The dry mass of the charcoal is not known
    if_unknown: Give ‘produced’ with its ‘mass’, ‘moisture’ and ‘basis’.

  - id: charcoal.production-possible
    title: The period's charcoal weighs less than its wood
    source: para. 20(b)
    table: project
    when: produced IS NOT NULL AND dry_raw_material IS NOT NULL
    require: coalesce(dry_charcoal, produced) <= dry_raw_material
    show: [produced, dry_raw_material]
    severity: CAR
    headline: More charcoal was produced ({produced}) than there was dry raw material ({dry_raw_material})
    message: One of the two masses cannot be right.
    action: Check both masses and their units.

  - id: charcoal.production-plausible
    title: The charcoal accounts for the raw material
    source: *own
    table: project
    when: produced IS NOT NULL AND dry_raw_material IS NOT NULL
    require: coalesce(dry_charcoal, produced) >= least_charcoal_yield * dry_raw_material
    cause: little-charcoal
    severity: CL
    headline: Only {produced} of charcoal came from {dry_raw_material} of dry raw material
    message: Kilns yield more than {least_charcoal_yield}. The whole baseline is in proportion to the raw material.
    action: &weighbridge Please show from the weighbridge records that all of it was carbonised in the period.

  - id: charcoal.tested-yield
    title: The period's yield of charcoal is near that of the kilns' tests
    source: *own
    table: project
    when: period_yield IS NOT NULL AND tested_yield IS NOT NULL
    require: period_yield >= least_share_of_tested_yield * tested_yield
    cause: little-charcoal
    severity: CL
    headline: The period's charcoal is only {period_yield} of its dry raw material, though the kilns yielded {tested_yield} when measured
    message: The {dry_raw_material} of dry raw material may be overstated, and the whole baseline is in proportion to it.
    action: *weighbridge

  - id: charcoal.tested-moisture
    title: The period's raw material is about as moist as the wood of the baseline's tests
    source: *own
    table: project
    when: period_moisture IS NOT NULL AND tested_moisture IS NOT NULL
    require: period_moisture >= least_share_of_tested_moisture * tested_moisture
    cause: dry-wood
    severity: CL
    headline: The raw material is declared with {period_moisture} of moisture, though the wood of the baseline's tests had {tested_moisture}
    message: Both are on a dry basis. Too low a moisture raises the dry mass, and with it the baseline.
    action: Please supply the moisture tests of the period's raw material, and explain why it is drier.

  - id: charcoal.lot-period
    title: Each lot belongs to the monitoring period
    source: para. 20(a)
    table: lots
    when: in_period IS NOT NULL
    require: in_period
    decides: counted
    severity: FAR
    headline: "{weighed} of {subject} is dated {date}, outside the period"
    message: Lot {lot} was left out.
    action: Claim each lot in the period to which it belongs.

  - id: charcoal.lot-repeated
    title: Each lot is listed once
    source: *own
    table: lots
    require: NOT listed_before
    severity: CL
    headline: A lot of {subject} has the same date, mass and moisture as an earlier one
    message: Lot {lot}, of {weighed}, was counted, and may have been listed twice.
    action: Please give each lot the ‘id’ of its weighbridge ticket.

  - id: charcoal.lot-moisture
    title: The raw material holds some water
    source: *own
    table: lots
    when: subject = 'raw material' AND moisture IS NOT NULL
    require: moisture >= least_wood_moisture
    cause: dry-wood
    severity: CL
    headline: Raw material is declared with a moisture of only {moisture}
    message: Wood that is dried in the air keeps more than {least_wood_moisture}. Too low a moisture raises the baseline.
    action: Please supply the moisture tests of lot {lot}, or confirm that its mass is already a dry one.

  - id: charcoal.legal-destruction
    title: The baseline allows for the methane that the law requires to be destroyed
    source: para. 8
    table: project
    when: coalesce(requires_control, declared_destruction IS NULL)
    require: legal_destruction > 0
    severity: CL
    headline: Local rules require methane control, but the baseline deducts nothing for it
    message: Equation 1 takes off the methane that would have had to be destroyed anyway.
    action: Give the ‘legal_destruction’ that the rules require, or explain why it is zero.
    unknown_cause: regulation-missing
    unknown_headline: The methane that the law requires to be destroyed is not known, so there is no figure for the baseline
    if_unknown: *regulation

  - id: charcoal.gwp
    title: A GWP other than the printed one has a source
    source: para. 8
    table: project
    when: gwp <> default_gwp
    require: gwp_source IS NOT NULL
    show: gwp
    cause: own-gwp
    severity: CL
    headline: The project uses a GWP of {gwp} in place of {default_gwp}, and names no source for it
    message: It was used as declared.
    action: &gwp Please correct the GWP under ‘methodology’, or name the decision that sets it under ‘gwp_source’.

  - id: charcoal.gwp-value
    title: The GWP is one that the IPCC has published
    source: *own
    table: project
    when: gwp <> default_gwp
    require: gwp IN (21, 23, 25, 27, 27.2, 27.9, 28, 29.8, 30, 34)
    cause: own-gwp
    severity: CL
    headline: The GWP of {gwp} is not a 100-year value for methane from any IPCC report
    message: It was used as declared, and the baseline is in proportion to it.
    action: *gwp

  - id: charcoal.capture-efficiency
    title: A capture efficiency other than the default has a source
    source: para. 11
    table: project
    when: capture_efficiency <> default_capture
    require: capture_source IS NOT NULL
    show: capture_efficiency
    cause: own-capture
    severity: CL
    headline: The project declares a capture efficiency of {capture_efficiency} in place of {default_capture}, and names no source for it
    message: It was used as declared.
    action: &capture Please supply the leak test, and name it under ‘capture_efficiency_source’, or remove ‘capture_efficiency’.

  - id: charcoal.capture-plausible
    title: The capture efficiency allows for some leaks
    source: *own
    table: project
    when: capture_efficiency <> default_capture
    require: capture_efficiency <= most_capture
    cause: own-capture
    severity: CL
    headline: A capture efficiency of {capture_efficiency} leaves almost no room for leaks
    message: It was used as declared. The default is {default_capture}.
    action: *capture

  - id: charcoal.transport
    title: Trucks and distances are recorded
    source: para. 10
    table: project
    require: CASE WHEN transport IS NOT NULL THEN true END
    severity: CAR
    message: Transport has no figure.
    unknown_headline: The emissions from transport are not known, so there is no figure for the reductions
    if_unknown: Give ‘produced’, and both hauls and the ‘emission_factor’ under ‘transport’. A distance may be 0 km.

  - id: charcoal.transport-plausible
    title: The trucks have a usual size, and emit something
    source: *own
    table: project
    when: transport IS NOT NULL AND raw_material_distance + charcoal_distance > 0
    require: greatest(raw_material_truck, charcoal_truck) <= largest_truck AND truck_emissions > 0
    severity: CL
    headline: The trucks are declared to carry {raw_material_truck} of wood and {charcoal_truck} of charcoal
    message: More than {largest_truck} is hard to believe, and makes the transport emissions too low.
    action: Please supply the trucks' records, or correct ‘transport’.
    variants:
      - id: no-emissions
        when: truck_emissions = 0
        headline: The trucks are declared to emit nothing
        message: So the extra distances add nothing to the project's emissions.

  - id: charcoal.energy
    title: Electricity, fuel and support fuel are recorded
    source: para. 16
    table: project
    require: CASE WHEN power IS NOT NULL AND support_fuel IS NOT NULL THEN true END
    severity: CAR
    message: Energy has no figure.
    unknown_headline: The emissions from electricity and fuel are not all known, so there is no figure for the reductions
    if_unknown: Give ‘power’ or ‘power_emissions’, and ‘support_fuel’ or ‘support_fuel_emissions’. Write 0 t for none.

  - id: charcoal.energy-factor
    title: The electricity and fuel that were used have an emission factor
    source: *own
    table: project
    require: without_emissions IS NULL
    severity: CL
    headline: The project's use of {without_emissions} is declared to emit nothing
    message: An emission factor or a heating value is given as zero, which may overstate the reductions.
    action: Give the factor, or show that the energy came from no fossil fuel.

  - id: charcoal.leakage
    title: Leakage from transferred equipment is considered
    source: para. 17
    table: project
    require: equipment_transferred = false OR leakage > 0
    show: equipment_transferred
    severity: CL
    headline: Equipment was transferred from or to another activity, but the leakage is declared as zero
    message: Nothing was deducted for it.
    action: Give the ‘leakage’, or explain why there is none.
    unknown_headline: Nothing shows whether transferred equipment caused leakage
    if_unknown: Give ‘equipment_transferred’, and if it is true, ‘leakage’.

  - id: charcoal.baseline-demonstration
    title: The baseline use of the raw material is demonstrated every year
    source: para. 21
    table: project
    require: demonstrations >= greatest(round(years, 0), 1)
    show: demonstrations
    severity: CAR
    headline: A year of the period has no demonstration that open-ended kilns would have used the raw material
    message: The period needs {demonstrations_needed}, and {demonstrations} of those listed can be counted. A demonstration counts if it was made during that year or the next. One that is dated in the future does not.
    action: Supply a demonstration for each year, and give its date under ‘baseline_demonstrations’.
    unknown_headline: No demonstration is listed that open-ended kilns would have used the raw material
    if_unknown: Give the dates of the yearly ‘baseline_demonstrations’.

  - id: charcoal.scrapping
    title: A programme's old kilns are scrapped, one for one
    source: para. 22
    table: project
    when: scrapping
    require: scrapped >= installed AND scrapping_verified
    show: scrapping_verified
    severity: CAR
    headline: No independent party verified that the old kilns were scrapped
    message: A programme may neglect leakage only if each new unit is shown to replace a scrapped one.
    action: Complete the scrapping and its verification, or account for the leakage.
    unknown_headline: The record of the old kilns' scrapping is incomplete
    if_unknown: Give ‘installed’, ‘scrapped’ and ‘independently_verified’ under ‘scrapping’.
    variants:
      - id: too-few
        when: coalesce(scrapped < installed, false)
        headline: The programme installed {installed} units, and scrapped only {scrapped}

  # The flare, and gainful use

  - id: charcoal.gainful-use
    title: The equipment that uses the gas is monitored
    source: para. 14
    table: burners
    when: gas_use = 'gainful'
    require: logged
    severity: CAR
    headline: The log of the equipment that uses the gas has no status in the period
    message: The equipment counts as off throughout.
    action: Supply the equipment's operating record.
    unknown_headline: There is no log of the equipment that uses the gas
    if_unknown: Give its operating log under ‘gainful_use’. Until then no downtime is deducted, so the reductions may be too high.
    variants:
      - id: beside-flare
        when: flared_and_used
        if_unknown: Give its operating log under ‘gainful_use’. Until then only the flare counts as burning the gas.

  - id: charcoal.status-interval
    title: The equipment's status is logged often enough to show its downtime
    source: *own
    table: burners
    when: gas_use = 'gainful' AND coalesce(logged, false)
    require: interval <= status_interval_limit AND longest_hold <= status_hold_limit AND readings > 1
    severity: CL
    headline: Each status of the equipment that uses the gas stands for {interval}
    message: A record less frequent than every {status_interval_limit} can hide downtime, in which the methane is vented.
    action: Please supply the equipment's full operating record.
    variants:
      - id: one-row
        when: readings <= 1
        headline: One status stands for the whole record of the equipment that uses the gas
        message: A single row cannot show its downtime, in which the methane is vented.
      - id: held
        when: longest_hold > status_hold_limit
        headline: A status of the equipment that uses the gas is held for up to {longest_hold}
        message: A logger that had stopped would look the same, and could hide downtime.

  - id: charcoal.status-continues
    title: The equipment's log reaches through the period
    source: *own
    table: burners
    when: gas_use = 'gainful' AND coalesce(readings > 1, false)
    require: on_after_last_reading <= status_tail_limit * period_length
    severity: CL
    headline: The equipment that uses the gas counts as on for {on_after_last_reading} after the last row of its log
    message: That is most of the period, and a logger that had stopped would look the same.
    action: Please supply a record that shows it running until the period's end, such as its output or its running hours.

  - id: charcoal.status-threshold
    title: Equipment whose signal is zero does not count as operating
    source: *own
    table: burners
    when: zero_is_on IS NOT NULL
    require: NOT zero_is_on
    severity: CL
    headline: The equipment that uses the gas counts as operating even when its signal reads zero
    message: With the declared limit, its log can hardly show any downtime. The limit was used as it is.
    action: "Please give the lowest reading at which it burns gas, as in ‘above: 0’ under ‘operating’."

  - id: charcoal.flare-log
    title: The flare's temperature is logged
    source: para. 15
    table: burners
    when: gas_use = 'flared'
    require: logged
    severity: CAR
    headline: The flare's log has no temperature in the period
    message: The flare counts as off throughout.
    action: Supply the flare's temperature record.
    unknown_cause: flare-log-missing
    unknown_headline: There is no log of the flare, so it counts as off throughout
    if_unknown: &flare-log Give the ‘flare’ and its ‘readings’.

  - id: charcoal.flare-interval
    title: The flare is logged often enough
    source: para. 15
    table: burners
    when: gas_use = 'flared'
    require: >
      interval <= flare_interval_limit AND longest_hold <= flare_interval_limit
      AND (usual_spacing IS NULL OR usual_spacing <= flare_interval_limit)
    severity: CAR
    headline: The flare's readings are usually {usual_spacing} apart
    message: The methodology asks for one at least every {flare_interval_limit}.
    action: Supply a finer record of the flare, and declare its ‘interval’.
    unknown_cause: flare-log-missing
    unknown_headline: Without a log, nothing shows how often the flare was read
    if_unknown: *flare-log
    variants:
      - id: declared
        when: coalesce(interval > flare_interval_limit, false)
        headline: The flare is logged every {interval}
      - id: held
        when: coalesce(longest_hold > flare_interval_limit, false)
        headline: A reading of the flare is held for up to {longest_hold}

  - id: charcoal.flare-basis
    title: Flow and methane are measured together, on one basis
    source: para. 15(a)
    table: burners
    when: coalesce(flare_method = 'metered', false)
    require: measured_together AND flow_basis = methane_basis
    show: measured_together
    severity: CAR
    headline: The flare's flow and its methane are not read at one place and time
    message: Equation 6 multiplies the two, so they must describe the same gas.
    action: Measure both at one place and on one basis, or use the time fraction method.
    unknown_headline: Nothing shows that the flare's flow and methane are measured together, on one basis
    if_unknown: Give ‘flow_basis’ and ‘measured_together’ under ‘flare’.
    variants:
      - id: bases-differ
        when: coalesce(flow_basis <> methane_basis, false)
        headline: The flare's flow is measured {flow_basis}, and its methane {methane_basis}

  - id: charcoal.flare-metering
    title: A metered flare has a flow and a methane reading in every interval
    source: para. 15(a)
    table: intervals
    when: coalesce(flare_method = 'metered', false)
    require: flow IS NOT NULL AND fraction IS NOT NULL
    decides: metered
    severity: CAR
    headline: The flare's flow or methane was not measured for {duration}
    message: That time took the highest methane rate of the period.
    action: Supply the readings, or use the time fraction method.

  - id: charcoal.metered-share
    title: The metered methane is roughly what the kilns' factor says is captured
    source: *own
    table: project
    when: metered_share IS NOT NULL
    require: metered_share <= most_metered_share AND (flared_and_used OR metered_share >= least_metered_share)
    cause: meter-and-factor-disagree
    severity: CL
    headline: The flare's meter saw {metered_methane}, which is {metered_share} of what the kilns' factor says was captured
    message: Gas may pass the meter by, or the factor may be too low. Either would overstate the reductions.
    action: &meter Please check the meter, the analyser and the factor, and show from the kilns' records where the gas went.

  # The methane that an idle meter lacks is questioned if the kilns' factor says that it was made,
  # or if it is so much that the kilns can hardly have stood still for that long.
  - id: charcoal.meter-idle
    title: No gas passes the meter by while the flare is off
    source: *own
    table: project
    when: metered_methane IS NOT NULL
    require: >
      idle_methane <= idle_methane_limit * (idle_methane + metered_methane)
      AND (idle_methane <= unmetered_limit * metered_methane
      OR coalesce(metered_share >= 1 - unmetered_limit, true))
    cause: meter-and-factor-disagree
    severity: CL
    headline: The flare's meter saw {idle_methane} less than it would have at its usual rate
    message: It read little or nothing for part of the period, and {metered_methane} in all. If the kilns were running in that time, the rest was vented, and equation 6 leaves it out.
    action: *meter

  - id: charcoal.flare-on
    title: The flare is alight
    source: para. 15
    table: intervals
    when: gas_use = 'flared' AND temperature IS NOT NULL AND NOT covered
    require: temperature > flame_temperature
    decides: burning
    effect: vented_effect
    severity: NOTE
    headline: The flare was out ({flame_temperature} or below) for {duration}
    message: The methane sent to it counts as vented in that time, which took {effect} off the reductions.
    action: Claim no destruction for that time.

  - id: charcoal.flame-possible
    title: The flame's temperature is one that a flame can have
    source: *own
    table: intervals
    when: gas_use = 'flared' AND temperature IS NOT NULL
    require: temperature <= hottest_flame
    decides: burning
    effect: vented_effect
    severity: FAR
    headline: The flare's thermometer read {temperature} for {duration}
    message: A broken thermocouple reads like this, so the methane counts as vented. That took {effect} off the reductions.
    action: Check the thermocouple and its wiring.

  - id: charcoal.flame-frozen
    title: The flame's temperature moves
    source: *own
    table: intervals
    when: unchanged IS NOT NULL AND coalesce(burning, false)
    require: unchanged < unchanged_limit
    severity: CL
    headline: The flare's thermometer showed {temperature} without change for {duration}
    message: The flare counts as on in that time, but a stuck signal would not show it going out.
    action: Please show that the thermometer was working, or set these readings aside with ‘exclude’.

  - id: charcoal.equipment-on
    title: The equipment that uses the gas operates
    source: para. 14
    table: intervals
    when: gas_use = 'gainful' AND operating IS NOT NULL AND NOT covered
    require: operating
    decides: burning
    effect: vented_effect
    severity: NOTE
    headline: The equipment that uses the gas was off for {duration}
    message: The methane sent to it counts as vented in that time. That took {effect} off the reductions.
    action: Claim no destruction for that time.
    variants:
      - id: beside-flare
        when: flared_and_used
        message: Any methane that the flare is not shown to have burnt in that time counts as vented. That took {effect} off the reductions.
        action: Claim for that time only what the flare burnt.

  - id: charcoal.continuous-record
    title: The flame's temperature, or the equipment's status, has no gaps
    source: para. 15
    table: intervals
    when: NOT covered
    require: temperature IS NOT NULL OR operating IS NOT NULL
    decides: burning
    effect: vented_effect
    severity: FAR
    headline: The flare's temperature was not recorded for {duration}
    message: Nothing shows that the gas was burnt, so the methane in it counts as vented. That took {effect} off the reductions.
    action: Claim no destruction for that time, and keep the record unbroken.
    variants:
      - id: equipment
        when: gas_use = 'gainful'
        source: para. 14
        headline: The status of the equipment that uses the gas was not recorded for {duration}

  - id: data.duplicates
    title: No time has two different readings
    source: *own
    table: readings
    require: NOT conflicting
    show: value
    severity: FAR
    headline: The log gives ‘{subject}’ different values for the same time
    message: None of them was used, so those readings count as missing.
    action: Find out why the log repeats itself. If the clocks changed, declare the ‘timezone’.

  - id: data.range
    title: No reading is impossible
    source: *own
    table: readings
    require: NOT impossible
    show: value
    severity: FAR
    headline: ‘{subject}’ read {value}, which cannot be right
    message: Those readings count as missing.
    action: Check the instrument and its wiring.

  - id: data.units
    title: The files state the units that are declared
    source: *own
    table: readings
    require: NOT other_unit
    severity: CL
    headline: The log gives ‘{subject}’ another unit than the project file does
    message: The project file's unit was used.
    action: Correct the ‘unit’, or show from the instrument's data sheet that the file's label is wrong.

  - id: data.quality
    title: The logger's quality flags are understood
    source: *own
    table: readings
    require: NOT unknown_quality
    severity: CL
    headline: The log has a quality column whose values are not explained
    message: "{detail}. All of the readings were kept."
    action: Please list the values that mean a good reading under ‘quality’.

  # Emission factors

  - id: charcoal.baseline-factor
    title: The baseline's factor comes from experiments
    source: para. 8
    table: factors
    when: side = 'baseline'
    require: CASE WHEN method IN ('families', 'regression') THEN true END
    severity: CAR
    message: The baseline's factor was not measured.
    unknown_headline: No tests are given for the baseline's emission factor
    if_unknown: Give the test runs or the regression under ‘baseline_factor’.

  - id: charcoal.project-factor
    title: The project's factor is measured by one of the annexes
    source: para. 12
    table: factors
    when: side = 'project'
    require: method IN ('families', 'regression')
    show: [method, factor]
    severity: CAR
    headline: The project's emission factor of {factor} is declared, and not measured
    message: It was used as it stands, but a default serves only for estimates before the project starts.
    action: Measure the project's kilns by annex 1, 2 or 3, and give the data.
    unknown_headline: The project's emission factor is not given, so there is no figure for the reductions
    if_unknown: Give the test runs or the regression under ‘project_factor’.

  - id: charcoal.factor-plausible
    title: The factor is one that a kiln could have
    source: *own
    table: factors
    when: factor IS NOT NULL
    require: factor <= plausible_factor AND (side = 'baseline' OR factor >= least_project_factor)
    severity: CL
    headline: The {side}'s emission factor of {factor} is far above what kilns emit
    message: It was used as it stands.
    action: Please check its unit, and that it is per tonne of dry raw material and not of charcoal.
    variants:
      - id: low
        when: factor <= plausible_factor
        headline: The project's emission factor of {factor} says that its kilns make almost no methane
        action: Please check its unit, and that the gas was sampled before it reached the flare.

  - id: charcoal.batches
    title: Every batch of the project's kilns is monitored
    source: para. 12(a)
    table: factors
    when: side = 'project' AND coalesce(method = 'regression', false)
    require: batch_share BETWEEN least_batch_share AND most_batch_share
    severity: CAR
    headline: The listed batches hold {batch_share} of the period's dry raw material
    message: Any wood that is in no batch took the highest factor on the trials' line.
    action: List every batch of the period, and no other.
    unknown_headline: Nothing shows that every batch of the project's kilns was monitored
    if_unknown: Give the ‘batches’, each with its wood, temperature and yield.
    variants:
      - id: too-much
        when: coalesce(batch_share > most_batch_share, false)
        message: Either some of them belong to another period, or the raw material is understated. All were used for the factor.

  - id: charcoal.batch-size
    title: A batch is no more than one kiln could hold
    source: *own
    table: firings
    when: weighed IS NOT NULL
    require: weighed <= largest_batch
    severity: CL
    headline: One batch is listed with {weighed} of wood
    message: No kiln holds more than about {largest_batch}, so one temperature may stand for many firings. It was used as it is.
    action: Please list each firing as a batch of its own, with its own temperature and yield.

  - id: charcoal.kiln-design
    title: The project's kilns are of the make and design that was tested
    source: para. 12(b)
    table: families
    when: side = 'project'
    require: same_design
    show: [family, same_design]
    severity: CAR
    headline: The factor of family {family} is applied to kilns of another make or design
    message: A tested factor holds only for kilns like the one that was tested.
    action: Test each make and design as a family of its own.
    unknown_headline: Nothing says whether the project's kilns are of the make and design that was tested
    if_unknown: Give each family's ‘same_design’.

  # Annex 1

  - id: charcoal.trials
    title: Each trial is within the annex's temperatures and durations
    source: *trials
    table: trials
    require: >
      temperature BETWEEN trial_least_temperature AND trial_most_temperature
      AND duration BETWEEN trial_least_duration AND trial_most_duration
    severity: CAR
    headline: A laboratory trial for the {side}'s factor ran for {trial_length}
    message: The annex asks for {trial_least_duration} to {trial_most_duration}. The trial was used as it is.
    action: Repeat the trial within the annex's limits.
    unknown_headline: The duration of the laboratory's trials is not given
    if_unknown: Give each trial's ‘duration’.
    variants:
      - id: temperature
        when: temperature < trial_least_temperature OR temperature > trial_most_temperature
        headline: A laboratory trial for the {side}'s factor ran at {temperature}
        message: The annex asks for {trial_least_temperature} to {trial_most_temperature}. The trial was used as it is.

  - id: charcoal.trial-yield
    title: No trial yields more than it was given
    source: annex 1, laboratory step 2
    table: trials
    when: charcoal_yield IS NOT NULL
    require: charcoal_yield + factor < 1
    show: [charcoal_yield, factor]
    severity: CAR
    headline: A laboratory trial yielded {charcoal_yield} of charcoal and {factor} of methane
    message: Together they weigh as much as its raw material, which cannot be right.
    action: Check the trial's figures and their units.

  - id: charcoal.laboratory
    title: A certified laboratory analysed the trials' gas
    source: annex 1, laboratory step 3
    table: factors
    when: coalesce(method = 'regression', false)
    require: certified_laboratory
    severity: CAR
    headline: The trials for the {side}'s factor were not analysed by a certified laboratory
    message: They were used as they are.
    action: Repeat the analyses in a certified laboratory, on a calibrated chromatograph.
    unknown_headline: Nothing says whether a certified laboratory analysed the trials' gas
    if_unknown: Give the regression's ‘certified_laboratory’.

  - id: charcoal.regression-trials
    title: The line rests on enough trials
    source: *own
    table: factors
    when: coalesce(method = 'regression', false)
    require: trials >= least_trials AND trial_temperatures >= least_trial_temperatures
    cause: weak-regression
    severity: CL
    headline: The {side}'s factor rests on {trials} different trials, at {trial_temperatures} temperatures
    message: Fewer than {least_trials} trials, or than {least_trial_temperatures} temperatures, cannot show that a straight line holds. Annex 1 asks for repeated trials.
    action: &regression Please supply further trials, or measure the kilns by annex 2 or 3.

  - id: charcoal.regression-fit
    title: The line explains the trials
    source: *own
    table: factors
    when: r_squared IS NOT NULL
    require: r_squared >= least_r_squared
    cause: weak-regression
    severity: CL
    headline: The line for the {side}'s factor fits its trials poorly, with an R² of {r_squared}
    message: Below {least_r_squared}, a kiln's temperature says little about its methane. The line was used as it is.
    action: *regression

  - id: charcoal.regression-slope
    title: Methane rises with temperature, as the annex presumes
    source: annex 1, para. 1
    table: factors
    when: coalesce(method = 'regression', false)
    require: slope > 0
    cause: weak-regression
    severity: CL
    headline: In the trials for the {side}'s factor, methane does not rise with temperature
    message: The line's slope is {slope} kg/t for each degree, and the annex presumes that it is above zero. The line was used as it is.
    action: *regression

  - id: charcoal.regression-range
    title: The kilns' temperature is within the trials' range
    source: annex 1, field step 2
    table: conditions
    require: temperature BETWEEN coolest_trial AND hottest_trial
    show: batch
    decides: valid
    severity: CAR
    headline: The {side}'s kilns ran at a mean of {temperature}, outside the trials' {coolest_trial} to {hottest_trial}
    message: The line does not hold there, so there is no factor.
    action: Add trials that cover the kilns' temperature, or measure them by annex 2 or 3.
    unknown_headline: The temperature of the {side}'s kilns is not given, so there is no factor
    if_unknown: List the kilns under ‘field’, each with its mean ‘temperature’.
    variants:
      - id: batch
        when: batch IS NOT NULL
        source: para. 12(a)
        headline: Batch {batch} ran at {temperature}, outside the trials' {coolest_trial} to {hottest_trial}
        message: The line does not hold there, so the batch took at least the line's highest factor.
        unknown_headline: Batch {batch} has no temperature, and took the line's highest factor
        if_unknown: Give each batch's ‘temperature’.

  - id: charcoal.regression-yield
    title: The kilns' yield is within the trials' range
    source: annex 1, field step 2
    table: conditions
    require: charcoal_yield BETWEEN least_yield AND most_yield
    show: batch
    severity: CAR
    headline: The {side}'s kilns yielded {charcoal_yield} of charcoal, outside the trials' {least_yield} to {most_yield}
    message: So the line is not shown to hold for them. It was used as it is.
    action: Add trials that cover the kilns' yield, or measure them by annex 2 or 3.
    unknown_headline: The kilns' yield of charcoal cannot be compared with that of the trials
    if_unknown: Give the ‘yield’ of the trials, and of each field kiln or batch.

  - id: charcoal.field-readings
    title: Kiln temperatures are read hourly, at five points or more
    source: annex 1, field step 1
    table: firings
    require: interval <= field_interval_limit AND points >= field_points
    severity: CAR
    headline: The temperature of a {side} kiln was read only every {interval}
    message: The annex asks for readings at most {field_interval_limit} apart, from {field_points} points.
    action: Measure it again, across the kiln and throughout the pyrolysis.
    unknown_headline: Nothing says how often, and at how many points, the kilns' temperature was read
    if_unknown: Give the ‘interval’ and the ‘points’ of each field kiln or batch.
    variants:
      - id: points
        when: coalesce(points < field_points, false)
        source: annex 1, field step 2
        headline: The temperature of a {side} kiln was read at only {points} points

  # Annexes 2 and 3

  - id: charcoal.runs
    title: Each family has enough test runs
    source: annex 2, section 2.0
    table: families
    require: runs >= least_runs
    show: family
    cause: too-few-runs
    severity: CAR
    headline: The {side}'s family {family} has only {runs} of the {least_runs} test runs that it needs
    message: Runs with the same data count once.
    action: &more-runs Supply the data of at least {least_runs} different runs for each family.

  # Two honest runs may round to one factor, so a bare factor is a copy only if most runs have it.
  - id: charcoal.repeated-run
    title: Each test run is listed once
    source: annex 2, section 2.0
    table: runs
    when: same_as IS NOT NULL
    require: method = 'factor' AND same_share <= equal_factors_limit
    decides: counted
    cause: too-few-runs
    severity: CAR
    headline: The {side}'s family {family} lists the data of run {same_as} again, as run {run}
    message: They count as one run.
    action: *more-runs

  - id: charcoal.similar-runs
    title: No test run borrows another's gas analyses
    source: *own
    table: runs
    when: similar_share IS NOT NULL
    require: similar_share < similar_runs_limit
    severity: CL
    headline: In the {side}'s family {family}, run {run} shares {similar_share} of its gas analyses with {similar_to}
    message: Two firings do not give the same readings. Both runs were counted.
    action: Please supply the laboratory's record of each run.

  - id: charcoal.runs-in-step
    title: No test run is another's analyses, scaled or shifted
    source: *own
    table: runs
    when: coalesce(similar_share < similar_runs_limit, false)
    require: correlation < in_step_limit
    severity: CL
    headline: In the {side}'s family {family}, the methane of run {run} rises and falls exactly as that of {in_step_with}
    message: Their changes from one analysis to the next have a correlation of {correlation}, which two firings do not give. Both runs were counted.
    action: Please supply the laboratory's record of each run.

  - id: charcoal.run-data
    title: Each run's factor can be recomputed from its test data
    source: annex 2, section 5.0
    table: families
    require: CASE WHEN bare_runs = 0 THEN true END
    show: family
    severity: CAR
    message: A run has no test data.
    unknown_cause: run-data-missing
    unknown_headline: Some test runs are given only as a factor, which was used as it stands
    if_unknown: &run-data Give each run's ‘mass_balance’ or ‘helium’ data, with its ‘ignition’ and ‘sealing’, the ‘time’ of each analysis, and the ‘classes’, ‘disks’ and ‘oven_temperature’ of its wood.

  - id: charcoal.variation
    title: A baseline family's runs agree closely enough for their plain mean
    source: *statistics
    table: families
    when: side = 'baseline' AND variation IS NOT NULL
    require: variation <= variation_for_all
    show: [family, factor]
    severity: NOTE
    headline: The {runs} test runs of the {family} kilns vary by {variation}, so the annex leaves out the highest {runs_left_out} of them
    message: All runs count only if they vary by {variation_for_all} or less. The mean of the runs that were kept is {factor}.
    action: Make sure that the claim uses {factor} for these kilns.
    variants:
      - id: zero
        when: quantile IS NULL
        headline: The {runs} test runs of the {family} kilns vary by {variation}, so their factor is zero
        message: Above {variation_for_q1} the annex keeps no run.

  - id: charcoal.tester
    title: An independent party tested the baseline's kilns
    source: annex 2, section 3.1
    table: families
    when: side = 'baseline'
    require: independent_tester
    show: [family, independent_tester]
    severity: CAR
    headline: Family {family} was not tested by an independent, certified party
    message: Its runs were used as they are.
    action: Have the tests repeated by one.
    unknown_cause: test-records-missing
    unknown_headline: Nothing says whether an independent, certified party tested the baseline's kilns
    if_unknown: Give each baseline family's ‘independent_tester’.

  - id: charcoal.scale
    title: The wood was weighed precisely enough
    source: annex 2, section 3.2
    table: families
    require: scale_error <= scale_error_limit
    show: family
    severity: CAR
    headline: The wood of family {family} was weighed on a scale with an error of {scale_error}
    message: The annex allows {scale_error_limit}.
    action: Repeat the tests with a calibrated industrial scale.
    unknown_cause: test-records-missing
    unknown_headline: The precision of the scale that weighed the tests' wood is not given
    if_unknown: Give each family's ‘scale_error’.

  - id: charcoal.final-report
    title: The tests have a final report
    source: annex 2, section 5.0
    table: families
    require: CASE WHEN final_report IS NOT NULL THEN true END
    show: [family, final_report]
    severity: CAR
    message: The tests have no final report.
    unknown_cause: test-records-missing
    unknown_headline: No final report is named for the tests of family {family}
    if_unknown: Name each family's ‘final_report’.

  - id: charcoal.wood-samples
    title: The wood's moisture comes from enough disks, by diameter class, dried as required
    source: *moisture
    table: runs
    require: >
      disks BETWEEN least_disks AND most_disks AND widest_class <= class_width_limit
      AND oven_temperature BETWEEN least_oven_temperature AND most_oven_temperature
    show: [family, run]
    severity: CAR
    headline: The wood disks of family {family}, run {run}, were dried at {oven_temperature}
    message: The annex asks for {least_oven_temperature} to {most_oven_temperature}.
    action: Repeat the run, and sample its wood as the annex sets out.
    unknown_cause: run-data-missing
    unknown_headline: Nothing shows how the moisture of the test runs' wood was sampled
    if_unknown: *run-data
    variants:
      - id: disks
        when: coalesce(disks < least_disks OR disks > most_disks, false)
        headline: The wood's moisture in family {family}, run {run}, comes from {disks} disks
        message: The annex asks for {least_disks} to {most_disks}.
      - id: classes
        when: coalesce(widest_class > class_width_limit, false)
        headline: A diameter class of family {family}, run {run}, is {widest_class} wide
        message: The annex allows {class_width_limit}.

  - id: charcoal.wood-proportions
    title: The disks follow the stack's diameter classes
    source: annex 2, section 3.3, step 4
    table: runs
    when: disks IS NOT NULL
    require: sample_mismatch <= sample_mismatch_limit AND unsampled_classes = 0
    show: [family, run]
    severity: CL
    headline: The wood disks of family {family}, run {run}, are not spread over the diameters as its logs are
    message: A class's share of the disks differs from its share of the logs by {sample_mismatch}. Any class with no disk took the most conservative moisture found.
    action: Please explain how the disks were chosen.

  - id: charcoal.run-moisture
    title: A baseline run's wood is no wetter than green wood
    source: *own
    table: runs
    when: side = 'baseline' AND moisture IS NOT NULL
    require: moisture <= most_wood_moisture
    severity: CL
    headline: The wood of family {family}, run {run}, has a moisture of {moisture} on a dry basis
    message: Wood so wet would hardly carbonise, and too high a moisture raises the baseline's factor.
    action: Please check the moisture and its ‘basis’.

  - id: charcoal.gas-samples
    title: A mass balance samples the gas every six hours, from ignition to sealing
    source: annex 2, section 3.6
    table: runs
    when: method <> 'helium'
    require: >
      longest_gap <= gas_sample_interval AND late_start <= first_gas_sample
      AND early_stop <= gas_sample_interval
    show: [family, run]
    severity: CAR
    headline: The gas samples of family {family}, run {run}, are up to {longest_gap} apart
    message: The annex asks for one every {gas_sample_interval}, from ignition to sealing.
    action: Supply the missing samples, or repeat the run.
    unknown_cause: run-data-missing
    unknown_headline: Nothing shows that the runs' gas was sampled from ignition to sealing
    if_unknown: *run-data
    variants:
      - id: start
        when: coalesce(late_start > first_gas_sample, false)
        headline: The first gas sample of family {family}, run {run}, came {late_start} after ignition
      - id: end
        when: coalesce(early_stop > gas_sample_interval, false)
        headline: The last gas sample of family {family}, run {run}, came {early_stop} before sealing

  - id: charcoal.helium-protocol
    title: Helium tracing is analysed often enough, with enough helium
    source: annex 3, section 4.0
    table: runs
    when: method = 'helium'
    require: longest_gap <= helium_interval_limit AND least_helium >= helium_floor
    show: [family, run]
    severity: CAR
    headline: The analyses of family {family}, run {run}, are up to {longest_gap} apart
    message: The annex asks for one every {helium_interval_limit}.
    action: Supply the missing analyses, or repeat the run.
    variants:
      - id: helium
        when: least_helium < helium_floor
        source: annex 3, section 6.0
        headline: The flue gas of family {family}, run {run}, held as little as {least_helium} of helium
        message: The annex asks for at least {helium_floor}.
        action: Repeat the run with more helium.

  - id: charcoal.helium-span
    title: The analyses span the run, from ignition to sealing
    source: annex 3, section 4.0
    table: runs
    when: method = 'helium'
    require: late_start <= 0 AND early_stop <= 0
    show: [family, run]
    severity: CAR
    headline: The analyses of family {family}, run {run}, stop {early_stop} before sealing
    message: The methane of that time is not in the run's factor.
    action: Supply the missing analyses, or repeat the run.
    unknown_cause: run-data-missing
    unknown_headline: Nothing shows that the helium analyses reach from ignition to sealing
    if_unknown: *run-data
    variants:
      - id: start
        when: coalesce(late_start > 0, false)
        headline: The analyses of family {family}, run {run}, start {late_start} after ignition

  - id: charcoal.helium-purity
    title: The helium is pure enough
    source: annex 3, section 2.0
    table: runs
    when: method = 'helium'
    require: purity >= helium_purity
    show: [family, run]
    severity: CAR
    headline: The helium of family {family}, run {run}, is less pure than the annex's {helium_purity}
    message: Its purity is given as {purity}.
    action: Repeat the run with purer helium.

  - id: charcoal.helium-dilution
    title: The helium is a negligible part of the flue gas
    source: *own
    table: runs
    when: method = 'helium'
    require: most_helium <= helium_ceiling
    show: [family, run]
    severity: CL
    headline: The flue gas of family {family}, run {run}, held up to {most_helium} of helium
    message: The annex's equation neglects the helium beside the flue gas, which holds only below about {helium_ceiling}.
    action: Please check the analyses and their unit.

  - id: charcoal.helium-meter
    title: The helium's flow meter is precise enough, and calibrated for helium
    source: annex 3, section 2.0
    table: families
    when: helium_runs > 0
    require: meter_error <= helium_meter_limit AND calibrated_for_helium
    show: [family, calibrated_for_helium]
    severity: CAR
    headline: The helium meter of family {family} has an error of {meter_error}
    message: The annex asks for a meter within {helium_meter_limit} that is calibrated for helium.
    action: Repeat the runs with a suitable meter.
    unknown_cause: test-records-missing
    unknown_headline: The precision and the calibration of the helium meter are not given
    if_unknown: Give each helium family's ‘helium_meter_error’ and ‘calibrated_for_helium’.
    variants:
      - id: other-gas
        when: coalesce(NOT calibrated_for_helium, false)
        source: annex 3, section 7.1
        headline: The helium meter of family {family} is calibrated for another gas

  # Impossible test data. Such a run has no factor, and so neither has its family.

  - id: charcoal.gas-composition
    title: The fractions of a gas analysis add up to about the whole
    source: annex 2, section 4.2
    table: analyses
    require: >
      gases <= most_gases AND (method = 'helium' OR gases >= least_gases
      OR (NOT hydrogen_analysed AND gases >= 1 - most_hydrogen))
    decides: possible
    cause: impossible-analysis
    severity: CAR
    headline: A gas analysis of family {family}, run {run}, adds up to {gases}
    message: That cannot be one gas, so neither the run nor its family has a factor.
    action: &analysis Check the analysis against the laboratory's record, or replace the run.

  - id: charcoal.helium-background
    title: The flue gas holds more helium than air does
    source: annex 3, section 6.0
    table: analyses
    when: method = 'helium'
    require: helium > helium_background
    decides: possible
    cause: impossible-analysis
    severity: CAR
    headline: An analysis of family {family}, run {run}, found {helium} of helium, which is no more than air holds
    message: The flue gas's flow cannot be worked out from it, so neither the run nor its family has a factor.
    action: *analysis

  - id: charcoal.analysis-time
    title: Each analysis was made while the kiln was burning
    source: annex 3, section 4.0
    table: analyses
    when: outside_run IS NOT NULL
    require: >
      NOT in_future AND outside_run <= CASE WHEN method = 'helium' THEN helium_interval_limit
      ELSE late_sample_limit END
    decides: possible
    cause: impossible-analysis
    severity: CAR
    headline: An analysis of family {family}, run {run}, is dated {outside_run} before ignition or after sealing
    message: A kiln that is not burning gives off no flue gas, so neither the run nor its family has a factor.
    action: *analysis
    variants:
      - id: future
        when: in_future
        headline: An analysis of family {family}, run {run}, is dated in the future
        message: It cannot have been made yet, so neither the run nor its family has a factor.
      - id: mass-balance
        when: method = 'mass_balance'
        source: annex 2, section 3.6

  - id: charcoal.run-analyses
    title: A run rests on possible analyses only
    source: annex 2, section 4.2
    table: runs
    when: method <> 'factor'
    require: analyses_possible
    show: [family, run]
    decides: possible
    cause: impossible-analysis
    severity: CAR
    headline: Family {family} has no factor, because run {run} has an impossible analysis
    message: Leaving the run out could move the family's mean either way.
    action: *analysis

  - id: charcoal.run-yield
    title: A run gives less charcoal and methane than it had wood
    source: annex 2, section 3.7
    table: runs
    when: method <> 'factor'
    require: coalesce(charcoal, 0) + coalesce(methane, 0) < dry_wood
    show: [family, run, dry_wood, charcoal, methane]
    decides: possible
    severity: CAR
    headline: In family {family}, run {run}, more charcoal and methane came out than the {dry_wood} of dry wood that went in
    message: That cannot be right, so neither the run nor its family has a factor.
    action: Check the run's masses, flows and units, or replace it.

  - id: charcoal.mass-balance
    title: A run's mass balance has a solution
    source: annex 2, section 3.7
    table: runs
    when: method = 'mass_balance' AND analyses_possible
    require: printed_gas > 0 AND coalesce(balanced_gas > 0, false)
    show: [family, run]
    decides: possible
    severity: CAR
    headline: No mass of gas balances the data of family {family}, run {run}
    message: So neither the run nor its family has a factor.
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
    headline: The claimed reductions are {effect} ({excess}) above the recomputed figure
    message: The claim is {claimed}, and the evidence gives {recomputed}.
    action: Correct the claim, or supply the evidence that it rests on.
    unknown_cause: no-reductions
    unknown_headline: The claim could not be checked, because the figure could not be worked out
    if_unknown: *no-figure
    variants:
      - id: baseline
        when: subject = 'baseline'
        source: para. 8
        headline: The claimed baseline is {effect} ({excess}) above the recomputed figure
      - id: project
        when: subject = 'project'
        source: para. 9
        headline: The claimed project emissions are {effect} ({excess}) below the recomputed figure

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
    source: annex 2, sections 2.0 and 6.0; annex 3
    text: Each family is homogeneous and its tested kiln representative. Every test run that was made is listed, and each baseline production is the family's yearly output before the project.
  - id: verifier.past-operation
    source: annexes 2 and 3
    text: The baseline's kilns are a defined set that ran under constant conditions, and the tests reproduced them.
  - id: verifier.test-procedure
    source: annex 2, sections 3.3 to 3.6 and 5.0; annex 3, 3.0 to 5.0 and 8.0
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
    text: The methodology sets no rules on calibration, so of the project file's instruments only the ranges were used.
  - id: reading.gainful-use
    source: para. 14
    table: burners
    when: gas_use = 'gainful'
    text: Gainful use emits nothing while its equipment is logged as operating. Downtime counts as vented, as in equation 7. With no log, none is deducted.
  - id: reading.flared-and-used
    source: paras. 14 and 15
    table: burners
    when: flared_and_used
    text: The methodology does not say how to share gas between a flare and its use. By time, an interval takes the flare's efficiency whenever the flare is on, and is vented if nothing burns. With a metered flare, captured methane that does not reach the meter while the equipment is off counts as vented.
  - id: reading.hydrogen
    source: annex 2, section 3.4.3 and 4.2
    table: analyses
    when: NOT hydrogen_analysed
    text: The annex's gas density includes hydrogen, which its chromatograph does not look for. Where an analysis lacks it, what is left of 100 % is taken as hydrogen.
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
    source: annex 3, sections 6.0 to 8.0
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
    source: annex 2, section 4.3
    table: runs
    when: method = 'mass_balance'
    text: The sums for the gas and for the condensate are printed the wrong way round. Each is taken as the sum of its own samples.
  - id: misprint.gas-mass
    kind: misprint
    source: annex 2, sections 3.7 and 4.3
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
  - {clause: "8", about: Baseline emissions, by: [charcoal.raw-material, charcoal.baseline-factor, charcoal.factor-plausible, charcoal.legal-destruction, charcoal.gwp, charcoal.gwp-value], note: Calculated by equation 1}
  - {clause: "9", about: Project emissions, by: charcoal.energy, note: "Calculated by equation 2, with support fuel"}
  - {clause: "10", about: Transport, by: [charcoal.transport, charcoal.transport-plausible, verifier.records], note: Calculated by equation 3}
  - {clause: "11", about: Fugitive emissions, by: [charcoal.capture-efficiency, charcoal.capture-plausible], note: Calculated by equations 4 and 5}
  - {clause: "12, 13", about: The project's factor and its default, by: [charcoal.project-factor, charcoal.factor-plausible]}
  - {clause: 12(a), about: Temperature and yield of each batch, by: [charcoal.batches, charcoal.batch-size, charcoal.regression-range, charcoal.regression-yield, charcoal.field-readings]}
  - {clause: 12(b), about: Kilns of one make and design, by: [charcoal.kiln-design, verifier.operation]}
  - {clause: "14", about: Gainful use, by: [charcoal.gainful-use, charcoal.status-interval, charcoal.status-continues, charcoal.status-threshold, charcoal.equipment-on, charcoal.continuous-record, verifier.boundary]}
  - {clause: "15", about: The flare's record, by: [charcoal.flare-log, charcoal.flare-interval, charcoal.flare-on, charcoal.flame-possible, charcoal.flame-frozen, charcoal.continuous-record, data.duplicates, data.range, data.units, data.quality, verifier.flare]}
  - {clause: 15(a), about: A metered flare, by: [charcoal.flare-basis, charcoal.flare-metering, charcoal.metered-share, charcoal.meter-idle], note: Calculated by equation 6}
  - {clause: 15(b), about: The time fraction, note: Calculated by equation 7}
  - {clause: "16", about: Electricity and fuel, by: [charcoal.energy, charcoal.energy-factor, verifier.records]}
  - {clause: "17", about: Leakage, by: charcoal.leakage}
  - {clause: "18", about: Double counting, by: verifier.double-counting}
  - {clause: "19", about: Emission reductions, by: claim.total, note: Calculated by equation 8}
  - {clause: "20", about: What is monitored, by: [charcoal.period-over, charcoal.raw-material, charcoal.production, charcoal.production-possible, charcoal.production-plausible, charcoal.tested-yield, charcoal.tested-moisture, charcoal.lot-period, charcoal.lot-repeated, charcoal.lot-moisture, charcoal.transport, charcoal.energy, verifier.records]}
  - {clause: Second 14 and 15, about: Flow meters and flare maintenance, note: Deleted text}
  - {clause: "21", about: The yearly demonstration of the baseline, by: [charcoal.baseline-demonstration, verifier.declarations]}
  - {clause: "22", about: Scrapping under a programme, by: [charcoal.scrapping, verifier.programme]}
  - {clause: "Annex 1, 1", about: Laboratory trials and the line, by: [charcoal.trials, charcoal.trial-yield, charcoal.laboratory, charcoal.regression-trials, charcoal.regression-fit, charcoal.regression-slope, verifier.regression], note: Fitted by least squares}
  - {clause: "Annex 1, 2", about: Field trials, by: [charcoal.regression-range, charcoal.regression-yield, charcoal.field-readings, verifier.regression]}
  - {clause: "Annex 2, introduction and 1.0", about: Scope and outline, by: verifier.past-operation}
  - {clause: "Annex 2, 2.0", about: Families and runs, by: [charcoal.runs, charcoal.repeated-run, charcoal.similar-runs, charcoal.runs-in-step, verifier.families]}
  - {clause: "Annex 2, 3.1", about: An independent tester, by: charcoal.tester}
  - {clause: "Annex 2, 3.2", about: Weighing the wood, by: charcoal.scale}
  - {clause: "Annex 2, 3.3", about: The wood's moisture, by: [charcoal.wood-samples, charcoal.wood-proportions, charcoal.run-moisture, verifier.test-procedure], note: Calculated by diameter class}
  - {clause: "Annex 2, 3.4 and 3.5", about: "Apparatus, staff and procedure", by: verifier.test-procedure}
  - {clause: "Annex 2, 3.6", about: Gas sampling, by: [charcoal.gas-samples, charcoal.analysis-time, verifier.test-procedure]}
  - {clause: "Annex 2, 3.7 and 4.0", about: The mass balance, by: [charcoal.gas-composition, charcoal.run-analyses, charcoal.run-yield, charcoal.mass-balance], note: "Calculated as printed and as balanced; the definition gas chooses"}
  - {clause: "Annex 2, 5.0", about: A run's factor and the final report, by: [charcoal.run-data, charcoal.final-report]}
  - {clause: "Annex 2, 6.0", about: Statistical treatment, by: [charcoal.runs, charcoal.variation, verifier.families], note: The definitions quantile and kept}
  - {clause: "Annex 3, introduction and 1.0", about: Scope and sealing, by: [verifier.past-operation, verifier.families, verifier.sealing], note: "The factor is raised for fugitive losses. Annex 2's rules on runs, tester, scale and wood apply too"}
  - {clause: "Annex 3, 2.0 and 7.1", about: The helium and its meter, by: [charcoal.helium-purity, charcoal.helium-meter]}
  - {clause: "Annex 3, 3.0 to 5.0", about: Staff and procedure, by: [charcoal.helium-protocol, charcoal.helium-span, charcoal.analysis-time, verifier.test-procedure]}
  - {clause: "Annex 3, 6.0", about: How much helium, by: [charcoal.helium-protocol, charcoal.helium-background, charcoal.helium-dilution, verifier.sealing]}
  - {clause: "Annex 3, 7.2 to 7.4", about: The methane of a run, by: [charcoal.gas-composition, charcoal.run-analyses, charcoal.run-yield], note: Integrated by trapezoids}
  - {clause: "Annex 3, 8.0", about: A run's factor and the final report, by: [charcoal.run-data, charcoal.final-report]}
