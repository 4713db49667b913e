format: 1
id: c62
name: C62
kind: steam

engine:
  mass_t: 145.17
  length_m: 21.475
  max_speed_kmh: 100
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 48.23}
    cylinders:
      formula: steam-cylinders
      bore_mm: 520
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
    boiler:
      formula: steam-boiler
      bore_mm: 520
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
      indicated_power_ps: 2163
      rim_power_ps: 1620
  powering_resistance: {formula: per-tonne, a: 2.0, b: 0.012, air: 0.057}
  coasting_resistance: {formula: per-tonne, a: 1.44, b: 0.1166, air: 0.057}
  starting_kgf_per_t: 8

load:
  name: coaches
  standard_t: 500
  length_m_per_t: 0.5
  resistance: {formula: per-tonne, a: 1.24, b: 0.0069, c: 0.000313}
  starting_kgf_per_t: 3

acceleration_kmh_per_s: 0.4
braking_kmh_per_s: 1.75
rotating_mass_factor: 1.06
curve_resistance: {formula: inverse-radius, k: 600}
tunnel_kgf_per_t: 2
fuel: {name: coal, unit: kg, useful_kcal_per_unit: 312}

sources:
  - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh]
    basis: published
    note: Class data as quoted by enthusiasts' and reference pages, not a maker's sheet.
  - figures: [engine.effort]
    basis: estimated
    note: Modelled from published dimensions and power, with Kuwahara's adhesion and the
      boiler curve of the Japanese Government Railways handbook (about 1940).
  - figures: [engine.powering_resistance, engine.coasting_resistance, engine.starting_kgf_per_t]
    basis: published
    note: Kuwahara (1961).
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
    basis: derived
    note: Implied by Kuwahara's tables; 5 % of the heat in coal of 6,240 kcal/kg.
