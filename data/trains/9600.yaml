id: 9600
name: 9600
includes: [jgr-steam, jgr-wagons]
engine:
  mass_t: 95
  length_m: 17
  max_speed_kmh: 71
  min_radius_m: 90
  axle_load_t: 13.77
  light_rail_kmh: 55
  effort:
    adhesion: {formula: adhesion, rule: jgr, adhesive_mass_t: 52.7}
    cylinders:
      formula: steam-cylinders
      bore_mm: 508
      stroke_mm: 610
      driver_mm: 1250
      pressure_kgf_per_cm2: 13
      indicated: true
    boiler:
      formula: steam-boiler
      bore_mm: 508
      stroke_mm: 610
      driver_mm: 1250
      pressure_kgf_per_cm2: 13
      indicated_power_ps: 932
  powering_resistance: {formula: jgr-steam, driving_axles: 4, adhesive_mass_t: 52.7}
  consumption: {water_t: 13, coal_t: 6}
load: {standard_t: 600}
