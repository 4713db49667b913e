id: c57-jgr
name: C57, handbook model
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 115
  length_m: 20
  max_speed_kmh: 99
  axle_load_t: 13.96
  light_rail_kmh: 80
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 41.4}
    cylinders:
      formula: steam-cylinders
      bore_mm: 500
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 500
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
      indicated_power_ps: 1293
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 41.4}
  consumption: {water_t: 17, coal_t: 12}
load: {standard_t: 350}
