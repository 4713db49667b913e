format: 1
id: ef15
name: EF15
kind: electric

engine:
  mass_t: 102
  length_m: 17
  max_speed_kmh: 75
  effort:
    motors:
      formula: motor-rating
      rated_effort_kn: 155.9
      rated_speed_kmh: 43.9
      weak_field_speed_kmh: 56.2
  powering_resistance: {formula: per-tonne, a: 1.72, b: 0.0084, air: 0.0369}
  coasting_resistance: {formula: per-tonne, a: 2.37, b: 0.0073, air: 0.0369}
  starting_kgf_per_t: 5

load:
  name: wagons
  standard_t: 1000
  length_m_per_t: 0.4
  resistance: {formula: per-tonne, a: 1.6, c: 0.00077}
  starting_kgf_per_t: 3

acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 0.75
rotating_mass_factor: 1.06
curve_resistance: {formula: inverse-radius, k: 600}
tunnel_kgf_per_t: 2
fuel: {name: electricity, unit: kWh, useful_kcal_per_unit: 688}

sources:
  - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh]
    basis: published
    note: Class data as quoted by enthusiasts' and reference pages, not a maker's sheet.
  - figures: [engine.effort]
    basis: estimated
    note: Modelled from the published one-hour effort. Speeds are the EF58's, scaled by
      the gear ratio, since the published 39.5 km/h does not match the rated power.
  - figures: [engine.powering_resistance, engine.coasting_resistance, engine.starting_kgf_per_t]
    basis: estimated
    note: JNR formulas for roller bearings, not checked against a source.
  - figures: [load.resistance]
    basis: estimated
    note: Post-war JNR formula, unchecked; within 1 % of Kuwahara's for a D51 with 1000 t.
  - figures: [load.starting_kgf_per_t, load.length_m_per_t]
    basis: estimated
    note: Starting as for coaches; a wagon of 8 m and 20 t.
  - figures: [load.standard_t, acceleration_kmh_per_s, braking_kmh_per_s, curve_resistance]
    basis: published
    note: Kuwahara (1961), Table 1; the load is read as 1000 t of wagons, as in the text.
  - figures: [rotating_mass_factor]
    basis: derived
    note: From Kuwahara's 30 kgf/t for each km/h/s.
  - figures: [tunnel_kgf_per_t]
    basis: published
    note: JNR tests of 1959 in single-track tunnels, at 50 to 80 km/h.
  - figures: [fuel]
    basis: estimated
    note: 80 % of the energy at the collector reaches the rim.
