id: interurban
name: Interurban car
includes: [american]
kind: electric unit
engine:
  mass_t: 16.9825
  length_m: 13
  max_speed_kmh: 59
  effort:
    motors:
      formula: series-motor
      kmh_kn_a: [[24.623, 5.5825, 77], [27.198, 4.3326, 64], [28.968, 3.7365, 57.3],
        [32.187, 2.9358, 48.2], [35.406, 2.3576, 42.1], [38.624, 1.9127, 37.4],
        [41.843, 1.6014, 33.9], [45.062, 1.3345, 31], [48.28, 1.1343, 28.4], [51.499, 0.9786, 26.3],
        [54.718, 0.8229, 24.2], [56.327, 0.7562, 23.3], [59.224, 0.6761, 22.2]]
      motors: 4
      table_volts: 600
      line_volts: 600
      motor_ohms: 0.3
      continuous_current_a: 36
    adhesion: {formula: constant-adhesion, coefficient: 0.3, adhesive_mass_t: 16.9825}
  consumption: {formula: motor-current}
load: {name: passengers, standard_t: 4.8988, length_m_per_t: 0}
acceleration_kmh_per_s: 2.414
max_acceleration_kmh_per_s: 2.414
braking_kmh_per_s: 3.2187
rotating_mass_factor: 1.0968
train_resistance: {formula: electric-cars, frontal_area_m2: 8.8258}
curve_resistance: {formula: arema, lbf_per_ton_degree: 0.5}
fuel: {name: electricity, unit: kWh, useful_kcal_per_unit: 690}
sources:
  - figures: [engine.effort.adhesion]
    basis: derived
    note: The textbook's coefficient for dry rail, which it gives for braking.
  - figures: [engine.mass_t, load, engine.effort, train_resistance, curve_resistance,
      acceleration_kmh_per_s, max_acceleration_kmh_per_s, braking_kmh_per_s, rotating_mass_factor]
    basis: published
    note: The Denki Gakkō textbook (1914), in its worked runs.
  - figures: [engine.effort.motors.kmh_kn_a]
    basis: derived
    note: Rebuilt from the textbook's tables, as its chart is lost. Four currents are filled in
      along straight lines.
  - figures: [engine.length_m, engine.max_speed_kmh, engine.effort.motors.continuous_current_a,
      engine.effort.motors.gear_ratio, engine.effort.motors.table_gear_ratio, engine.consumption,
      fuel]
    basis: estimated
    note: The textbook gives none of these. The continuous current is taken as half of that at
      50 hp, and the gear ratio is relative to that of the table.
