id: ef210
name: EF210
includes: [modern-locomotive, electricity, container-wagons]
kind: electric
engine:
  mass_t: 100.8
  length_m: 18.2
  max_speed_kmh: 110
  axle_load_t: 16.8
  effort:
    adhesion: {formula: adhesion, rule: jr-dc, adhesive_mass_t: 100.8}
    power: {formula: constant-power, power_kw: 3540}
  powering_resistance: {formula: named, rule: jnr-roller-powering}
  consumption:
    line_volts: 1500
    rated_power_kw: 3390
    rated_speed_kmh: 59.5
    auxiliaries_kw: 50
    regeneration_efficiency: 0
load: {standard_t: 1200}
gauge_mm: 1067
cant_deficiency_mm: 60
curve_resistance: {formula: inverse-radius, k: 800}
sources:
  - figures: [engine.effort]
    basis: estimated
    note: Modelled from the 30-minute rating and the JR adhesion formula; no starting effort was
      found.
  - figures: [engine.powering_resistance]
    basis: estimated
    note: None was found for the class, so that of like stock stands in.
  - figures: [engine.axle_load_t]
    basis: derived
    note: The mean of its six driving axles. The heaviest may carry more.
