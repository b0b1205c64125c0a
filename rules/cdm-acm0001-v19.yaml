# The equations and clause numbers come from secondary sources, not from the methodology's own
# text. Those of TOOL03 and TOOL05 come from the tools. The wording is ours.
# `ghgcheck rules cdm-acm0001-v19` lists the inputs, and `--table NAME` a table's columns.
id: cdm-acm0001-v19
title: CDM ACM0001, flaring or use of landfill gas, version 19.0
calculation: methodology

parameters:
  oxidation:
    value: 10 %
    about: Share of the methane that the landfill's cover would have oxidised
    source: ACM0001, equation 2
  required_flaring_share:
    value: 20 %
    about: Default share of the captured methane, where flaring is required
    source: &baseline ACM0001, section 5.4.1.3
  existing_default_share:
    value: 20 %
    about: Default share of the methane, for an earlier system without records
    source: *baseline
  claim_tolerance: {value: 0.1 %, source: &ours ghgcheck's own limit}
  methane_heating_value: {value: 50.0 MJ/kg, source: "ghgcheck's own figure, a net heating value"}
  generation_tolerance: {value: 5 %, source: *ours}
  high_grid_factor: {value: 1.3 tCO2/MWh, source: &high_factor "TOOL05, para. 20(a)"}
  high_grid_losses: {value: 20 %, source: "TOOL05, parameter table 3"}
  other_baseline_limit: {value: 10 tCO2e/t, source: *ours}
  highest_gwp: {value: 28 tCO2e/t, source: *ours}
  highest_early_gwp: {value: 25 tCO2e/t, source: *ours}
  without_output_limit: {value: 2 %, source: *ours}
  least_use_efficiency: {value: 90 %, source: *ours}

inputs:
  requirement:
    kind: choice
    choices: [none, capture, flaring, share, amount]
    required: true
    about: What the law or a contract required the landfill to do with its gas
    source: *baseline
  required_share:
    kind: factor
    unit: "%"
    max: 100 %
    required: &by_share requirement = 'share'
    only_if: *by_share
    default: 0
    about: Share of the captured methane that had to be destroyed
    source: *baseline
  required_amount:
    kind: amount
    unit: t
    required: &by_amount requirement = 'amount'
    only_if: *by_amount
    default: 0
    about: Methane that had to be destroyed
    source: *baseline
  existing_system:
    kind: choice
    choices: [none, no_data, share, amount]
    required: true
    about: What is known of a system that destroyed gas before the project
    source: *baseline
  existing_share:
    kind: factor
    unit: "%"
    max: 100 %
    required: &old_share existing_system = 'share'
    only_if: *old_share
    default: 0
    about: Share of the methane that the earlier system destroyed
    source: *baseline
  existing_amount:
    kind: amount
    unit: t
    required: &old_amount existing_system = 'amount'
    only_if: *old_amount
    default: 0
    about: Methane that the earlier system destroyed
    source: *baseline
  electricity_generated:
    kind: amount
    unit: MWh
    default: 0
    conservative: lower
    about: Net electricity generated from the gas
    source: TOOL05, parameter table 11
  electricity_used:
    kind: amount
    unit: MWh
    default: 0
    conservative: higher
    about: Electricity that the project drew from the grid
    source: TOOL05, parameter table 10
  grid_factor:
    kind: factor
    unit: tCO2/MWh
    required: electricity_used > 0 OR (electricity_generated > 0 AND NOT baseline_grid_factor_given)
    default: 0
    about: Emission factor of the grid
    source: &factor TOOL05, section 6.2.1.1
  grid_losses:
    kind: factor
    unit: "%"
    max: 100 %
    required: electricity_used > 0 OR (electricity_generated > 0 AND NOT baseline_grid_losses_given)
    default: 0
    about: Transmission and distribution losses
    source: &losses TOOL05, parameter table 3
  baseline_grid_factor:
    kind: factor
    unit: tCO2/MWh
    default: grid_factor
    about: Emission factor of the electricity that is displaced
    source: *factor
  baseline_grid_losses:
    kind: factor
    unit: "%"
    max: 100 %
    default: grid_losses
    about: Losses of the electricity that is displaced
    source: *losses
  fuels:
    kind: consumption
    about: Fossil fuel that the project burnt
    source: TOOL03, equations 1 and 4
  other_baseline:
    kind: lines
    about: Other baseline emissions, such as displaced heat
    source: ACM0001, equation 1
    fields: &declared
      amount: {kind: amount, unit: tCO2e, required: true, about: Declared emissions, source: The monitoring report}
      source: {kind: text, about: Where the amount is worked out, source: The monitoring report}
  other_project:
    kind: lines
    about: Other project emissions, such as from delivering the gas
    source: &project ACM0001, equation 22
    fields: *declared
  leakage:
    kind: lines
    about: Leakage
    source: &reductions ACM0001, equation 26
    fields: *declared

definitions:
  counted:
    table: intervals
    source: &methane ACM0001, equation 3
    value: &counted gas = 'CH4' AND purpose = 'baseline' AND devices > 0
  stream_counted: {table: streams, source: *methane, value: *counted}
  hour_effect:
    table: intervals
    source: &hours ACM0001, para. 33
    value: -creditable * CASE WHEN has_flare THEN efficiency ELSE 1 END

sums:
  F_logged:
    table: intervals
    of: logged_mass
    where: counted
    missing: zero
    unit: t
    about: Methane by the readings as logged
    source: &tool TOOL08
  F_captured:
    table: intervals
    of: mass
    where: counted
    missing: zero
    unit: t
    about: Methane captured, as recomputed
    source: *tool
  F_sent:
    table: intervals
    of: creditable
    where: counted
    missing: zero
    unit: t
    about: Methane sent to a device that was running
    source: *tool
  F_burnt:
    table: intervals
    of: &burnt creditable * CASE WHEN has_flare THEN efficiency ELSE 1 END
    where: counted
    missing: zero
    unit: t
    about: Methane destroyed in a flare, or used
    source: ACM0001, equation 4
  F_usable:
    table: intervals
    of: mass
    where: counted AND uses_gas
    missing: zero
    unit: t
    about: Methane metered on the lines that feed an engine or another use
    source: *methane
  EG_most:
    table: intervals
    of: coalesce(output, mass * methane_heating_value)
    where: counted AND uses_gas
    missing: zero
    unit: MWh
    about: Highest possible generation, by the logged output or else the methane's energy
    source: *ours
  F_unburnt:
    table: intervals
    of: mass - creditable * efficiency
    where: counted AND has_flare
    missing: zero
    unit: t
    about: Methane that the flares let through (already left out of the methane destroyed)
    source: ACM0001, equation 4
  F_PJ:
    table: intervals
    of: *burnt
    where: counted AND whole_hour
    missing: zero
    unit: t
    about: Methane destroyed or used in the hours that count
    source: ACM0001, equations 3 and 4, and para. 33
  BE_other:
    table: other_baseline
    of: amount
    missing: unknown
    unit: tCO2e
    about: Other baseline emissions, as declared
    source: ACM0001, equation 1
  PE_FC:
    table: fuels
    of: emissions
    missing: unknown
    unit: tCO2e
    about: Project emissions from fossil fuel
    source: ACM0001, equation 22; TOOL03, equation 1
  PE_other:
    table: other_project
    of: amount
    missing: unknown
    unit: tCO2e
    about: Other project emissions, as declared
    source: *project
  LE:
    table: leakage
    of: amount
    missing: unknown
    unit: tCO2e
    about: Leakage, as declared
    source: *reductions

figures:
  F_required:
    value: >
      CASE WHEN requirement = 'flaring' THEN required_flaring_share * F_captured
      WHEN requirement = 'share' THEN required_share * F_captured
      WHEN requirement = 'amount' THEN required_amount
      ELSE 0 END
    unit: t
    about: Methane that had to be destroyed anyway
    source: *baseline
  F_existing:
    value: >
      CASE WHEN existing_system = 'no_data' THEN existing_default_share * F_PJ
      WHEN existing_system = 'share' THEN existing_share * F_PJ
      WHEN existing_system = 'amount' THEN existing_amount
      ELSE 0 END
    unit: t
    about: Methane that an earlier system would have destroyed
    source: *baseline
  F_BL:
    value: greatest(F_required, F_existing)
    unit: t
    about: Methane that would have been destroyed without the project
    source: *baseline
  BE_CH4:
    value: ((1 - oxidation) * F_PJ - F_BL) * gwp_CH4
    unit: tCO2e
    about: Baseline emissions of methane
    source: ACM0001, equation 2
  BE_EC:
    value: electricity_generated * baseline_grid_factor * (1 + baseline_grid_losses)
    unit: tCO2e
    about: Baseline emissions from displaced electricity
    source: ACM0001, equation 1; TOOL05, equation 2
  BE:
    value: BE_CH4 + BE_EC + BE_other
    unit: tCO2e
    about: Baseline emissions
    source: ACM0001, equation 1
  PE_EC:
    value: electricity_used * grid_factor * (1 + grid_losses)
    unit: tCO2e
    about: Project emissions from electricity
    source: ACM0001, equation 22; TOOL05, equation 1
  PE:
    value: PE_EC + PE_FC + PE_other
    unit: tCO2e
    about: Project emissions
    source: *project
  ER:
    value: BE - PE - LE
    unit: tCO2e
    about: Emission reductions
    source: *reductions

totals: {baseline: BE, project: PE, leakage: LE, reductions: ER}

bridge:
  - {id: logged, label: Methane as logged, value: F_logged * gwp_CH4, total: true}
  - {id: corrections, label: Corrections and filled gaps, value: (F_captured - F_logged) * gwp_CH4}
  - {id: downtime, label: No device shown to run, value: (F_sent - F_captured) * gwp_CH4}
  - {id: unburnt, label: Not burnt in the flare, value: (F_burnt - F_sent) * gwp_CH4}
  - {id: hours, label: Hours with a break in operation, value: (F_PJ - F_burnt) * gwp_CH4}
  - {id: destroyed, label: Methane destroyed or used, value: F_PJ * gwp_CH4, total: true}
  - {id: oxidation, label: Oxidised in the cover anyway, value: -oxidation * F_PJ * gwp_CH4}
  - {id: required, label: Destroyed without the project, value: -F_BL * gwp_CH4}
  - {id: displaced, label: Electricity displaced, value: BE_EC}
  - {id: other-baseline, label: Other baseline emissions, value: BE_other}
  - {id: baseline, label: Baseline emissions, value: BE, total: true}
  - {id: electricity, label: Electricity used, value: -PE_EC}
  - {id: fuel, label: Fuel burnt, value: -PE_FC}
  - {id: other-project, label: Other project emissions, value: -PE_other}
  - {id: leakage, label: Leakage, value: -LE}
  - {id: reductions, label: Emission reductions, value: ER, total: true}

mistakes:
  oxidation-ignored:
    text: The oxidation in the landfill's cover was left out
    uses: {oxidation: 0}
  oxidation-on-baseline-share:
    text: The oxidation was also applied to the methane that the baseline would have destroyed
    uses: {F_BL: (1 - oxidation) * F_BL}
  baseline-share-ignored:
    text: The methane that the baseline would have destroyed was not taken off
    uses: {F_BL: 0}
  flaring-not-deducted:
    text: All the methane sent to a lit flare was counted as destroyed
    uses: {efficiency: 1}
  flaring-deducted-twice:
    text: The methane that the flares let through was also counted as project emissions
    uses: {PE: PE + F_unburnt * gwp_CH4}
  flare-always-90:
    text: The flare's efficiency was taken as 90 % whenever it was lit
    uses: {efficiency: 0.9}
  flare-efficiency-90:
    text: The flare's efficiency was taken as 90 % while it was within its specification
    uses: {efficiency: CASE WHEN efficiency > 0 THEN 0.9 ELSE 0 END}
  test-deduction-ignored:
    text: The flare's efficiency was 5 points too high, as when a test's deduction is left out
    uses: {efficiency: "CASE WHEN efficiency > 0 THEN least(efficiency + 0.05, 1) ELSE 0 END"}
  flare-always-50:
    text: The flare's efficiency was taken as 50 %, as for an open flare
    uses: {efficiency: 0.5}
  hours-not-voided:
    text: Hours with a break in the flame or in a device's operation were counted
    uses: {whole_hour: true}
  grid-losses-ignored:
    text: The grid's losses were left out
    uses: {grid_losses: 0, baseline_grid_losses: 0}
  grid-losses-subtracted:
    text: The grid's losses were taken off the electricity generated, instead of added
    uses: {baseline_grid_losses: -baseline_grid_losses}
  meter-error-hundredfold:
    text: An overdue electricity meter's error was applied a hundredfold, such as 0.2 % as 20 %
    uses:
      electricity_generated: electricity_generated + 99 * electricity_generated_correction
      electricity_used: electricity_used + 99 * electricity_used_correction
  meter-error-ignored:
    text: The electricity was not corrected for an overdue meter
    uses:
      electricity_generated: electricity_generated - electricity_generated_correction
      electricity_used: electricity_used - electricity_used_correction
  project-emissions-ignored:
    text: The project's own emissions were not taken off
    uses: {PE: 0}
  leakage-ignored:
    text: The leakage was not taken off
    uses: {LE: 0}
  gwp-21: {text: "A global warming potential of 21 was used", uses: {gwp_CH4: 21}}
  gwp-25: {text: "A global warming potential of 25 was used", uses: {gwp_CH4: 25}}
  gwp-28: {text: "A global warming potential of 28 was used", uses: {gwp_CH4: 28}}

rules:
  - id: methodology.methane
    title: Some methane is shown to reach a device
    source: *methane
    table: vintages
    require: F_captured > 0
    severity: CL
    headline: No methane was metered on its way to a flare or another device in {vintage}
    message: Only a baseline stream of methane that has ‘devices’ earns reductions.
    action: Declare each stream's devices, or confirm that no gas was captured in that time.

  - id: methodology.landfill-gas
    title: The gas is landfill gas
    source: ACM0001, applicability
    table: streams
    when: stream_counted
    require: source = 'landfill_gas'
    severity: CAR
    headline: The {tonnes} of {stream} are not declared as landfill gas
    message: ACM0001 covers only gas that is captured from a landfill.
    action: Correct the stream's ‘source’, or use the methodology for this gas.

  - id: methodology.stream-left-out
    title: Every stream has a place in the equations
    source: *methane
    table: streams
    require: stream_counted OR collects
    severity: CL
    headline: The {tonnes} of {stream} are in none of ACM0001's equations
    message: The equations take only baseline streams of methane that have devices.
    action: >
      Declare the stream's devices. If its gas is an emission of the project, confirm that it is
      included under ‘other_project’ or ‘leakage’.

  - id: methodology.counted-twice
    title: No gas is counted at two meters
    source: *methane
    table: streams
    when: stream_counted
    require: NOT collects
    severity: CAR
    headline: The {tonnes} of {stream} are counted twice, at its own meter and at the meters after it
    message: It collects the gas of other streams, and both it and they have devices.
    action: Declare each device only on the meter that is nearest to it.

  - id: methodology.flaring-tool
    title: A flare's efficiency follows TOOL06
    source: ACM0001, equation 4
    table: devices
    when: is_flare AND gas = 'CH4' AND purpose = 'baseline'
    require: uses_flaring_tool
    severity: CL
    headline: The efficiency of {subject} is declared as {declared_efficiency}, and was not worked out by TOOL06
    message: >
      ACM0001 takes a flare's efficiency from TOOL06, minute by minute. The declared figure was
      used instead.
    action: Describe the flare under ‘flaring’, or show how the declared figure follows TOOL06.

  - id: methodology.whole-hours
    title: Gas counts only in hours with no break in operation
    source: *hours
    table: intervals
    when: counted AND running AND creditable > 0
    require: whole_hour
    effect: hour_effect
    severity: NOTE
    headline: A further {duration} on {stream} earn no credit, because operation stopped for part of the same clock hour
    message: >
      An hour counts only if the flame burns, or a device runs, throughout it. This takes off
      {effect}.
    action: Leave these whole hours out of the claim.

  - id: methodology.output-logged
    title: A device that uses the gas logs an output while it runs
    source: *ours
    table: devices
    when: output_monitored AND NOT is_flare AND gas = 'CH4' AND purpose = 'baseline'
    require: share_without_output <= without_output_limit
    severity: CL
    headline: The output of {subject} was zero or missing for {share_without_output} of the methane that it is said to have used
    message: Its status shows it running, so {without_output} were counted. Nothing else shows that this gas was burnt.
    action: Supply the missing output, or add a condition on the output under ‘operating’, so that this time earns no credit.

  - id: methodology.used-in-full
    title: A device whose gas counts in full destroys more than a flare would
    source: *ours
    table: devices
    when: NOT has_flare AND gas = 'CH4' AND purpose = 'baseline'
    require: declared_efficiency > least_use_efficiency
    severity: CL
    headline: All the methane sent to {subject} counts as used, though its efficiency is only {declared_efficiency}
    message: ACM0001 takes nothing off for an engine, a boiler or another use of the gas, but it does for a flare.
    action: If this device is a flare, declare its ‘kind’ so. Otherwise show that it puts the gas to use.

  - id: methodology.device-kind
    title: A device whose gas counts in full is of a kind that uses gas
    source: *ours
    table: devices
    when: NOT has_flare AND gas = 'CH4' AND purpose = 'baseline'
    require: >
      subject NOT ILIKE '%flare%' AND (kind LIKE '%engine%' OR kind LIKE '%generator%'
      OR kind LIKE '%genset%' OR kind LIKE '%chp%' OR kind LIKE '%turbine%' OR kind LIKE '%boiler%'
      OR kind LIKE '%heater%' OR kind LIKE '%furnace%' OR kind LIKE '%kiln%'
      OR kind LIKE '%fuel_cell%' OR kind LIKE '%pipeline%')
    severity: CL
    headline: All the methane sent to {subject} counts as used, since its kind is ‘{kind}’ and not ‘flare’
    message: Its name or kind suggests that it may only burn the gas off, and a flare earns less.
    action: If it is a flare, declare it so. If it uses the gas, give a kind such as engine, boiler or heater.

  - id: methodology.gwp
    title: Methane's global warming potential is one that applied in the vintage
    source: *ours
    table: vintages
    require: gwp_CH4 <= CASE WHEN vintage < '2021' THEN highest_early_gwp ELSE highest_gwp END
    show: gwp_CH4
    severity: CL
    headline: The reductions of {vintage} take methane's global warming potential as {gwp_CH4}
    message: Registries mostly allow no more than {highest_early_gwp} up to 2020, and {highest_gwp} since.
    action: Show that the registry allows this value for these years, or correct ‘gwp’.

  - id: methodology.electricity-declared
    title: The electricity used is declared
    source: *project
    table: vintages
    require: electricity_used_given
    severity: CL
    cause: project-energy
    headline: The project does not say how much electricity it used
    message: It was counted as zero, which may overstate the reductions.
    action: Give ‘electricity_used’. If none was drawn from the grid, write 0 MWh.

  - id: methodology.fuel-declared
    title: The fossil fuel burnt is declared
    source: *project
    table: vintages
    require: fuels_given
    severity: CL
    cause: project-energy
    headline: The project does not say how much fossil fuel it burnt
    message: It was counted as zero, which may overstate the reductions.
    action: "Give ‘fuels’. If none was burnt, write ‘fuels: []’."

  - id: methodology.electricity-records
    title: The records of electricity used cover the period
    source: TOOL05, parameter table 10
    table: vintages
    when: electricity_used_given
    require: electricity_used_unrecorded = 0
    severity: CL
    headline: The electricity used has no record for {electricity_used_unrecorded} of {vintage}
    message: Those days were counted as zero, which may overstate the reductions.
    action: Supply the missing records. For days without consumption, add a record of 0 MWh.

  - id: methodology.fuel-records
    title: The records of each fuel cover the period
    source: TOOL03, equation 1
    table: fuels
    require: amount_unrecorded = 0
    severity: CL
    headline: &unrecorded The amount of {subject} has no record for {amount_unrecorded} of {vintage}
    message: &as_zero Those days were counted as zero, which may overstate the reductions.
    action: &complete Supply the missing records. For days that had none, add a record with an amount of zero.

  - id: methodology.other-records
    title: The records of other project emissions cover the period
    source: *project
    table: other_project
    require: amount_unrecorded = 0
    severity: CL
    headline: *unrecorded
    message: *as_zero
    action: *complete

  - id: methodology.leakage-records
    title: The records of leakage cover the period
    source: *reductions
    table: leakage
    require: amount_unrecorded = 0
    severity: CL
    headline: *unrecorded
    message: *as_zero
    action: *complete

  - id: methodology.electricity-meter
    title: Each electricity meter that is listed has its records
    source: TOOL05, parameter table 10
    table: vintages
    when: electricity_used > 0 OR electricity_generated > 0
    require: unused_meters IS NULL
    severity: CL
    headline: No record of electricity names the meter {unused_meters}, so its calibration was not checked
    message: If a calibration was overdue, the electricity has not been corrected for it.
    action: Give the electricity as records, each with its ‘start’, ‘end’, ‘amount’ and ‘instrument’.

  - id: methodology.consumption-factor
    title: The electricity used has an emission factor
    source: TOOL05, section 6.2.1.1
    table: vintages
    when: electricity_used > 0
    require: grid_factor > 0
    severity: CL
    headline: The {electricity_used} used in {vintage} are taken to cause no emissions
    message: Their emission factor is given as zero, which may overstate the reductions.
    action: Give the grid's factor, or show that the electricity came from no fossil fuel.

  - id: methodology.generation
    title: The methane could have made the electricity
    source: *ours
    table: vintages
    when: electricity_generated > 0
    require: electricity_generated <= EG_most * (1 + generation_tolerance)
    show: [electricity_generated, EG_most]
    severity: CL
    headline: The {electricity_generated} generated in {vintage} are more than the {EG_most} that the readings allow
    message: The limit is the engines' logged output or, where none is logged, all the energy in their methane. {BE_EC} of the baseline rest on this electricity.
    action: Check the amount and its unit, and explain any gap in the gas readings.

  - id: methodology.grid-factor
    title: A net exporter does not take the high default emission factor
    source: *high_factor
    table: vintages
    when: electricity_generated > electricity_used
    require: baseline_grid_factor < high_grid_factor
    severity: CL
    headline: The electricity generated is credited at {baseline_grid_factor}
    message: >
      TOOL05's default of {high_grid_factor} is for projects that use more than they generate, and
      grids are seldom as high. {BE_EC} of the baseline rest on this factor.
    action: Supply the factor's source, or give a lower ‘baseline_grid_factor’.

  - id: methodology.two-factors
    title: The electricity generated and the electricity used have like emission factors
    source: *ours
    table: vintages
    when: electricity_generated > 0 AND electricity_used > 0 AND grid_factor > 0
    require: baseline_grid_factor <= 2 * grid_factor
    show: [baseline_grid_factor, grid_factor]
    severity: CL
    headline: Electricity is credited at {baseline_grid_factor}, but charged at only {grid_factor}
    message: On one grid the two are alike. {BE_EC} of the baseline rest on the higher factor.
    action: Supply the source of each factor, and say what the electricity generated displaces.

  - id: methodology.grid-losses
    title: A net exporter does not take the high default for the grid's losses
    source: *losses
    table: vintages
    when: electricity_generated > electricity_used
    require: baseline_grid_losses < high_grid_losses
    severity: CL
    headline: The electricity generated is credited with grid losses of {baseline_grid_losses}
    message: >
      TOOL05's default of {high_grid_losses} is for projects that use more than they generate. For
      this one it is 3 %. {BE_EC} of the baseline rest on this figure.
    action: Supply the host country's data on technical losses, or set ‘baseline_grid_losses’ to 3 %.

  - id: methodology.baseline-destruction
    title: A requirement or an earlier system that is declared destroys some methane
    source: *baseline
    table: vintages
    when: F_PJ > 0 AND (requirement IN ('share', 'amount') OR existing_system IN ('share', 'amount'))
    require: >
      (F_required > 0 OR requirement NOT IN ('share', 'amount'))
      AND (F_existing > 0 OR existing_system NOT IN ('share', 'amount'))
      AND required_amount_unrecorded = 0 AND existing_amount_unrecorded = 0
    severity: CL
    headline: The methane that the baseline would have destroyed is given as zero for some or all of {vintage}
    message: The project declares a requirement or an earlier system, and {F_BL} were taken off for it.
    action: Give the share or the amount for the whole period. If none applied, declare ‘none’.

  - id: methodology.other-baseline
    title: The methane could have displaced the other baseline emissions
    source: *ours
    table: vintages
    when: BE_other > 0
    require: BE_other <= F_usable * other_baseline_limit
    show: [BE_other, F_usable]
    severity: CL
    headline: The {BE_other} of other baseline emissions in {vintage} are more than the gas could have displaced
    message: >
      The lines that feed a use of the gas carried {F_usable} of methane. Even in place of coal,
      methane saves less than {other_baseline_limit}.
    action: Check the amounts under ‘other_baseline’, and declare the devices that use the gas.

  - id: methodology.baseline-source
    title: Other baseline emissions have a source
    source: ACM0001, equation 1
    table: other_baseline
    when: amount > 0
    require: source IS NOT NULL
    show: amount
    severity: CL
    headline: The baseline includes {amount} for {subject}, with no source
    message: The amount was taken as declared, and was not recomputed.
    action: Give the line a ‘source’ that shows how the amount was worked out.

  - id: claim.reductions
    title: No more reductions are claimed than were recomputed
    source: *reductions
    table: claims
    require: excess <= claim_tolerance
    show: [claimed, recomputed]
    effect: correction
    severity: CAR
    headline: The claim for {subject} is {overclaimed} ({excess}) above the recomputed reductions
    message: The project claims {claimed}. Its readings and inputs give {recomputed}.
    action: Correct the claim, or supply the evidence for the difference.
    unknown_headline: The claim for {subject} could not be compared with recomputed reductions
    if_unknown: Supply the inputs that the reductions need.
    variants:
      - id: nothing-earned
        when: recomputed <= 0
        headline: The project claims {claimed} for {subject}, but its readings and inputs give {recomputed}
        message: That is {overclaimed} too much.
      - id: material
        when: excess > materiality
        message: >
          The project claims {claimed}. Its readings and inputs give {recomputed}. The difference is
          material, since the threshold for this project is {materiality}.

verifier:
  - id: verifier.landfill-applicability
    source: ACM0001, applicability
    text: >
      The project meets ACM0001's conditions of applicability, and its baseline and additionality
      are as registered.
  - id: verifier.baseline-destruction
    source: *baseline
    text: >
      What the project declares about legal or contractual requirements, and about any system that
      destroyed gas before the project, agrees with the evidence.
  - id: verifier.gas-use
    source: *methane
    table: streams
    when: stream_counted AND uses_gas
    text: >
      Each device is of the declared kind. One that is not a flare puts the gas to use, since all
      its methane counts.
  - id: verifier.declared-emissions
    source: ACM0001, equations 1, 22 and 26
    text: >
      Baseline emissions from heat or natural gas, project emissions from delivering gas, and
      leakage are complete and rightly worked out. They were taken as declared.
  - id: verifier.electricity
    source: TOOL05, paras. 5 to 7 and 14, and parameter tables 10 to 12
    text: >
      The scenario for each source of electricity is documented. The amounts agree with meter
      readings and invoices, are recorded at least monthly, and the generation is net. A meter
      that no record names was not checked for calibration.
  - id: verifier.grid
    source: TOOL05, section 6.2.1.1 and parameter tables 2 and 3
    table: vintages
    when: electricity_used > 0 OR electricity_generated > 0
    text: >
      The grid's emission factor and losses come from a source that TOOL05 allows. Its defaults
      differ between baseline and project, and data on losses may be five years old at most.
  - id: verifier.fuel
    source: TOOL03, paras. 7 to 10 and its parameter tables
    text: >
      The fuel agrees with purchases and stocks, and its factor comes from a source that TOOL03
      allows, by preference the fuel's carbon content.

interpretations:
  - id: notice.secondary-sources
    kind: notice
    source: ACM0001
    text: >
      ACM0001's own text was not available when these checks were written. Its equations and
      clause numbers come from secondary sources, so compare them with the methodology before you
      sign. These are CDM figures, without the further adjustments of Article 6.4.
  - id: reading.vintages
    source: *reductions
    text: >
      Each calendar year of the period is worked by itself, and only its final reductions are
      rounded, down to whole tonnes. A negative figure is kept.
  - id: reading.whole-hours
    source: *hours
    table: intervals
    when: counted AND running AND NOT whole_hour
    text: >
      A clock hour counts for a stream only if a device runs in every interval of it. For a flare
      under TOOL06 that means its flame. A minute outside the flare's specification loses only
      that minute.
  - id: reading.gas-used
    source: ACM0001, equations 3 and 4
    table: streams
    when: stream_counted
    text: >
      A stream with a flare gives the methane that it destroyed, so flaring is not added again to
      the project's emissions. A stream without a flare gives all the methane that a running
      device took, whatever that device's efficiency.
  - id: reading.late-meter
    source: CDM validation and verification standard, para. 366
    table: vintages
    when: electricity_generated_correction <> 0 OR electricity_used_correction <> 0
    text: >
      A record of electricity with any day that its meter's calibration does not cover moves as a
      whole, against the project, by the larger of the permissible error and the error next found.

clauses:
  - {clause: Applicability, about: Which projects may use it, by: [methodology.landfill-gas, verifier.landfill-applicability]}
  - {clause: Equation 1, about: Baseline emissions, by: [methodology.baseline-source, methodology.other-baseline, verifier.declared-emissions], note: The figure BE}
  - {clause: Equation 2, about: Baseline methane and oxidation, by: methodology.gwp, note: The figure BE_CH4}
  - {clause: Equation 3, about: Methane flared or used, by: [methodology.methane, methodology.stream-left-out, methodology.counted-twice, methodology.output-logged, methodology.used-in-full, methodology.device-kind, verifier.gas-use], note: The sum F_PJ}
  - {clause: "33", about: Hours of operation, by: methodology.whole-hours}
  - {clause: Equation 4, about: Methane destroyed by flaring, by: methodology.flaring-tool, note: Calculated by TOOL06}
  - {clause: Section 5.4.1.3, about: Methane destroyed in the baseline, by: [methodology.baseline-destruction, verifier.baseline-destruction], note: The figure F_BL}
  - {clause: Equation 22, about: Project emissions, by: [methodology.electricity-declared, methodology.fuel-declared, methodology.fuel-records, methodology.other-records, verifier.declared-emissions], note: The figure PE}
  - {clause: Equation 26, about: Emission reductions, by: [claim.reductions, methodology.leakage-records], note: The figure ER}
  - {clause: Other clauses, about: "The estimate before the project, heat, natural gas and the monitoring tables", by: [verifier.landfill-applicability, verifier.declared-emissions], note: "Not checked, since the text was not available"}
  - {clause: "TOOL05, 1 to 15", about: Scope and scenarios, by: verifier.electricity}
  - {clause: "TOOL05, 16", about: Emissions from electricity, by: methodology.generation, note: The figures BE_EC and PE_EC}
  - {clause: "TOOL05, from 17, and tables 1 to 9", about: The emission factor and losses, by: [methodology.grid-factor, methodology.two-factors, methodology.grid-losses, methodology.consumption-factor, verifier.grid], note: Taken as declared}
  - {clause: "TOOL05, tables 10 to 12", about: Electricity meters, by: [methodology.electricity-records, methodology.electricity-meter, verifier.electricity], note: The mass flow tool's calibration rules judge each meter that a record names}
  - {clause: "TOOL03, 1 to 6", about: Emissions from fuel, note: The sum PE_FC}
  - {clause: "TOOL03, 7 to 10, and its tables", about: The fuel and its factor, by: verifier.fuel}
