# Only what differs from TOOL08 stands here. `cite` gives inherited entries this text's numbers;
# its parameter tables and its appendix are numbered as TOOL08's are.
id: a64-mass-flow-draft-v02
title: Article 6.4 draft tool, mass flow of a greenhouse gas in a gaseous stream, version 02.0 (A6.4-MEP009-A05)
extends: cdm-tool08-v03

parameters:
  molar_mass_CO2: {value: 44.009 kg/kmol, uncertainty: 0.0064 %, source: parameter table 2}
  molar_mass_CH4: {value: 16.043 kg/kmol, uncertainty: 0.013 %, source: parameter table 2}
  molar_mass_NF3: {value: 71.001 kg/kmol, uncertainty: 0.0045 %, source: parameter table 2}
  molar_mass_N2O: {value: 44.013 kg/kmol, uncertainty: 0.0051 %, source: parameter table 2}
  molar_mass_CF4: {value: 88.003 kg/kmol, uncertainty: 0.0051 %, source: parameter table 2}
  molar_mass_C2F6: {value: 138.01 kg/kmol, uncertainty: 0.0052 %, source: parameter table 2}
  molar_mass_C3F8: {value: 188.017 kg/kmol, uncertainty: 0.0053 %, source: parameter table 2}
  molar_mass_C4F10: {value: 238.024 kg/kmol, uncertainty: 0.0054 %, source: parameter table 2}
  molar_mass_cC4F8: {value: 200.028 kg/kmol, uncertainty: 0.0057 %, source: parameter table 2}
  molar_mass_C5F12: {value: 288.031 kg/kmol, uncertainty: 0.0054 %, source: parameter table 2}
  molar_mass_C6F14: {value: 338.038 kg/kmol, uncertainty: 0.0055 %, source: parameter table 2}
  molar_mass_SF6: {value: 146.048 kg/kmol, uncertainty: 0.014 %, source: parameter table 2}
  molar_mass_N2: {value: 28.014 kg/kmol, uncertainty: 0.0071 %, source: parameter table 3}
  molar_mass_O2: {value: 31.99 kg/kmol, uncertainty: 0.0063 %, source: parameter table 3}
  molar_mass_CO: {value: 28.01 kg/kmol, uncertainty: 0.0079 %, source: parameter table 3}
  molar_mass_H2: {value: 2.016 kg/kmol, uncertainty: 0.021 %, source: parameter table 3}
  molar_mass_NO: {value: 30.01 kg/kmol, uncertainty: 0.0047 %, source: parameter table 3}
  molar_mass_NO2: {value: 46.01 kg/kmol, uncertainty: 0.0049 %, source: parameter table 3}
  molar_mass_SO2: {value: 64.06 kg/kmol, uncertainty: 0.034 %, source: parameter table 3}
  molar_mass_H2O: {value: 18.015 kg/kmol, uncertainty: 0.0060 %, source: parameter table 4}

definitions:
  materiality: {table: claims, value: "NULL", source: The CDM's thresholds do not apply}

rules:
  - id: applicability.gas
    title: The standard covers the gas
    source: para. 1
    table: streams
    require: >
      gas IN ('CO2', 'CH4', 'NF3', 'N2O', 'SF6',
      'CF4', 'C2F6', 'C3F8', 'C4F10', 'c-C4F8', 'C5F12', 'C6F14')
    severity: CAR
    headline: The standard does not cover {gas}
    message: It has no procedure for this gas, so no tonnes were worked out for stream {stream}.
    action: Use a standard that covers {gas}, or correct the gas's formula in the project file.

  - id: calibration.laboratory
    title: Calibration is by an independent, accredited laboratory
    source: parameter tables 7, 8, 11 and 14
    table: calibrations
    when: reading = 'temperature' OR (reading = 'flow' AND declared_option <> 'D')
    require: accredited_lab
    severity: CAR
    unknown_cause: no calibration records
    headline: Instrument {instrument} was not calibrated by an independent, accredited laboratory
    message: >
      The standard asks for such a laboratory at every scale of project, and the calibration of
      {date} was not by one.
    action: Have the instrument calibrated by an independent, accredited laboratory.
    unknown_headline: Nothing shows that the calibrations were made by an accredited laboratory
    if_unknown: Give ‘accredited_lab’ for each calibration.
    variants:
      - {id: named, when: instrument IS NOT NULL, unknown_headline: "Nothing shows that an accredited laboratory calibrated {instrument}"}
      - {id: temperature, when: reading = 'temperature', source: parameter table 14}
      - {id: dry-volume, when: declared_option = 'A', source: parameter table 8}
      - {id: wet-volume, when: "declared_option IN ('B', 'C')", source: parameter table 7}
      - {id: wet-mass, when: "declared_option IN ('E', 'F')", source: parameter table 11}

  - id: uncertainty.declared
    title: Every instrument has an uncertainty
    source: section 5.3, para. 49
    table: instruments
    when: reading <> 'other'
    require: has_uncertainty
    severity: CAR
    headline: Instrument {instrument} has no uncertainty
    message: Without it, the standard error of the tonnes cannot be worked out.
    unknown_headline: >
      The uncertainty of the tonnes cannot be worked out, since none is given for {instrument}
    if_unknown: Name each reading's ‘instrument’, and give its standard ‘uncertainty’.
    variants:
      - id: unnamed
        when: instrument IS NULL
        unknown_headline: >
          The uncertainty of the tonnes cannot be worked out, since not every reading names its
          instrument

withdraw:
  applicability.co2-only: This text does not exclude projects with CO2 alone.
  materiality_very_large_from: &no_bands The CDM's materiality thresholds do not apply.
  materiality_very_large: *no_bands
  materiality_larger_above: *no_bands
  materiality_larger: *no_bands
  materiality_large: *no_bands
  materiality_small: *no_bands
  materiality_micro: *no_bands

cite:
  pressure_limit: &stream para. 7(d)
  other_gases_limit: *stream
  full_analysis_share: paras. 7(d) and 13(d)
  interval_limit: para. 50
  dry_temperature_limit: &dry paras. 30 and 38
  dry_moisture_limit: *dry
  substitution_short_gap: &tiers appendix, table  # it has no number here
  substitution_medium_gap: *tiers
  substitution_max_gap: *tiers
  substitution_short_window: *tiers
  substitution_medium_window: *tiers
  substitution_long_window: *tiers
  substitution_confidence: *tiers
  window: *tiers
  bounded: *tiers
  substitution.duration: *tiers
  substitution.window: *tiers
  applicability.co2-only: section 3
  applicability.pressure: *stream
  applicability.other-gases: para. 7(d) and footnote 3
  applicability.other-gases-assumed: footnote 3
  applicability.nitrogen-balance: para. 13(d)
  applicability.balance-gas: para. 13(d)
  monitoring.interval: para. 50
  dryness.demonstrated: para. 30
  dryness.demonstrated/option-d: para. 38
  verifier.methodology: paras. 9, 10 and 13
  verifier.pdd: paras. 19 and 22
  reading.grid: para. 50
  reading.saturation: para. 28; parameter table 16
  reading.assumed-dry: para. 28 and footnote 8
  reading.nitrogen: paras. 26 and 48
  reading.dryness: *dry

verifier:
  - id: verifier.projects-only
    source: para. 11
    text: The activity is a project, and not a programme, a policy or a sectoral approach.
  - id: verifier.ideal-gas
    source: para. 12
    text: The stream behaves as an ideal gas, which dense CO2 for storage does not.
  - id: verifier.monitoring-report
    source: para. 14
    text: The PDD and each monitoring report show the streams, gases, intervals and simplifications that para. 13 lists.
  - id: verifier.precedence
    source: para. 15
    text: The methodology asks for nothing different. Where it does, it prevails over this tool.
  - id: verifier.uncertainty
    source: para. 49
    text: The standard error is carried into the methodology's own treatment of uncertainty.
  - id: verifier.sampling
    source: appendix, para. 7(b) and (c)
    text: Any sampling follows the Article 6.4 sampling standard, which was not yet adopted when this draft was written, and any protocol named is a national or international one.

interpretations:
  - id: notice.draft
    kind: notice
    source: cover note
    text: This standard is a draft. An adopted version may differ.
  - id: misprint.oxygen
    kind: misprint
    source: parameter table 3
    table: streams
    when: declared_option IN ('D', 'E', 'F')
    text: The molecular mass of O2 is printed as 31.99, where the atomic weights give 31.998. The printed figure is used wherever O2 is declared.
  - id: reading.steady-time
    source: appendix, para. 7(c)
    table: samples
    when: protocol IS NULL
    text: The draft only recommends waiting for a sample's reading to settle. The wait is required here, as it is in TOOL08.
  - id: reading.uncertainty
    source: para. 49
    text: The uncertainty is one standard error, to first order. An instrument's error is the same in every interval, so it does not shrink with their number. Instruments, and the gas channels of one analyser, are independent.

clauses:
  - {clause: "1", about: Gases covered, by: applicability.gas}
  - {clause: "2 to 6, 8, 16, 17, 20, 21", about: "Outline, validity, terms and references", note: Asks for nothing}
  - {clause: "7", about: Definitions and the limits of a gaseous stream, by: [applicability.pressure, applicability.other-gases, applicability.other-gases-assumed]}
  - {clause: "9, 10, 13(a) to (c)", about: What the methodology specifies, by: [verifier.methodology, applicability.co2-only]}
  - {clause: "11", about: Projects only, by: verifier.projects-only}
  - {clause: "12", about: Ideal gases only, by: verifier.ideal-gas}
  - {clause: "13(d), 26, 48", about: Taking the rest as nitrogen, by: [applicability.nitrogen-balance, applicability.balance-gas, data.composition]}
  - {clause: "14", about: The PDD and each monitoring report, by: verifier.monitoring-report}
  - {clause: "15", about: The methodology prevails, by: verifier.precedence}
  - {clause: "18", about: The six options, note: An option that does not fit the meter or the analyser is refused}
  - {clause: "19, 22", about: The options stated in the PDD, by: verifier.pdd}
  - {clause: "23 to 25, 27 to 29", about: Absolute humidity, note: Calculated by equations 1 to 4}
  - {clause: "30, 31, 38, 39", about: Dryness and the fall-back, by: dryness.demonstrated}
  - {clause: "32 to 37, 40 to 47", about: Options A to F, by: claim.total, note: Calculated by equations 5 to 17}
  - {clause: "49", about: Uncertainty, by: [uncertainty.declared, verifier.uncertainty]}
  - {clause: "50", about: The time interval, by: monitoring.interval}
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
  - {clause: "Appendix 2, 3 and table", about: Substitution, by: [substitution.both-missing, substitution.corroboration, substitution.destruction, substitution.duration, substitution.window, substitution.window-coverage]}
  - {clause: Appendix 4 to 6, about: One meter for several devices, by: [devices.valves, devices.capacity, devices.energy-balance, devices.analyser-position, verifier.devices]}
  - {clause: Appendix 7, about: Sampling, by: [sampling.landfill-size, sampling.frequency, sampling.method, sampling.flow-stability, verifier.sampling]}
