id: c59
name: C59
includes: [jgr-steam, jgr-coaches]
engine:
  mass_t: 135
  length_m: 22
  max_speed_kmh: 99
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 46.7}
    cylinders:
      formula: steam-cylinders
      bore_mm: 520
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 520
      stroke_mm: 660
      driver_mm: 1750
      pressure_kgf_per_cm2: 16
      indicated_power_ps: 1700
  powering_resistance: {formula: jgr-steam, driving_axles: 3, adhesive_mass_t: 46.7}
  consumption: {water_t: 25, coal_t: 10}
load: {standard_t: 450}
sources:
  - figures: [engine.mass_t]
    basis: estimated
    note: Not in the handbook; as commonly quoted.
