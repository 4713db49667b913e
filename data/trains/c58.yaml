id: c58
name: C58
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 95
  length_m: 18
  max_speed_kmh: 86
  axle_load_t: 13.5
  light_rail_kmh: 75
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 40.5}
    cylinders:
      formula: steam-cylinders
      bore_mm: 480
      stroke_mm: 610
      driver_mm: 1520
      pressure_kgf_per_cm2: 16
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 480
      stroke_mm: 610
      driver_mm: 1520
      pressure_kgf_per_cm2: 16
      indicated_power_ps: 1094
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 41}
  consumption: {water_t: 17, coal_t: 6}
load: {standard_t: 300}
