shared:
  - &sunday {time: 2025-03-02 10:00, value: 48 %, method: analyser, stabilised: 4 min}
  - &wednesday {time: 2025-03-05 10:00, value: 52 %, method: analyser, stabilised: 4 min}
  - &friday {time: 2025-03-07 23:59, value: 56 %, method: analyser, stabilised: 4 min}
  - &saturday {time: 2025-03-08 00:00, value: 40 %, method: analyser, stabilised: 4 min}
  - &sampled
    readings.fractions: ~
    stream.sampling: {landfill_capacity: 150 t/day, basis: wet, instrument: AT, samples: [*sunday, *wednesday]}
  - &week {days: 7, margin: 7, project: *sampled}
  - &thai {<<: *week, standard: tver-tool-02-05-v01}

tests:
  - name: Only a landfill of at most 200 t/day may sample
    <<: *week
    limit: sampling_max_capacity
    rule: sampling.landfill-size
    under: {project: {stream.sampling.landfill_capacity: 199 t/day}, outcome: pass}
    at: {project: {stream.sampling.landfill_capacity: 1400 t/week}, outcome: pass}
    over: {project: {stream.sampling.landfill_capacity: 201 t/day}, outcome: CAR}

  - name: A digester may not sample
    <<: *week
    project: {<<: *sampled, stream.source: biogas}
    rule: sampling.landfill-size
    outcome: CAR

  - name: A sampled landfill declares its size
    <<: *week
    project: {<<: *sampled, stream.sampling.landfill_capacity: ~}
    rule: sampling.landfill-size
    outcome: unknown

  - name: A week takes the mean of two samples or more
    <<: *week
    limit: sampling_per_week
    rule: sampling.frequency
    under: {project: {stream.sampling.samples: [*sunday, *saturday]}, outcome: CAR, mass_t: 0}
    at: {outcome: pass, mass_t: 168 * hourly}
    over:
      project: {stream.sampling.samples: [*sunday, *wednesday, *friday]}
      outcome: pass
      mass_t: 168 * hourly * (48 + 52 + 56) / 3 / 50

  - name: A sample may hold 75 % of methane
    <<: *week
    project: {<<: *sampled, stream.sampling.samples: [*sunday, {<<: *wednesday, value: 75 %}]}
    rule: doubt.rich-sample
    outcome: pass

  - name: A richer sample is used, and questioned
    <<: *week
    project: {<<: *sampled, stream.sampling.samples: [*sunday, {<<: *wednesday, value: 76 %}]}
    rule: doubt.rich-sample
    outcome: CL
    mass_t: 168 * hourly * (48 + 76) / 2 / 50

  - name: A last part-week of three days needs one sample
    figures: [sampling_week]
    days: 10
    project: {<<: *sampled, stream.sampling.samples: [*sunday, *wednesday, *saturday]}
    rule: sampling.frequency
    outcome: pass
    mass_t: (168 + 72 * 40 / 50) * hourly

  - name: One of four days needs two
    days: 11
    project: {<<: *sampled, stream.sampling.samples: [*sunday, *wednesday, *saturday]}
    rule: sampling.frequency
    outcome: CAR
    hours: {measured: 168, unquantified: 96}

  - name: A reading settles for three minutes
    <<: *week
    limit: sampling_steady_time
    rule: sampling.method
    under: {project: {stream.sampling.samples.0.stabilised: 179 s}, outcome: CAR, mass_t: 0}
    at: {project: {stream.sampling.samples.0.stabilised: 180 s}, outcome: pass}
    over: {project: {stream.sampling.samples.0.stabilised: 181 s}, outcome: pass}

  - name: A protocol needs no waiting, but does not excuse Orsat
    <<: *week
    project:
      <<: *sampled
      stream.sampling.samples:
        - *sunday
        - {time: 2025-03-05 10:00, value: 52 %, protocol: ISO 25140}
        - {<<: *friday, method: Orsat, protocol: ISO 25140}
    rule: sampling.method
    outcome: CAR
    mass_t: 168 * hourly

  - name: The word "none" names no protocol
    <<: *week
    project: {<<: *sampled, stream.sampling.samples: [*sunday, {time: 2025-03-05, value: 52 %, protocol: None}]}
    rule: sampling.method
    outcome: CAR

  - name: If the next week's flow moves by more than 20 %, the fraction is cut by as much
    <<: *week
    limit: sampling_max_deviation
    rule: sampling.flow-stability
    under: {log: {flow: {hour: 168, value: 1199}}, outcome: pass, mass_t: 168 * hourly}
    at: {log: {flow: {hour: 168, value: 800}}, outcome: pass, mass_t: 168 * hourly}
    over: {log: {flow: {hour: 168, value: 1201}}, outcome: FAR, mass_t: 168 * (1 - 0.201) * hourly}

  - name: Project emissions are raised by as much
    <<: *week
    project: {<<: *sampled, stream.purpose: project}
    log: {flow: {hour: 168, value: 700}}
    mass_t: 168 * (1 + 0.3) * hourly

  - name: The cut stops at zero
    <<: *week
    log: {flow: {hour: 168, value: 2500}}
    mass_t: 0
    hours: {measured: 168}

  - name: With no following flow the fraction is used as it is
    <<: *week
    margin: 0
    rule: sampling.flow-stability
    outcome: unknown
    mass_t: 168 * hourly

  - name: A sampled stream's flow is never filled
    <<: *week
    log: {flow: {hour: 10, for: 2, value: ~}}
    hours: {measured: 166, unquantified: 2}

  - name: A sample is corrected if the analyser was uncovered on its day
    <<: *week
    project: {<<: *sampled, AT.calibrations.0.date: 2025-03-04}
    mass_t: 168 * hourly * (48 * 0.97 + 52) / 2 / 50

  - name: Under T-VER one sample quantifies a week, and the population must be declared
    <<: *thai
    project: {<<: *sampled, stream.sampling.samples: [*sunday]}
    rule: sampling.sample-size
    outcome: unknown
    also: {sampling.frequency: not_applicable, sampling.population: not_applicable}
    mass_t: 168 * hourly * 48 / 50

  - name: A population of 2 needs 2 / (1 + 2 × 0.1²) = 1.96, or two samples
    <<: *thai
    project: {<<: *sampled, stream.sampling.population: 2}
    rule: sampling.sample-size
    outcome: pass

  - name: A population of 3 needs 3 / (1 + 3 × 0.1²) = 2.91, or three
    <<: *thai
    figures: [sampling_error]
    project: {<<: *sampled, stream.sampling.population: 3}
    rule: sampling.sample-size
    outcome: CAR
    mass_t: 168 * hourly

  - name: A population below the annex's table is questioned
    <<: *thai
    limit: sampling_least_population
    rule: sampling.population
    under: {project: {stream.sampling.population: 499}, outcome: CL}
    at: {project: {stream.sampling.population: 500}, outcome: pass}
    over: {project: {stream.sampling.population: 501}, outcome: pass}
