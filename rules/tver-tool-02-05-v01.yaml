# Only what differs from TOOL08 stands here. The text numbers its sections but not its
# paragraphs or parameter tables, so `cite` names a section and a symbol or an option.
id: tver-tool-02-05-v01
title: T-VER tool TVER-TOOL-02-05, mass flow of a greenhouse gas in a gaseous stream, version 01
extends: cdm-tool08-v03

parameters:
  sampling_error: {value: 10 %, source: "annex 1, part 3; annex 2"}
  sampling_least_population: {value: 500, source: "annex 2, table 1"}

definitions:
  materiality: {table: claims, value: "NULL", source: The CDM's thresholds do not apply}
  samples_needed:
    table: streams
    source: annex 2, equation 1
    # Yamane's size, with a half rounded up.
    value: floor(round(population / (1 + population * sampling_error * sampling_error), 6) + 0.5)

rules:
  - id: calibration.laboratory
    title: Calibration is by an accredited laboratory
    source: section 5.2 (V, M wet and T)
    table: calibrations
    when: reading = 'temperature' OR (reading = 'flow' AND declared_option <> 'D')
    require: accredited_lab
    severity: CAR
    unknown_cause: no calibration records
    headline: Instrument {instrument} was not calibrated by an accredited laboratory
    message: >
      The standard asks for such a laboratory at every scale of project, and the calibration of
      {date} was not by one.
    action: Have the instrument calibrated by an accredited laboratory.
    unknown_headline: Nothing shows that the calibrations were made by an accredited laboratory
    if_unknown: Give ‘accredited_lab’ for each calibration.
    variants:
      - {id: named, when: instrument IS NOT NULL, unknown_headline: "Nothing shows that an accredited laboratory calibrated {instrument}"}
      - {id: temperature, when: reading = 'temperature'}
      - {id: dry-volume, when: declared_option = 'A'}
      - {id: wet-volume, when: "declared_option IN ('B', 'C')"}
      - {id: wet-mass, when: "declared_option IN ('E', 'F')"}

  - id: sampling.sample-size
    title: There are as many samples as Yamane's formula asks for
    source: annex 1, part 3; annex 2
    table: streams
    when: sampled
    require: eligible_samples >= samples_needed
    show: population
    severity: CAR
    headline: >
      Only {eligible_samples} valid samples of stream {stream} were taken, and {samples_needed} are
      needed
    message: That is the number which Yamane's formula gives for a population of {population}.
    action: Supply the missing samples, or measure the methane continuously.
    unknown_headline: The number of samples that stream {stream} needs cannot be worked out
    if_unknown: Give the ‘population’ that the samples are drawn from, and say how it was chosen.

  - id: sampling.population
    title: The population is within the annex's table
    source: annex 2, table 1
    table: streams
    when: sampled AND population IS NOT NULL
    require: population >= sampling_least_population
    severity: CL
    headline: The samples of stream {stream} are said to come from a population of only {population}
    message: >
      The standard's table starts at {sampling_least_population}. A smaller population needs fewer
      samples.
    action: Explain how the population was chosen.

withdraw:
  sampling.frequency: Yamane's sample size stands in its place. One eligible sample quantifies a week.
  materiality_very_large_from: &no_bands The CDM's materiality thresholds do not apply.
  materiality_very_large: *no_bands
  materiality_larger_above: *no_bands
  materiality_larger: *no_bands
  materiality_large: *no_bands
  materiality_small: *no_bands
  materiality_micro: *no_bands

cite:
  gas_constant: &fixed section 5.3
  normal_pressure: *fixed
  normal_temperature: *fixed
  molar_mass_CO2: *fixed
  molar_mass_CH4: *fixed
  molar_mass_N2O: *fixed
  molar_mass_SF6: *fixed
  molar_mass_CF4: *fixed
  molar_mass_C2F6: *fixed
  molar_mass_C3F8: *fixed
  molar_mass_C4F10: *fixed
  molar_mass_cC4F8: *fixed
  molar_mass_C5F12: *fixed
  molar_mass_C6F14: *fixed
  molar_mass_N2: *fixed
  molar_mass_O2: *fixed
  molar_mass_CO: *fixed
  molar_mass_H2: *fixed
  molar_mass_NO: *fixed
  molar_mass_NO2: *fixed
  molar_mass_SO2: *fixed
  molar_mass_H2O: *fixed
  pressure_limit: &stream section 2 (gaseous stream)
  other_gases_limit: *stream
  full_analysis_share: sections 2 and 3(d)
  interval_limit: &hour "section 3(c), with the limit of TOOL08, para. 42"
  dry_temperature_limit: &dry section 4 (Options A and D)
  dry_moisture_limit: *dry
  campaign_tests: &moisture section 5.2 (C H2O)
  campaign_test_duration: *moisture
  transducer_interval: &pressure section 5.2 (P)
  substitution_short_gap: &tiers annex 1, table 1
  substitution_medium_gap: *tiers
  substitution_max_gap: *tiers
  substitution_short_window: *tiers
  substitution_medium_window: *tiers
  substitution_long_window: *tiers
  substitution_confidence: *tiers
  substitution_max_deviation: &normal annex 1, part 1(a) and (b)
  sampling_max_capacity: &sampling annex 1, part 3
  sampling_week: annex 1, part 3(d)
  sampling_per_week: not in this text
  sampling_steady_time: annex 1, part 3(c)
  sampling_max_deviation: annex 1, part 3(d)
  longest_interval: *pressure
  fills_gaps: annex 1
  measured: section 5.2
  not_creditable: section 5.2 (device status)
  window: *tiers
  bounded: *tiers
  explained_share: &devices annex 1, part 2
  samples_due: not in this text
  applicability.gas: section 4, table 1
  applicability.co2-only: section 3
  applicability.pressure: *stream
  applicability.other-gases: section 2 and footnote 2
  applicability.other-gases-assumed: section 2, footnote 2
  applicability.nitrogen-balance: &nitrogen sections 3(d) and 4 (equations 3 and 17)
  applicability.balance-gas: *nitrogen
  monitoring.interval: *hour
  monitoring.completeness: &monitored section 5.2
  monitoring.coverage: *monitored
  dryness.demonstrated: section 4 (Option A)
  moisture.campaign: *moisture
  moisture.timing: *moisture
  moisture.current: *moisture
  calibration.frequency: *monitored
  calibration.zero-span: &analyser section 5.2 (v)
  calibration.gas-certificate: *analyser
  substitution.both-missing: annex 1, part 1
  substitution.duration: *tiers
  substitution.window: *tiers
  substitution.corroboration: *normal
  substitution.destruction: annex 1, part 1(c)
  devices.operating: &status section 5.2 (device status)
  devices.valves: *devices
  devices.capacity: *devices
  devices.energy-balance: *devices
  devices.analyser-position: *devices
  sampling.landfill-size: *sampling
  sampling.frequency: *sampling
  sampling.method: annex 1, part 3(c)
  sampling.flow-stability: annex 1, part 3(d)
  devices.counter-step: *status
  claim.creditable: *status
  "*/wet-volume": section 5.2 (V wet)
  "*/dry-volume": section 5.2 (V dry)
  "*/wet-mass": section 5.2 (M wet)
  "*/dry-mass": section 5.2 (M dry)
  "*/dry-fraction": section 5.2 (v dry)
  "*/wet-fraction": section 5.2 (v wet)
  "*/temperature": section 5.2 (T)
  "*/pressure": *pressure
  dryness.demonstrated/option-d: section 4 (Option D)
  substitution.corroboration/methane-gap: annex 1, part 1(a)
  substitution.corroboration/flow-gap: annex 1, part 1(b)
  verifier.methodology: section 3
  verifier.pdd: sections 4 and 4.1
  verifier.signal: *monitored
  verifier.analyser: *analyser
  verifier.certificates: *monitored
  verifier.moisture-method: *moisture
  verifier.pressure-reference: *pressure
  verifier.devices: section 5.2 (device status); annex 1, part 2
  reading.grid: section 3(c)
  reading.cover: *monitored
  reading.saturation: sections 4.1 and 5.2
  reading.assumed-dry: section 4.1 and footnote 4
  reading.nitrogen: *nitrogen
  reading.dryness: *dry
  reading.campaign: *moisture
  reading.substitution: annex 1, part 1
  reading.energy-balance: *devices
  reading.sampling: *sampling

verifier:
  - id: verifier.responsibilities
    source: section 5.1(1)
    text: The project names who is responsible for monitoring and for checking the measurements.
  - id: verifier.quality
    source: section 5.1(1)
    text: The project has quality assurance procedures for its monitoring, and follows them.
  - id: verifier.records
    source: section 5.1(2)
    text: Records are kept until two years after the crediting period.
  - id: verifier.sampling
    source: annex 1, part 3; annex 2
    text: The population chosen for Yamane's formula is a fair one, and any protocol named is a national or international one.

interpretations:
  - id: reading.population
    source: annex 2
    table: streams
    when: sampled
    text: The text does not say what the population is, so the project declares it. The sample size is rounded to the nearest whole number, which reproduces the annex's table.
  - id: misprint.equation-1
    kind: misprint
    source: equation 1
    table: intervals
    when: humidity = 'measured'
    text: The divisor is printed as 10^-6. It turns milligrams into kilograms, so 10^6 is used, as in TOOL08.
  - id: misprint.dryness-unit
    kind: misprint
    source: section 4 (Options A and D)
    table: streams
    when: declared_option IN ('A', 'D')
    text: The moisture limit is printed with the unit of a molecular mass. It is read as kg of water per m3 of dry gas, as in TOOL08.
  - id: misprint.transducer
    kind: misprint
    source: section 5.2 (P)
    table: instruments
    when: reading = 'pressure'
    text: The sentence on pressure transducers breaks off before their calibration interval. TOOL08's one month is used.
  - id: misprint.option-e
    kind: misprint
    source: section 4.1
    table: intervals
    when: option = 'E'
    text: Only Option B is named as needing the humidity. Equation 14 shows that Option E does too, as in TOOL08.
  - id: misprint.valves
    kind: misprint
    source: annex 1, part 2
    table: outages
    text: The valve condition, as printed, would allow venting by hand. It is read as in TOOL08, where no gas may escape through a device that is off.
  - id: misprint.substitution
    kind: misprint
    source: annex 1, table 1
    table: gaps
    text: The table's title speaks of deleting data, and its rows of a power cut. They are read as substituting data, and as any gap, as in TOOL08.

clauses:
  - {clause: "1, 6", about: Introduction and references, note: Asks for nothing}
  - {clause: "2", about: Definitions and the limits of a gaseous stream, by: [applicability.pressure, applicability.other-gases, applicability.other-gases-assumed]}
  - {clause: "3, 3(a), 3(b)", about: Where the tool applies, by: [applicability.co2-only, verifier.methodology]}
  - {clause: "3(c)", about: The time interval, by: monitoring.interval}
  - {clause: "3(d)", about: Taking the rest as nitrogen, by: [applicability.nitrogen-balance, applicability.balance-gas, data.composition]}
  - {clause: "4, tables 1 and 2", about: Gases and options, by: [applicability.gas, verifier.pdd]}
  - {clause: "4.1", about: Absolute humidity, note: Calculated by equations 1 to 4}
  - {clause: "4, Options A and D", about: Dryness and the fall-back, by: dryness.demonstrated}
  - {clause: "4, Options A to F", about: The mass flow, by: claim.total, note: Calculated by equations 5 to 17}
  - {clause: "5.1", about: The monitoring plan and its records, by: [verifier.responsibilities, verifier.quality, verifier.records]}
  - {clause: "5.2", about: Continuous monitoring, by: [monitoring.completeness, monitoring.coverage, monitoring.any-quantified, monitoring.log-step, monitoring.readings-per-interval, monitoring.averaging, monitoring.averaging-loss, data.duplicates, data.range, data.quality, data.exclusions, data.file-unread, data.units, data.likely-units, verifier.signal]}
  - {clause: "5.2", about: Readings that were measured, by: [forensics.flat-line, forensics.repeated-block, forensics.interpolation, forensics.spot-values, crosscheck.counter, crosscheck.gas-used]}
  - {clause: None, about: "Readings and declarations that are hard to believe, by ghgcheck's own limits", by: [data.double-counting, doubt.same-flow, doubt.surge, doubt.over-capacity, doubt.large-flow, doubt.high-pressure, doubt.rich-gas, doubt.rich-sample, doubt.zeros, doubt.efficiency, doubt.status, doubt.range-floor, doubt.gwp, doubt.calibration-error, doubt.instrument-kind, claim.purpose]}
  - {clause: "5.2", about: Calibration on time, by: [calibration.frequency, calibration.closed, calibration.max-error, calibration.error-found, calibration.dated, verifier.certificates]}
  - {clause: "5.2 (V, M, T)", about: Who calibrates, by: calibration.laboratory}
  - {clause: "5.2 (v)", about: Analysers, by: [calibration.zero-span, calibration.gas-certificate, verifier.analyser]}
  - {clause: "5.2 (C H2O)", about: Moisture tests, by: [moisture.campaign, moisture.timing, moisture.current, verifier.moisture-method]}
  - {clause: "5.2 (P)", about: Pressure transducers, by: [calibration.frequency, verifier.pressure-reference]}
  - {clause: "5.2 (P H2O)", about: Saturation pressure, note: Calculated by IAPWS-IF97}
  - {clause: "5.2 (device status)", about: The device's status, by: [devices.operating, devices.counter-step, claim.creditable, verifier.devices]}
  - {clause: "5.3", about: Constants, note: Parameters of the pack}
  - {clause: "Annex 1, part 1", about: Substitution, by: [substitution.both-missing, substitution.corroboration, substitution.destruction, substitution.duration, substitution.window, substitution.window-coverage]}
  - {clause: "Annex 1, part 2", about: One meter for several devices, by: [devices.valves, devices.capacity, devices.energy-balance, devices.analyser-position, verifier.devices]}
  - {clause: "Annex 1, part 3", about: Sampling, by: [sampling.landfill-size, sampling.frequency, sampling.method, sampling.flow-stability, verifier.sampling]}
  - {clause: Annex 2, about: Yamane's sample size, by: [sampling.sample-size, sampling.population]}
