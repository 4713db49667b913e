id: sd70ace
name: SD70ACe
includes: [modern-locomotive, diesel, modern-load]
kind: diesel
engine:
  mass_t: 185
  length_m: 22.6
  max_speed_kmh: 113
  axle_load_t: 30.83
  effort:
    starting: {formula: constant-force, effort_kn: 850}
    power: {formula: constant-power, power_kw: 2728}
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 185}
  powering_resistance: {formula: canadian-national, vehicle_t: 185, axles: 6}
load:
  name: freight cars
  standard_t: 3600
  length_m_per_t: 0.142
  resistance: {formula: canadian-national, vehicle_t: 120}
cant_deficiency_mm: 75
curve_resistance: {formula: arema}
sources:
  - figures: [engine.effort.power]
    basis: estimated
    note: 85 % of the engine's 3,210 kW is assumed to reach the rail.
  - figures: [engine.powering_resistance]
    basis: estimated
    note: None was found for the class, so that of like stock stands in.
  - figures: [engine.mass_t, engine.length_m, engine.max_speed_kmh]
    basis: estimated
    note: Recalled, not checked against a source.
  - figures: [engine.axle_load_t]
    basis: estimated
    note: The mean of its six axles, from a mass that is itself recalled.
