# A year of a charcoal plant with a metered flare, and kiln tests by all three annexes (AMS-III.K).
# The plant, its tests and its readings are synthetic.
format: 1
project: {name: Synthetic charcoal plant, scale: small}
standard: cdm-ams-iii-k-v05
period: {start: 2025-01-01, end: 2025-12-31}

charcoal:
  activity: replacement
  open_ended_baseline: true
  regulation: {requires_methane_control: false}
  same_biomass: true
  baseline_demonstrations: [2025-12-15]
  equipment_transferred: false

  raw_material: {mass: 59807.3 t, moisture: 27.96 %, basis: dry}
  produced: {mass: 17222 t, moisture: 4.5 %, basis: wet}

  baseline_factor:
    families:
      - id: hot-tail                  # by mass balance (annex 2)
        production: 6200 t
        independent_tester: true
        scale_error: 1 %
        final_report: PDD annex 4
        runs: hot-tail/runs.csv       # each row names its own tables of samples and disks
      - id: brick-beehive             # by helium tracing (annex 3)
        production: 8900 t
        independent_tester: true
        scale_error: 1 %
        helium_meter_error: 1 %
        calibrated_for_helium: true
        final_report: PDD annex 5
        runs: brick-beehive/runs.csv

  project_factor:
    regression:                       # annex 1, read at the temperature of each batch
      certified_laboratory: true
      trials: trials.csv
      batches: batches.csv

  gas_use: flared
  flare:
    kind: enclosed
    method: metered
    flow_basis: wet
    measured_together: true
    readings:
      files: [flare-log.parquet]
      interval: 5 min
      time: {column: timestamp}
      temperature: {column: TT301, unit: degC}
      flow: {column: FT301, unit: Nm3/h}
      fractions:
        CH4: {column: AT301, unit: "%", basis: wet}

  transport:
    raw_material: {truck_capacity: 28 t, extra_distance: 18 km}
    charcoal: {truck_capacity: 20 t, extra_distance: 35 km}
    emission_factor: 1.05 kgCO2/km
  power:
    - {name: grid, amount: 612 MWh, factor: 0.46 tCO2/MWh}
    - {name: diesel for loaders, amount: 41500 L, factor: 2.68 kgCO2/L}
  support_fuel:
    - {name: LPG, amount: 23.4 t, heating_value: 47.3 GJ/t, factor: 63.1 tCO2/TJ}

  claimed:
    reductions: 8338 tCO2e
