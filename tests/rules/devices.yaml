# Burning one hour's methane, 357.83 kg at 50 MJ/kg, gives 4970 kW of heat.
shared:
  - &two-devices
    stream.analyser_downstream_of_meter: true
    stream.devices:
      - &flare
        id: flare
        kind: flare
        efficiency: 90 %
        capacity: 1000 Nm3/h
        closes_when_off: true
        operating: {column: flame, above: 0}
      - &engine
        id: engine
        kind: engine
        efficiency: 99 %
        capacity: 1000 Nm3/h
        closes_when_off: true
        operating: {column: kw, above: 0}
        output: {column: kw, unit: kW, conversion: 40 %}
  - &engine-stops {kw: [{value: 2000}, {hour: 10, for: 4, value: 0}]}
  - &flare-stops {kw: 2000, flame: {hour: 10, for: 4, value: 0}}

tests:
  - name: There is no credit while the flame is out or unrecorded
    log: {flame: [{hour: 3, for: 1, value: 0}, {hour: 9, for: 2, value: ~}]}
    rule: devices.operating
    outcome: NOTE
    verdict: compliant
    mass_t: 24 * hourly
    creditable_t: 21 * hourly
    destroyed_t: 21 * 0.9 * hourly

  - name: A flare may be out while no gas flows
    log: {flame: {hour: 3, for: 1, value: 0}, flow: {hour: 3, for: 1, value: 0}}
    rule: devices.operating
    outcome: pass

  - name: A baseline on landfill gas must declare its devices
    project: {stream.devices: ~}
    rule: devices.operating
    outcome: unknown
    creditable_t: ~
    destroyed_t: ~

  - name: Project emissions need none
    project: {stream.devices: ~, stream.purpose: project}
    rule: devices.operating
    outcome: not_applicable

  - name: An enclosed flare operates only while every one of its conditions holds
    project:
      flare.operating:
        - {column: flame}
        - {column: stack, min: 850, max: 1200}
        - {column: flow, above: 200, below: 1500}
    log:
      stack: [{value: 1000}, {hour: 1, for: 5, value: [849, 850, 1200, 1201, ~]}]  # three hours lost
      flame: {hour: 10, for: 1, value: 0}
      flow: {hour: 20, for: 1, value: 1500}
    mass_t: 24.5 * hourly
    creditable_t: 19 * hourly

  - name: The lowest efficiency of those operating applies
    project: *two-devices
    log: *flare-stops
    rule: devices.valves
    outcome: pass
    also: {devices.analyser-position: pass}
    creditable_t: 24 * hourly
    destroyed_t: (20 * 0.90 + 4 * 0.99) * hourly

  - name: One manual valve voids an outage, even on the device that runs
    project: {<<: *two-devices, flare.closes_when_off: false}
    log: *engine-stops
    rule: devices.valves
    outcome: FAR
    creditable_t: 20 * hourly

  - name: Undeclared valves and capacity earn no credit
    project: {<<: *two-devices, flare.closes_when_off: ~, flare.capacity: ~}
    log: *engine-stops
    rule: devices.valves
    outcome: unknown
    also: {devices.capacity: unknown, devices.energy-balance: not_applicable}
    creditable_t: 20 * hourly

  - name: A flow at the remaining capacity is within it, and only an hour above it is lost
    project: *two-devices
    log: {<<: *engine-stops, flow: {hour: 11, for: 1, value: 1001}}
    rule: devices.capacity
    outcome: FAR
    creditable_t: 23 * hourly

  - name: Capacity is held against the normalised flow
    project: {<<: *two-devices, flow.unit: m3/h}
    log: {<<: *engine-stops, flow: 1100}  # at 30 °C this is 991 Nm3/h
    rule: devices.capacity
    outcome: pass
    creditable_t: 24 * 1.1 * hourly * 273.15 / 303.15

  - name: An engine's output explains 90 % of the methane while it runs alone
    limit: energy_balance_share
    figures: [methane_heating_value]
    project: *two-devices
    log: *flare-stops  # 2000 kW, at a conversion that explains the share in brackets
    rule: devices.energy-balance
    under:
      project: {engine.output.conversion: "[2000 * 3.6 / 50 / (0.899 * hourly * 1000)] fraction"}
      outcome: FAR
      creditable_t: 20 * hourly
    at:
      project: {engine.output.conversion: "[2000 * 3.6 / 50 / (0.9 * hourly * 1000)] fraction"}
      outcome: pass
      creditable_t: 24 * hourly
    over:
      project: {engine.output.conversion: "[2000 * 3.6 / 50 / (0.901 * hourly * 1000)] fraction"}
      outcome: pass

  - name: The balance is struck over the whole outage, and counts what flares could take
    project:
      <<: *two-devices
      stream.devices:
        - {<<: *flare, capacity: 500 Nm3/h}
        - *engine
        - {<<: *flare, id: spare, operating: {column: spare}}
    log: {spare: 0, kw: [100, 1500]}  # a mean 800 kW / 0.4 / 4970 explains 40.2 %, the flare 50 %
    rule: devices.energy-balance
    outcome: pass
    creditable_t: 24 * hourly

  - name: An engine with no output earns no credit alone
    project: {<<: *two-devices, engine.output: ~, stream.analyser_downstream_of_meter: ~}
    log: *flare-stops
    rule: devices.energy-balance
    outcome: unknown
    also: {devices.analyser-position: unknown}
    creditable_t: 20 * hourly

  - name: A shared meter has its analyser just downstream
    project: {<<: *two-devices, stream.analyser_downstream_of_meter: false}
    log: {kw: 2000}
    rule: devices.analyser-position
    outcome: CAR
