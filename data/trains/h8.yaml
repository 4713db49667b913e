id: h8
name: Pennsylvania H8
includes: [american]
kind: steam
engine:
  mass_t: 181.437
  length_m: 22
  max_speed_kmh: 80
  axle_load_t: 23.93
  effort:
    adhesion: {formula: constant-adhesion, coefficient: 0.25, adhesive_mass_t: 95.708}
    cylinders:
      formula: steam-cylinders
      bore_mm: 609.6
      stroke_mm: 711.2
      driver_mm: 1574.8
      pressure_kgf_per_cm2: 14.412
      indicated: true
    boiler:
      formula: wood-effort
      bore_in: 24
      stroke_in: 28
      driver_in: 62
      pressure_psi: 205
      heating_surface_ft2: 3839
      steam_lb_per_ft3: 0.46
  powering_resistance: {formula: wood-engine, driving_axles: 4, adhesive_mass_t: 95.708}
  consumption:
    formula: coal-and-water
    water_kg_per_ps_h: 8.8
    coal_kg_per_ps_h: 1.3
    water_t: 26.5
    coal_t: 13
load: {name: freight cars, standard_t: 1814.4, length_m_per_t: 0.28}
braking_kmh_per_s: 0.75
rotating_mass_factor: 1.05
train_resistance: {formula: wood-train, vehicle_t: 45.3592}
curve_resistance: {formula: arema, lbf_per_ton_degree: 1}
fuel: {name: coal, unit: kg, useful_kcal_per_unit: 486}
sources:
  - figures: [engine.mass_t, engine.effort.boiler, engine.powering_resistance, train_resistance,
      curve_resistance]
    basis: published
    note: Wood (1917), as rebuilt from a Japanese abstract and its worked example.
  - figures: [engine.length_m, engine.max_speed_kmh, engine.starting_kgf_per_t,
      engine.effort.adhesion, engine.effort.cylinders, engine.consumption, load,
      train_resistance.vehicle_t, braking_kmh_per_s, rotating_mass_factor, fuel]
    basis: estimated
    note: Wood gives none of these. The coal is about a seventh of his steam, and the load is 40 cars of 50 short tons.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its four driving axles. The heaviest may carry more.
notes:
  - Wood's model works with the effort in the cylinders, so its running resistance and its work
    include the friction of the machinery.
