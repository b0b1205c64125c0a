format: 1
id: house
title: House rules
extends: cdm-tool08-v03
parameters:
  methane_floor: {value: 55 %, source: Monitoring plan B.7.3}
  substitution_max_deviation: {value: 10 %, source: Monitoring plan B.7.2}
rules:
  - id: house.methane-floor
    title: The gas is rich enough to burn
    source: Monitoring plan B.7.3
    table: intervals
    when: gas = 'CH4'
    require: fraction >= methane_floor
    severity: FAR
    message: Methane fell below the floor.
