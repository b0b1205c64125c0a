# Figures and clause numbers come from AMS-III.D, TOOL03 and TOOL05. The wording is ours.
# `ghgcheck rules cdm-ams-iii-d-v21` lists the inputs, and `--table NAME` a table's columns.
id: cdm-ams-iii-d-v21
title: CDM AMS-III.D, methane recovery in animal manure management systems, version 21.0
calculation: methodology

parameters:
  methane_density:
    value: 0.00067 t/m3
    about: Density of methane at 20 °C and 1 atm
    source: &baseline AMS-III.D, equation 1
  model_correction:
    value: 0.94
    about: Correction for the uncertainty of the model
    source: *baseline
  physical_leakage:
    value: 10 %
    about: Share of the manure's methane potential that is taken to leak
    source: &leaks AMS-III.D, equation 7
  least_temperature: {value: 5 degC, source: "AMS-III.D, para. 3(c)"}
  least_retention: {value: 30 days, source: "AMS-III.D, para. 3(d), where it is one month"}
  least_lagoon_depth: {value: 1 m, source: "AMS-III.D, para. 3(d)"}
  longest_storage: {value: 45 days, source: "AMS-III.D, para. 4(c)"}
  dry_manure: {value: 20 %, source: "AMS-III.D, paras. 4(c) and 24(b)"}
  short_storage: {value: 24 h, source: "AMS-III.D, para. 24(a)"}
  size_limit: {value: 60 ktCO2e, source: "AMS-III.D, para. 9"}
  claim_tolerance: {value: 0.1 %, source: &ours ghgcheck's own limit}
  potential_limit: {value: 0.6 m3/kg, source: *ours}
  solids_limit: {value: 10 kg/day, source: *ours}
  mcf_limit: {value: 90 %, source: *ours}
  highest_gwp: {value: 28 tCO2e/t, source: *ours}
  highest_early_gwp: {value: 25 tCO2e/t, source: *ours}
  without_output_limit: {value: 2 %, source: *ours}
  least_use_efficiency: {value: 90 %, source: *ours}

inputs:
  livestock:
    kind: lines
    required: true
    about: Animals of one type and one baseline system
    source: *baseline
    fields:
      head:
        kind: factor
        required: true
        about: Average number of animals
        source: AMS-III.D, equation 4
      volatile_solids:
        kind: factor
        unit: kg/day
        required: true
        about: Volatile solids from one animal
        source: AMS-III.D, para. 18(b)
      methane_potential:
        kind: factor
        unit: m3/kg
        required: true
        about: Most methane that the volatile solids can give
        source: AMS-III.D, para. 18(a)
      baseline_mcf:
        kind: factor
        unit: "%"
        max: 100 %
        required: true
        about: Methane conversion factor of the baseline system
        source: AMS-III.D, para. 18(f)
      baseline_share:
        kind: factor
        unit: "%"
        max: 100 %
        required: true
        about: Share of the manure that the baseline system handled
        source: *baseline
      project_share:
        kind: factor
        unit: "%"
        max: 100 %
        required: true
        about: Share of the manure that the project handles
        source: AMS-III.D, parameter table 15
      operating_days:
        kind: amount
        unit: days
        unit_optional: true
        default: days
        about: Days on which the manure system operated
        source: AMS-III.D, parameter table 17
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
    required: electricity_used > 0
    default: 0
    about: Emission factor of the grid
    source: TOOL05, section 6.2.1.1
  grid_losses:
    kind: factor
    unit: "%"
    max: 100 %
    required: electricity_used > 0
    default: 0
    about: Transmission and distribution losses
    source: TOOL05, parameter table 3
  fuels:
    kind: consumption
    about: Fossil fuel that the project burnt
    source: TOOL03, equations 1 and 4
  other_project:
    kind: lines
    about: Project emissions from transporting and storing manure
    source: &other AMS-III.D, paras. 20(d), 20(e) and 25
    fields: &declared
      amount: {kind: amount, unit: tCO2e, required: true, about: Declared emissions, source: The monitoring report}
      source: {kind: text, about: Where the amount is worked out, source: The monitoring report}
  leakage:
    kind: lines
    about: Leakage
    source: &leakage AMS-III.D, para. 26
    fields: *declared
  site_temperature:
    kind: factor
    unit: degC
    about: Yearly average temperature of the baseline site
    source: AMS-III.D, para. 3(c)
  baseline_retention:
    kind: factor
    unit: days
    about: Time for which the baseline system kept the manure
    source: AMS-III.D, para. 3(d)
  lagoon_depth:
    kind: factor
    unit: m
    about: Depth of the baseline's lagoon
    source: AMS-III.D, para. 3(d)
  storage_time:
    kind: factor
    unit: days
    about: Time from the barn to the digester, with transport
    source: AMS-III.D, parameter table 16
  dry_matter:
    kind: factor
    unit: "%"
    max: 100 %
    about: Dry matter of the manure as it leaves the barn
    source: AMS-III.D, para. 4(c)

definitions:
  counted:
    table: intervals
    source: &methane AMS-III.D, equation 11
    value: &counted gas = 'CH4' AND purpose = 'baseline' AND devices > 0
  stream_counted: {table: streams, source: *methane, value: *counted}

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
    of: creditable * CASE WHEN has_flare THEN least(efficiency, flare_limit) ELSE 1 END
    where: counted
    missing: zero
    unit: t
    about: Methane destroyed in a flare, or used
    source: AMS-III.D, equation 11 and para. 33
  F_unburnt:
    table: intervals
    of: >
      high_mass
      - high_creditable * CASE WHEN has_flare THEN least(high_efficiency, flare_limit) ELSE 1 END
    where: counted
    missing: zero
    unit: t
    about: Methane that was neither destroyed nor used, worked so as not to understate it
    source: &flaring AMS-III.D, paras. 20(b) and 22
  V_baseline:
    table: livestock
    of: baseline_mcf * methane_potential * head * volatile_solids * operating_days * baseline_share
    missing: unknown
    unit: m3
    about: Methane that the manure would have given off
    source: *baseline
  V_potential:
    table: livestock
    of: methane_potential * head * volatile_solids * operating_days * project_share
    missing: unknown
    unit: m3
    about: Methane potential of the manure that the project handles
    source: *leaks
  PE_FC:
    table: fuels
    of: emissions
    missing: unknown
    unit: tCO2e
    about: Project emissions from fossil fuel
    source: TOOL03, equation 1
  PE_other:
    table: other_project
    of: amount
    missing: unknown
    unit: tCO2e
    about: Project emissions from transport and storage, as declared
    source: *other
  LE:
    table: leakage
    of: amount
    missing: unknown
    unit: tCO2e
    about: Leakage, as declared
    source: *leakage

figures:
  BE:
    value: gwp_CH4 * methane_density * model_correction * V_baseline
    unit: tCO2e
    about: Baseline emissions
    source: *baseline
  PE_PL:
    value: physical_leakage * gwp_CH4 * methane_density * V_potential
    unit: tCO2e
    about: Project emissions from leaks of biogas
    source: *leaks
  PE_flare:
    value: F_unburnt * gwp_CH4
    unit: tCO2e
    about: Project emissions from unburnt methane
    source: *flaring
  PE_EC:
    value: electricity_used * grid_factor * (1 + grid_losses)
    unit: tCO2e
    about: Project emissions from electricity
    source: TOOL05, equation 1
  PE_power:
    value: PE_EC + PE_FC
    unit: tCO2e
    about: Project emissions from electricity and fuel
    source: &project AMS-III.D, para. 23
  PE:
    value: PE_PL + PE_flare + PE_power + PE_other
    unit: tCO2e
    about: Project emissions
    source: AMS-III.D, equation 6
  MD:
    value: F_burnt * gwp_CH4
    unit: tCO2e
    about: Methane destroyed or used
    source: *methane
  ER_herd:
    value: BE - PE
    unit: tCO2e
    about: Reductions by the herd
    source: &reductions AMS-III.D, equation 10
  ER_meter:
    value: MD - PE_power
    unit: tCO2e
    about: Reductions by the gas meters
    source: *reductions
  ER:
    value: least(ER_herd, ER_meter) - LE
    unit: tCO2e
    about: Emission reductions, which are the lower of the two less leakage
    source: AMS-III.D, equation 10 and para. 26

totals: {baseline: BE, project: PE, leakage: LE, reductions: ER}

bridge:
  - {id: logged, label: Methane as logged, value: F_logged * gwp_CH4, total: true}
  - {id: corrections, label: Corrections and filled gaps, value: (F_captured - F_logged) * gwp_CH4}
  - {id: downtime, label: No device shown to run, value: (F_sent - F_captured) * gwp_CH4}
  - {id: unburnt, label: Not burnt in the flare, value: (F_burnt - F_sent) * gwp_CH4}
  - {id: destroyed, label: Methane destroyed or used, value: MD, total: true}
  - {id: power, label: Electricity and fuel, value: -PE_power}
  - {id: herd, label: "Limit: the herd's baseline less project emissions", value: "least(ER_herd - ER_meter, 0)"}
  - {id: leakage, label: Leakage, value: -LE}
  - {id: reductions, label: Emission reductions, value: ER, total: true}

mistakes:
  meter-limit-ignored:
    text: The herd's figure was claimed, although the metered methane gives less
    uses: {ER: ER_herd - LE}
  herd-limit-ignored:
    text: The metered methane was claimed, although the herd's figure is less
    uses: {ER: ER_meter - LE}
  model-correction-ignored:
    text: The correction for the model's uncertainty was left out
    uses: {model_correction: 1}
  physical-leakage-ignored:
    text: The leaks of biogas were left out
    uses: {physical_leakage: 0}
  flaring-not-deducted:
    text: All the methane sent to a lit flare was counted as destroyed
    uses: {efficiency: 1, high_efficiency: 1, flare_limit: 1}
  unburnt-methane-ignored:
    text: The unburnt methane was left out of the project's emissions
    uses: {PE_flare: 0}
  flaring-deducted-twice:
    text: The unburnt methane was also taken off the methane destroyed
    uses: {ER_meter: ER_meter - PE_flare}
  flare-always-90:
    text: The flare's efficiency was taken as 90 % whenever it was lit
    uses: {efficiency: 0.9, high_efficiency: 0.9, flare_limit: 1}
  flare-always-50:
    text: The flare's efficiency was taken as 50 %, as for an open flare
    uses: {efficiency: 0.5, high_efficiency: 0.5}
  leakage-ignored:
    text: The leakage was not taken off
    uses: {LE: 0}
  grid-losses-ignored:
    text: The grid's losses were left out
    uses: {grid_losses: 0}
  gwp-21: {text: "A global warming potential of 21 was used", uses: {gwp_CH4: 21}}
  gwp-25: {text: "A global warming potential of 25 was used", uses: {gwp_CH4: 25}}
  gwp-28: {text: "A global warming potential of 28 was used", uses: {gwp_CH4: 28}}

rules:
  - id: methodology.site-temperature
    title: The baseline site is warm enough
    source: AMS-III.D, para. 3(c)
    table: vintages
    when: site_temperature_given
    require: site_temperature > least_temperature
    severity: CAR
    headline: The site's yearly average temperature is {site_temperature}
    message: AMS-III.D applies only where it is above {least_temperature}.
    action: Correct the temperature, or use another methodology.

  - id: methodology.baseline-retention
    title: The baseline kept the manure for over a month
    source: AMS-III.D, para. 3(d)
    table: vintages
    when: baseline_retention_given
    require: baseline_retention > least_retention
    severity: CAR
    headline: The baseline system kept the manure for only {baseline_retention}
    message: AMS-III.D applies only where it was kept for more than a month.
    action: Correct the retention time, or use another methodology.

  - id: methodology.lagoon-depth
    title: The baseline's lagoon was deep enough
    source: AMS-III.D, para. 3(d)
    table: vintages
    when: lagoon_depth_given
    require: lagoon_depth >= least_lagoon_depth
    severity: CAR
    headline: The baseline's lagoon was only {lagoon_depth} deep
    message: AMS-III.D applies only to lagoons of at least {least_lagoon_depth}.
    action: Correct the depth, or use another methodology.

  - id: methodology.storage-time
    title: Wet manure reaches the digester within 45 days
    source: AMS-III.D, para. 4(c)
    table: vintages
    when: storage_time_given
    require: storage_time <= longest_storage OR dry_matter > dry_manure
    severity: CAR
    headline: The manure is stored for {storage_time} before it reaches the digester
    message: The limit is {longest_storage}, unless its dry matter is above {dry_manure}.
    action: Correct the storage time or the dry matter, or use another methodology.
    unknown_headline: The manure is stored for {storage_time}, and its dry matter is not given
    if_unknown: Give ‘dry_matter’. Such long storage is allowed only above {dry_manure}.

  - id: methodology.storage-emissions
    title: Emissions from storing wet manure are counted
    source: AMS-III.D, para. 24
    table: vintages
    when: >
      storage_time_given AND storage_time > short_storage
      AND NOT coalesce(dry_matter >= dry_manure, false)
    require: PE_other > 0
    severity: CL
    headline: The manure is stored for {storage_time}, but no emissions from storage are declared
    message: They count after {short_storage}, unless the dry matter is at least {dry_manure}.
    action: Work them out by equation 9 and add them to ‘other_project’, or give ‘dry_matter’.

  - id: methodology.size-limit
    title: The reductions are within the limit for small projects
    source: AMS-III.D, para. 9
    table: vintages
    require: ER <= size_limit * year_share
    show: [ER, days]
    severity: CAR
    headline: The reductions of {vintage} are {ER} in {days}, which is over {size_limit} a year
    message: AMS-III.D is limited to that size. The figures shown have not been capped.
    action: Limit the claim to the share of {size_limit} for those days, or use a large-scale methodology.

  - id: methodology.biogas
    title: The gas is biogas
    source: AMS-III.D, para. 2
    table: streams
    when: stream_counted
    require: source = 'biogas'
    severity: CAR
    headline: The {tonnes} of {stream} are not declared as biogas
    message: AMS-III.D covers only methane that is recovered from animal manure.
    action: Correct the stream's ‘source’, or use the methodology for this gas.

  - id: methodology.methane
    title: Some methane is shown to reach a device
    source: *methane
    table: vintages
    require: F_captured > 0
    severity: CL
    headline: No methane was metered on its way to a flare or another device in {vintage}
    message: Only a baseline stream of methane that has ‘devices’ earns reductions.
    action: Declare each stream's devices, or confirm that no gas was captured in that time.

  - id: methodology.stream-left-out
    title: Every stream has a place in the equations
    source: *methane
    table: streams
    require: stream_counted OR collects
    severity: CL
    headline: The {tonnes} of {stream} are in none of AMS-III.D's equations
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
    source: AMS-III.D, para. 22
    table: devices
    when: is_flare AND gas = 'CH4' AND purpose = 'baseline'
    require: uses_flaring_tool
    severity: CL
    headline: The efficiency of {subject} is declared as {declared_efficiency}, and was not worked out by TOOL06
    message: >
      AMS-III.D takes a flare's efficiency from TOOL06, minute by minute. The declared figure was
      used instead.
    action: Describe the flare under ‘flaring’, or show how the declared figure follows TOOL06.

  - id: methodology.unburnt-complete
    title: The unburnt methane is known in every interval
    source: AMS-III.D, para. 20(b)
    table: intervals
    when: counted
    require: high_mass IS NOT NULL
    severity: CAR
    headline: The methane of {stream} is unknown for {duration}, so its emissions are too
    message: >
      Unburnt methane is an emission of the project. Those intervals were counted as zero, which
      may overstate the reductions.
    action: Supply the readings, or a conservative estimate that the registry has approved.

  - id: methodology.output-monitored
    title: The output of a device that uses the gas is monitored
    source: AMS-III.D, para. 22
    table: devices
    when: NOT is_flare AND gas = 'CH4' AND purpose = 'baseline'
    require: output_monitored
    severity: CL
    headline: No output is declared for {subject}
    message: Gas that is used counts as wholly destroyed only if the output from it is monitored.
    action: Declare the device's ‘output’ column, or supply its records of electricity or heat.

  - id: methodology.same-basis
    title: Flow and methane are measured on one basis
    source: AMS-III.D, parameter table 6
    table: streams
    when: stream_counted
    require: NOT mixed_basis
    severity: CL
    headline: The flow of {stream} is of wet gas, but its methane is measured in dry gas
    message: >
      AMS-III.D asks for both on one basis. The mass flow tool's correction for humidity was
      applied, and {tonnes} rest on this stream.
    action: Confirm that the registered monitoring plan allows this, or measure both on one basis.

  - id: methodology.continuous-analyser
    title: The methane content is logged with the flow
    source: AMS-III.D, parameter table 6
    table: streams
    when: stream_counted
    require: NOT sampled
    severity: CL
    headline: The {tonnes} of {stream} rest on samples of the methane content
    message: AMS-III.D allows samples at a confidence of 90 % and a precision of 10 %. That was not checked.
    action: Show that the samples meet that precision.

  - id: methodology.operating-days
    title: A farm operates on no more days than the vintage has
    source: AMS-III.D, parameter table 17
    table: livestock
    when: operating_days_given
    require: operating_days <= days
    show: [operating_days, days]
    severity: CAR
    headline: The manure of {subject} is counted for {operating_days}, but {vintage} has only {days} in the period
    message: The baseline is overstated by the extra days.
    action: Give the days of operation within the monitoring period.

  - id: methodology.manure-share
    title: The baseline counts only manure that the project handles
    source: AMS-III.D, parameter table 15
    table: livestock
    require: baseline_share <= project_share
    severity: CL
    headline: The baseline counts {baseline_share} of the manure of {subject}, but the project handles {project_share}
    message: Manure that does not reach the project still gives off its methane.
    action: Explain the difference, or correct the shares.

  - id: methodology.livestock-values
    title: The values for the animals are believable
    source: *ours
    table: livestock
    require: methane_potential <= potential_limit AND volatile_solids <= solids_limit
    severity: CL
    headline: Each of the {subject} is taken to give {volatile_solids} of solids, with {methane_potential} of methane
    message: Farm animals give less than {solids_limit}, and their manure less than {potential_limit}.
    action: Check both values and their units against their source. The solids are those of one animal.

  - id: methodology.conversion-factor
    title: The baseline's methane conversion factor is believable
    source: *ours
    table: livestock
    require: baseline_mcf <= mcf_limit
    severity: CL
    headline: The baseline of {subject} is taken to release {baseline_mcf} of the manure's methane potential
    message: Even a lagoon in a hot climate releases less than {mcf_limit}.
    action: Supply the source of ‘baseline_mcf’, or take the default for the site's temperature.

  - id: methodology.output-logged
    title: A device that uses the gas logs an output while it runs
    source: AMS-III.D, para. 22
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
    message: AMS-III.D takes nothing off for an engine, a boiler or another use of the gas, but it does for a flare.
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
    source: *other
    table: other_project
    require: amount_unrecorded = 0
    severity: CL
    headline: *unrecorded
    message: *as_zero
    action: *complete

  - id: methodology.leakage-records
    title: The records of leakage cover the period
    source: *leakage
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
    when: electricity_used > 0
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

  - id: methodology.other-declared
    title: Emissions from transport and storage are declared
    source: AMS-III.D, para. 20
    table: vintages
    require: other_project_given
    severity: CL
    headline: The project does not declare its emissions from transporting and storing manure
    message: They were counted as zero, which may overstate the reductions.
    action: "Give ‘other_project’. If there are none, write ‘other_project: []’."

  - id: methodology.leakage-declared
    title: Leakage is declared
    source: *leakage
    table: vintages
    require: leakage_given
    severity: CL
    headline: The project does not declare its leakage
    message: It was counted as zero, which may overstate the reductions.
    action: "Give ‘leakage’, by the tool for anaerobic digesters. If there is none, write ‘leakage: []’."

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
  - id: verifier.manure-baseline
    source: AMS-III.D, para. 3
    text: >
      The animals are confined, and no manure or effluent reaches natural waters. The site averages
      over 5 °C. The baseline kept the manure for over a month, in lagoons at least 1 m deep, and
      recovered no methane.
  - id: verifier.manure-handling
    source: AMS-III.D, paras. 4 and 34
    text: >
      The residue is handled aerobically, and its application to soil is monitored. All biogas is
      used or flared, with a flare for emergencies. Manure with up to 20 % dry matter reaches the
      digester within 45 days.
  - id: verifier.manure-eligibility
    source: AMS-III.D, paras. 2, 5 to 9, 11 to 16 and 32
    text: >
      Only manure is digested. The boundary, additionality, any new capacity, the life of replaced
      equipment, and any use of the gas under AMS-III.H are as registered. The size limit also
      holds with the project's other Type III components.
  - id: verifier.livestock
    source: AMS-III.D, paras. 18 and 36, and parameter tables 1 to 4, 15, 17 and 19 to 24
    text: >
      The numbers of animals agree with the records of sales and feed. The volatile solids, methane
      potential, conversion factors, shares and days of operation come from sources that the
      methodology allows. Values for developed countries meet its four conditions.
  - id: verifier.declared-emissions
    source: AMS-III.D, paras. 20 and 24 to 26, and parameter tables 12, 16 and 18
    text: >
      The emissions from transport and storage, and the leakage, are complete and rightly worked
      out. They were taken as declared.
  - id: verifier.biogas-metering
    source: AMS-III.D, paras. 22, 29 and 37, and parameter tables 5 to 9
    text: >
      The metering is as the design document describes. Methane is measured directly and close to
      the flow meter, no air enters the pipe, the flares are maintained, and every use of the gas
      lies within the project's boundary.
  - id: verifier.farm-visits
    source: AMS-III.D, para. 35
    text: Each farm was inspected for this verification.
  - id: verifier.programme
    source: AMS-III.D, para. 38
    text: In a programme of activities, the scrapping of replaced equipment is monitored independently.
  - id: verifier.electricity
    source: TOOL05, paras. 5 to 7 and 14, and parameter table 10
    text: >
      The scenario for each source of electricity is documented. The amounts agree with meter
      readings and invoices, and are recorded at least monthly. A meter
      that no record names was not checked for calibration.
  - id: verifier.grid
    source: TOOL05, section 6.2.1.1 and parameter tables 2 and 3
    table: vintages
    when: electricity_used > 0
    text: >
      The grid's emission factor and losses come from a source that TOOL05 allows. Its defaults
      differ between baseline and project, and data on losses may be five years old at most.
  - id: verifier.fuel
    source: TOOL03, paras. 7 to 10 and its parameter tables
    text: >
      The fuel agrees with purchases and stocks, and its factor comes from a source that TOOL03
      allows, by preference the fuel's carbon content.

interpretations:
  - id: reading.vintages
    source: *reductions
    text: >
      Each calendar year of the period is worked by itself, and only its final reductions are
      rounded, down to whole tonnes. A negative figure is kept.
  - id: reading.lower-of-two
    source: AMS-III.D, equation 10 and para. 26
    text: >
      The reductions are the lower of the baseline less the project's emissions, and the methane
      destroyed less the emissions from electricity and fuel. Equation 10 leaves leakage out, but
      para. 26 requires it, so it is taken off the lower figure.
  - id: reading.methane-destroyed
    source: AMS-III.D, equation 11 and para. 33
    text: >
      The methane destroyed is added up interval by interval. Its density is the mass flow tool's,
      at the gas's own temperature and pressure, since the printed one is for 20 °C. Gas that is
      used counts in full, but a meter that is shared with a flare earns no more than that flare's
      efficiency. While the flare is off, that is its default efficiency, or its measured one if that
      is lower.
  - id: reading.unburnt-methane
    source: *flaring
    text: >
      Unburnt methane is all that the streams carry and do not destroy or use. It is worked as
      project emissions are, so gaps and overdue calibrations move it up.
  - id: reading.late-meter
    source: CDM validation and verification standard, para. 366
    table: vintages
    when: electricity_used_correction <> 0
    text: >
      A record of electricity with any day that its meter's calibration does not cover moves as a
      whole, against the project, by the larger of the permissible error and the error next found.

clauses:
  - {clause: "1, 10", about: Introduction and entry into force, note: Asks for nothing}
  - {clause: "2, 5", about: Scope, by: [methodology.biogas, verifier.manure-eligibility]}
  - {clause: "3", about: The baseline's conditions, by: [methodology.site-temperature, methodology.baseline-retention, methodology.lagoon-depth, verifier.manure-baseline]}
  - {clause: "4, 34", about: The project's conditions, by: [methodology.storage-time, verifier.manure-handling]}
  - {clause: "6 to 8, 11 to 16, 32", about: "Eligibility, boundary and additionality", by: verifier.manure-eligibility}
  - {clause: "9", about: The size limit, by: [methodology.size-limit, verifier.manure-eligibility]}
  - {clause: "17(a), 18, 36", about: The baseline from the herd, by: [methodology.livestock-values, methodology.conversion-factor, methodology.gwp, verifier.livestock], note: "The figure BE. The results of equations 2 to 4 are inputs"}
  - {clause: "17(b), 19, 21(a)(ii), tables 10 and 11", about: The baseline from measured manure, note: Not offered}
  - {clause: "18(e), appendix", about: Stages of treatment in sequence, note: Not offered}
  - {clause: "20", about: Project emissions, by: [methodology.other-declared, methodology.other-records, verifier.declared-emissions], note: The figure PE}
  - {clause: 21(a)(i), about: Leaks of biogas, note: The figure PE_PL}
  - {clause: 21(b), about: Leaks by the tool for digesters, note: Not offered}
  - {clause: "22, tables 9 and 13", about: Flaring and use, by: [methodology.flaring-tool, methodology.unburnt-complete, methodology.output-monitored, verifier.biogas-metering], note: The figure PE_flare}
  - {clause: "23, table 14", about: Electricity and fuel, by: [methodology.electricity-declared, methodology.fuel-declared, methodology.fuel-records], note: The figure PE_power}
  - {clause: "24, 25, tables 12, 16 and 18", about: Storage and transport, by: [methodology.storage-emissions, verifier.declared-emissions], note: Taken as declared}
  - {clause: "26", about: Leakage, by: [methodology.leakage-declared, methodology.leakage-records, verifier.declared-emissions]}
  - {clause: "27", about: Emission reductions, by: claim.reductions, note: The figure ER}
  - {clause: "28, 33", about: Methane destroyed, by: [methodology.methane, methodology.stream-left-out, methodology.counted-twice, methodology.output-logged, methodology.used-in-full, methodology.device-kind], note: The figure MD}
  - {clause: "29, 37, tables 7 and 8", about: The metering, by: verifier.biogas-metering, note: The mass flow tool's rules judge the readings}
  - {clause: "30, 31, tables 25 and 26", about: Methane destroyed from the electricity generated, note: Not offered}
  - {clause: "35", about: Inspections, by: verifier.farm-visits}
  - {clause: "38", about: Programmes of activities, by: verifier.programme}
  - {clause: "Tables 1 to 4, 19 to 24", about: The animals, by: verifier.livestock}
  - {clause: "Tables 5, 6", about: Flow and methane content, by: [methodology.same-basis, methodology.continuous-analyser, verifier.biogas-metering], note: "Daily counter readings, and the default of 60 % methane, are not offered"}
  - {clause: Table 15, about: The manure that the project handles, by: [methodology.manure-share, verifier.livestock]}
  - {clause: Table 17, about: Days of operation, by: [methodology.operating-days, verifier.livestock]}
  - {clause: "TOOL05, 1 to 15", about: Scope and scenarios, by: verifier.electricity}
  - {clause: "TOOL05, 16", about: Emissions from electricity, note: The figure PE_EC}
  - {clause: "TOOL05, from 17, and tables 1 to 9", about: The emission factor and losses, by: [methodology.consumption-factor, verifier.grid], note: Taken as declared}
  - {clause: "TOOL05, tables 10 to 12", about: Electricity meters, by: [methodology.electricity-records, methodology.electricity-meter, verifier.electricity], note: The mass flow tool's calibration rules judge each meter that a record names}
  - {clause: "TOOL03, 1 to 6", about: Emissions from fuel, note: The sum PE_FC}
  - {clause: "TOOL03, 7 to 10, and its tables", about: The fuel and its factor, by: verifier.fuel}
