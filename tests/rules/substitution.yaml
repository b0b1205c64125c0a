# A flow that alternates between 900 and 1100 has a mean of 1000, and over n readings a standard
# error of 100 / (n - 1) ** 0.5. Student's t at 95 % is 2.0117405 for 48 readings, 1.9852510 for
# 96 and 1.9766922 for 144. An hour at a flow of 1000 is `hourly`.
shared:
  - &swinging {value: [900, 1100]}
  - &two-hours {hour: 10, for: 2, value: ~}

tests:
  - name: A gap under six hours takes the mean, and a longer one the lower bound
    limit: substitution_short_gap
    figures: [substitution_confidence]
    days: 3
    minutes: 30
    under:  # one more 900 than 1100 is lost
      log: {flow: [*swinging, {hour: 30, for: 5.5, value: ~}]}
      hours: {measured: 66.5, substituted: 5.5}
      mass_t: (66 + 0.5 * 1.1 + 5.5) * hourly
    at:
      log: {flow: [*swinging, {hour: 30, for: 6, value: ~}]}
      mass_t: (66 + 6 * (1 - 1.9852510 * 0.1 / 95 ** 0.5)) * hourly
    over:
      log: {flow: [*swinging, {hour: 30, for: 7, value: ~}]}
      mass_t: (65 + 7 * (1 - 1.9852510 * 0.1 / 95 ** 0.5)) * hourly

  - name: A gap of up to 24 hours looks 24 hours each way, and a longer one 72
    limit: substitution_medium_gap
    figures: [substitution_medium_window, substitution_long_window]
    days: 2
    margin: 4
    log: {flow: *swinging}
    under:
      log: {flow: {hour: 10, for: 22, value: ~}}
      mass_t: (26 + 22 * (1 - 2.0117405 * 0.1 / 47 ** 0.5)) * hourly
    at:
      log: {flow: {hour: 10, for: 24, value: ~}}
      mass_t: (24 + 24 * (1 - 2.0117405 * 0.1 / 47 ** 0.5)) * hourly
    over:
      log: {flow: {hour: 10, for: 25, value: ~}}
      mass_t: (22 + 1.1 + 25 * (1 - 1.9766922 * 0.1 / 143 ** 0.5)) * hourly

  - name: A gap of more than a week is not filled
    limit: substitution_max_gap
    days: 8
    margin: 3
    rule: substitution.duration
    under: {log: {ch4: {hour: 10, for: 167, value: ~}}, outcome: pass, mass_t: 192 * hourly}
    at: {log: {ch4: {hour: 10, for: 168, value: ~}}, outcome: pass, mass_t: 192 * hourly}
    over: {log: {ch4: {hour: 10, for: 169, value: ~}}, outcome: FAR, mass_t: 23 * hourly}

  - name: A gap's length includes its part before the period
    margin: 10
    log: {ch4: {hour: -167, for: 169, value: ~}}
    rule: substitution.duration
    outcome: FAR
    hours: {measured: 22, unquantified: 2}

  - name: Project emissions take the upper bound
    days: 3
    project: {stream.purpose: project}
    log: {flow: [*swinging, {hour: 30, for: 6, value: ~}]}
    mass_t: (66 + 6 * (1 + 2.0117405 * 0.1 / 47 ** 0.5)) * hourly

  - name: A lower bound is never below zero
    log:  # only two readings, of 100 and 1900, stand beside the gap
      flow: [{value: ~}, {hour: 0, for: 1, value: 100}, {hour: 23, for: 1, value: 1900}]
    hours: {measured: 2, substituted: 22}
    mass_t: (0.1 + 0 + 1.9) * hourly

  - name: A short gap's windows reach four hours each way and no further
    figures: [substitution_short_window]
    log:  # of the 8 hours pooled, the outermost two are at 1400
      flow: [*two-hours, {hour: 5, for: 2, value: [3000, 1400]}, {hour: 15, for: 2, value: [1400, 3000]}]
    rule: substitution.window
    outcome: pass
    also: {substitution.both-missing: pass, substitution.destruction: pass}
    mass_t: (18 + 2 * 3 + 2 * 1.4 + 2 * (6 + 2 * 1.4) / 8) * hourly

  - name: A gap at the period's start has no earlier window
    log: {flow: {hour: 0, for: 2, value: ~}}
    rule: substitution.window
    outcome: FAR
    mass_t: 22 * hourly

  - name: Data before the period serve as that window, and are not summed
    margin: 1
    log: {flow: [{hour: -24, for: 24, value: 1200}, {hour: 0, for: 2, value: ~}]}
    mass_t: (22 + 2 * 1.1) * hourly

  - name: The other reading stays within 20 % of its mean over the windows
    limit: substitution_max_deviation
    log: {ch4: *two-hours}
    rule: substitution.corroboration
    under: {log: {flow: {<<: *two-hours, value: 801}}, outcome: pass, mass_t: (22 + 2 * 0.801) * hourly}
    at: {log: {flow: {<<: *two-hours, value: 1200}}, outcome: pass, mass_t: (22 + 2 * 1.2) * hourly}
    over: {log: {flow: {<<: *two-hours, value: 799}}, outcome: FAR, mass_t: 22 * hourly}

  - name: Hours that lack both readings stay empty, and the rest of the gap is filled
    log: {flow: {hour: 10, for: 4, value: ~}, ch4: {hour: 11, for: 1, value: ~}}
    rule: substitution.both-missing
    outcome: FAR
    hours: {measured: 20, substituted: 3, unquantified: 1}

  - name: If the flare is out for part of a gap, none of it is filled
    log: {flow: *two-hours, flame: {hour: 11, for: 1, value: 0}}
    rule: substitution.destruction
    outcome: FAR
    hours: {measured: 22, unquantified: 2}

  - name: A device with no status leaves destruction a question, and the gap empty
    project: {flare.operating: ~}
    log: {flow: *two-hours}
    rule: substitution.destruction
    outcome: unknown
    hours: {measured: 22, unquantified: 2}

  - name: Each window is at least half measured, and the value is used either way
    limit: substitution_window_coverage
    minutes: 15
    rule: substitution.window-coverage
    mass_t: 24 * hourly
    under: {log: {flow: {hour: 1.75, for: 1, value: ~}}, outcome: CL}
    at: {log: {flow: {hour: 2, for: 1, value: ~}}, outcome: pass}
    over: {log: {flow: {hour: 2.25, for: 1, value: ~}}, outcome: pass}

  - name: Windows hold corrected values, and a filled value is not corrected again
    project: {FT.calibrations: [{date: 2025-03-02, accredited_lab: true}]}
    log: {flow: *two-hours}
    mass_t: 24 * 0.98 * hourly

  - name: A mass flow is never filled, but its methane is
    project: {stream.option: F, flow.unit: kg/h}
    log: {flow: *two-hours, ch4: {hour: 17, for: 1, value: ~}}
    hours: {measured: 21, substituted: 1, unquantified: 2}

  - name: Temperature is never filled
    project: {flow.unit: m3/h}
    log: {temperature: *two-hours}
    hours: {measured: 22, unquantified: 2}

  - name: Methane from another source is never filled
    project: {stream.source: other}
    log: {flow: *two-hours}
    rule: substitution.duration
    outcome: not_applicable
    hours: {measured: 22, unquantified: 2}
