id: c12-jgr
name: C12, handbook model
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 50
  length_m: 11
  max_speed_kmh: 79
  min_radius_m: 80
  axle_load_t: 10.92
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 29.9}
    cylinders:
      formula: steam-cylinders
      bore_mm: 400
      stroke_mm: 610
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 400
      stroke_mm: 610
      driver_mm: 1400
      pressure_kgf_per_cm2: 14
      indicated_power_ps: 542
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 29.9}
  consumption: {water_t: 5.5, coal_t: 1.5}
load: {standard_t: 120}
