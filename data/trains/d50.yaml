id: d50
name: D50
includes: [jgr-steam, jgr-wagons]
engine:
  mass_t: 125
  length_m: 20
  max_speed_kmh: 79
  min_radius_m: 100
  axle_load_t: 14.99
  light_rail_kmh: 0
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 59.4}
    cylinders:
      formula: steam-cylinders
      bore_mm: 570
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 13
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 570
      stroke_mm: 660
      driver_mm: 1400
      pressure_kgf_per_cm2: 13
      indicated_power_ps: 1510
  powering_resistance: {formula: jgr-steam, driving_axles: 4, adhesive_mass_t: 59.4}
  consumption: {water_t: 17, coal_t: 12}
load: {standard_t: 750}
