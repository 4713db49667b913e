format: 1
id: d51
name: D51
kind: steam

engine:
  mass_t: 125.77
  length_m: 19.73
  max_speed_kmh: 85
  effort:
    adhesion: {formula: adhesion, rule: jnr-steam, adhesive_mass_t: 59.56}
    cylinders:
      formula: steam-cylinders
      bore_mm: 550
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 15
    boiler:
      formula: steam-boiler
      bore_mm: 550
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
      indicated_power_ps: 1575
      rim_power_ps: 1280
  powering_resistance: {formula: per-tonne, a: 2.0, b: 0.012, air: 0.057}
  coasting_resistance: {formula: per-tonne, a: 1.44, b: 0.1457, air: 0.057}
  starting_kgf_per_t: 8

load:
  name: wagons
  standard_t: 1000
  length_m_per_t: 0.4
  resistance: {formula: per-tonne, a: 1.6, c: 0.00077}
  starting_kgf_per_t: 3

acceleration_kmh_per_s: 0.3
braking_kmh_per_s: 0.75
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
      boiler curve of the Japanese Government Railways handbook (about 1940). Power was
      published for the boiler as built, at 14 kgf/cm².
  - figures: [engine.powering_resistance, engine.coasting_resistance, engine.starting_kgf_per_t]
    basis: published
    note: Kuwahara (1961).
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
    basis: derived
    note: Implied by Kuwahara's tables; 5 % of the heat in coal of 6,240 kcal/kg.
