id: c51
name: C51
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 110
  length_m: 20
  max_speed_kmh: 99
  min_radius_m: 100
  axle_load_t: 14.96
  light_rail_kmh: 65
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 42.2}
    cylinders:
      formula: steam-cylinders
      bore_mm: 530
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 13
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 530
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 13
      indicated_power_ps: 1175
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 42.2}
  consumption: {water_t: 17, coal_t: 8}
load: {standard_t: 350}
