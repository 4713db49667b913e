id: c56
name: C56
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 65
  length_m: 14
  max_speed_kmh: 79
  axle_load_t: 10.61
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 31.7}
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
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 31.7}
  consumption: {water_t: 10, coal_t: 5}
load: {standard_t: 120}
