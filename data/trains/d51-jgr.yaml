id: d51-jgr
name: D51, handbook model
includes: [jgr-steam, jgr-wagons]
engine:
  mass_t: 125
  length_m: 20
  max_speed_kmh: 79
  axle_load_t: 14.3
  light_rail_kmh: 0
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 55.7}
    cylinders:
      formula: steam-cylinders
      bore_mm: 550
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 550
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
      indicated_power_ps: 1575
  powering_resistance: {formula: jgr-steam, driving_axles: 4, adhesive_mass_t: 55.7}
  consumption: {water_t: 20, coal_t: 8}
load: {standard_t: 750}
