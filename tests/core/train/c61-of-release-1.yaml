format: 2
id: c61
name: C61
kind: steam
group: Steam of 1961
engine:
  mass_t: 127.7
  length_m: 20.375
  max_speed_kmh: 100
  starting_kgf_per_t: 8
  effort:
    adhesion: {formula: adhesion, adhesive_mass_t: 41.1, rule: jnr-steam}
    cylinders: {formula: steam-cylinders, bore_mm: 500, stroke_mm: 660, driver_mm: 1750, pressure_kgf_per_cm2: 15}
    boiler: {formula: steam-boiler, bore_mm: 500, stroke_mm: 660, driver_mm: 1750, pressure_kgf_per_cm2: 15,
      indicated_power_ps: 1777, rim_power_ps: 1380}
  powering_resistance: {formula: named, rule: jnr-steam}
  coasting_resistance: {formula: steam-coasting, rule: jnr, driver_mm: 1750}
  consumption: {formula: coal-and-water, auxiliaries_kg_per_h: 45, water_t: 17, coal_t: 10}
load:
  name: coaches
  standard_t: 400
  length_m_per_t: 0.5
  resistance: {formula: named, rule: jnr-coach}
  starting_kgf_per_t: 3
braking_kmh_per_s: 1.75
rotating_mass_factor: 1.06
gauge_mm: 1067
curve_resistance: {formula: inverse-radius, k: 600}
tunnel_resistance: {formula: jnr-tunnel, rule: single-track}
fuel: {name: coal, unit: kg, useful_kcal_per_unit: 312}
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
- figures: [engine.consumption]
  basis: derived
  note: The JGR handbook's rates for coal and steam, a banked fire, the dynamo and the air pump.
- figures: [engine.consumption.water_t, engine.consumption.coal_t, engine.consumption.co2_kg_per_kg]
  basis: estimated
  note: Capacities as recalled, and a usual factor for steam coal.
- figures: [engine.effort]
  basis: estimated
  note: Modelled from published dimensions and power, with Kuwahara's adhesion and the boiler curve of
    the Japanese Government Railways handbook (about 1940).
- figures: [engine.powering_resistance, engine.coasting_resistance, engine.starting_kgf_per_t]
  basis: published
  note: Kuwahara (1961).
- figures: [fuel]
  basis: derived
  note: Implied by Kuwahara's tables; 5 % of the heat in coal of 6,240 kcal/kg.
- figures: [load.resistance, load.starting_kgf_per_t]
  basis: published
  note: Kuwahara (1961).
- figures: [load.length_m_per_t]
  basis: estimated
  note: A coach of 20 m and 40 t.
- figures: [load.standard_t, braking_kmh_per_s]
  basis: estimated
  note: The class is not in Kuwahara's Table 1; these follow a like engine.
