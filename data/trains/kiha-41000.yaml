id: kiha-41000
name: KiHa 41000
includes: [jgr-railcar]
engine:
  mass_t: 24
  length_m: 16
  max_speed_kmh: 80
  min_radius_m: 80
  effort:
    gears:
      formula: gearbox
      gears:
        first: [[5.1, 18.437], [6, 18.672], [6.8, 18.75], [8.5, 18.682], [10.2, 18.338],
          [11.9, 17.652], [13.6, 16.818], [15.3, 15.887]]
        second: [[12.2, 10.542], [15.2, 10.513], [18.3, 10.297], [21.3, 9.905], [24.3, 9.454],
          [27.4, 8.944]]
        third: [[20.8, 6.159], [26, 6.149], [31.2, 6.021], [36.4, 5.806], [41.6, 5.521],
          [46.8, 5.227]]
        top: [[37.1, 3.913], [46.4, 3.903], [55.7, 3.825], [65, 3.677], [74.3, 3.501],
          [83.5, 3.315]]
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 7.25}
  powering_resistance: {formula: quadratic, unit: kgf, a: 72.8, b: 0.913, c: 0.0371}
load:
  resistance: {formula: per-tonne, a: 1.7, b: 0.005}
sources:
  - figures: [engine.min_radius_m]
    basis: published
    note: The JGR handbook (about 1940).
