# The figures that a period or a kind of power gives to all its trains.
jnr-1961:
  format: 2
  rotating_mass_factor: 1.06
  gauge_mm: 1067
  curve_resistance: {formula: inverse-radius, k: 600}
  tunnel_resistance: {formula: jnr-tunnel, rule: single-track}
  sources:
    - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh, gauge_mm]
      basis: published
      note: Class data as quoted by enthusiasts' and reference pages, not a maker's sheet.
    - figures: [load.standard_t, acceleration_kmh_per_s, braking_kmh_per_s, curve_resistance]
      basis: published
      note: Kuwahara (1961), with the standard train of Table 1.
    - figures: [rotating_mass_factor]
      basis: derived
      note: From Kuwahara's 30 kgf/t for each km/h/s.
    - figures: [tunnel_resistance]
      basis: published
      note: JNR tests of 1959 in single-track tunnels, at 50 to 80 km/h.

jnr-locomotive:
  engine:
    starting_kgf_per_t: 5
    powering_resistance: {formula: named, rule: jnr-roller-powering}
    coasting_resistance: {formula: named, rule: jnr-roller-coasting}
  sources:
    - figures: [engine.powering_resistance, engine.coasting_resistance, engine.starting_kgf_per_t]
      basis: estimated
      note: JNR formulas for roller bearings, not checked against a source.

jgr:
  format: 2
  engine: {starting_kgf_per_t: 10}
  rotating_mass_factor: 1.06
  gauge_mm: 1067
  curve_resistance: {formula: inverse-radius, k: 610}
  tunnel_resistance: {formula: jnr-tunnel, rule: single-track}
  sources:
    - figures: [engine.starting_kgf_per_t, rotating_mass_factor, gauge_mm, curve_resistance]
      basis: published
      note: The JGR handbook (about 1940).
    - figures: [tunnel_resistance]
      basis: published
      note: JNR tests of 1959, as the handbook has no tunnel resistance.
    - figures: [brakes, braking_kmh_per_s]
      basis: estimated
      note: The handbook gives no braking ratio; this is an assumed one at service pressure.
        The diagram brakes at Kuwahara's rate.
    - figures: [brakes.idle_s]
      basis: published
      note: The handbook's, for a service application.

jgr-passenger-brakes:
  braking_kmh_per_s: 1.75
  brakes: {formula: shoe-brakes, braking_ratio: 0.53, idle_s: 6}

jgr-goods-brakes:
  braking_kmh_per_s: 0.75
  brakes: {formula: shoe-brakes, braking_ratio: 0.23, idle_s: 13}

modern:
  format: 2
  rotating_mass_factor: 1.08
  started_kmh: 3
  gauge_mm: 1435
  cant_deficiency_mm: 130
  curve_resistance: {formula: rockl}
  tunnel_resistance: {formula: tunnel-length}
  sources:
    - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh, gauge_mm]
      basis: published
      note: Class data as quoted by reference pages, not a maker's sheet.
    - figures: [engine.effort]
      basis: estimated
      note: Modelled as the lesser of the quoted starting effort and power. The coefficient of
        0.5 only lets a poor rail count.
    - figures: [engine.starting_kgf_per_t, started_kmh, braking_kmh_per_s, rotating_mass_factor,
        cant_deficiency_mm, curve_resistance, tunnel_resistance]
      basis: estimated
      note: Usual figures and formulas for stock of this kind, not this class's own.

coal:
  engine:
    consumption: {formula: coal-and-water, auxiliaries_kg_per_h: 45}
  sources:
    - figures: [engine.consumption]
      basis: derived
      note: The JGR handbook's rates for coal and steam, a banked fire, the dynamo and the air pump.
    - figures: [engine.consumption.water_t, engine.consumption.coal_t, engine.consumption.co2_kg_per_kg]
      basis: estimated
      note: Capacities as recalled, and a usual factor for steam coal.

jnr-electricity:
  engine:
    consumption: {formula: electricity, efficiency: 0.85, line_volts: 1500, rheostatic: true}
  fuel: {name: electricity, unit: kWh, useful_kcal_per_unit: 688}
  sources:
    - figures: [engine.consumption]
      basis: estimated
      note: Usual figures for such motors. Where only a one-hour rating is published, the
        continuous is taken as 85 % of it.
    - figures: [fuel]
      basis: estimated
      note: 80 % of the energy at the collector reaches the rim, starting losses included.

electricity:
  engine:
    consumption:
      formula: electricity
      efficiency: 0.86
      regeneration_efficiency: 0.8
      regenerates_from_kmh: 5
  fuel: {name: electricity, unit: kWh, useful_kcal_per_unit: 740}
  sources:
    - figures: [engine.consumption, fuel]
      basis: estimated
      note: Usual figures for an inverter drive. Where no continuous rating is published, it is
        taken as full power at four fifths of the starting effort.

diesel:
  engine:
    consumption: {formula: oil, l_per_kwh: 0.29, idling_l_per_h: 15}
  fuel: {name: diesel, unit: l, useful_kcal_per_unit: 2970}
  sources:
    - figures: [engine.consumption, fuel]
      basis: estimated
      note: Of the heat in oil of 8,600 kcal/l, 25 % reaches the rim in 1961, and 35 % today.
