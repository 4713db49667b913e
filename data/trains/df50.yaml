format: 1
id: df50
name: DF50
kind: diesel

engine:
  mass_t: 85.1
  length_m: 16.4
  max_speed_kmh: 90
  effort:
    adhesion: {formula: adhesion, rule: jnr-diesel, adhesive_mass_t: 85.1}
    motors: {formula: constant-power, power_kw: 600}
  powering_resistance: {formula: per-tonne, a: 1.72, b: 0.0084, air: 0.0369}
  coasting_resistance: {formula: per-tonne, a: 2.37, b: 0.0073, air: 0.0369}
  starting_kgf_per_t: 5

load:
  name: coaches
  standard_t: 300
  length_m_per_t: 0.5
  resistance: {formula: per-tonne, a: 1.24, b: 0.0069, c: 0.000313}
  starting_kgf_per_t: 3

acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 1.75
rotating_mass_factor: 1.06
curve_resistance: {formula: inverse-radius, k: 600}
tunnel_kgf_per_t: 2
fuel: {name: diesel, unit: l, useful_kcal_per_unit: 2150}

sources:
  - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh]
    basis: published
    note: Class data as quoted by enthusiasts' and reference pages, not a maker's sheet.
  - figures: [engine.effort]
    basis: estimated
    note: Modelled from the published continuous rating and an unchecked adhesion formula.
  - figures: [engine.powering_resistance, engine.coasting_resistance, engine.starting_kgf_per_t]
    basis: estimated
    note: JNR formulas for roller bearings, not checked against a source.
  - figures: [load.resistance, load.starting_kgf_per_t]
    basis: published
    note: Kuwahara (1961).
  - figures: [load.length_m_per_t]
    basis: estimated
    note: A coach of 20 m and 40 t.
  - figures: [load.standard_t, acceleration_kmh_per_s, braking_kmh_per_s, curve_resistance]
    basis: published
    note: Kuwahara (1961), with the standard train of Table 1.
  - figures: [rotating_mass_factor]
    basis: derived
    note: From Kuwahara's 30 kgf/t for each km/h/s.
  - figures: [tunnel_kgf_per_t]
    basis: published
    note: JNR tests of 1959 in single-track tunnels, at 50 to 80 km/h.
  - figures: [fuel]
    basis: estimated
    note: 25 % of the heat in oil of 8,600 kcal/l reaches the rim.
