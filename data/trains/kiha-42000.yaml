id: kiha-42000
name: KiHa 42000
includes: [jgr-railcar]
engine:
  mass_t: 32
  length_m: 20
  max_speed_kmh: 95
  effort:
    gears:
      formula: gearbox
      gears:
        first: [[6, 24.811], [8, 25.203], [10, 25.105], [12, 24.517], [14, 23.732], [16, 22.751],
          [18, 21.378], [20, 19.907]]
        second: [[10.7, 13.906], [14.3, 14.131], [17.9, 14.063], [21.4, 13.749], [25, 13.278],
          [28.6, 12.739], [32.1, 11.964], [35.7, 11.15]]
        third: [[18.3, 8.13], [24.4, 8.267], [30.5, 8.218], [36.6, 8.041], [42.7, 7.767],
          [48.8, 7.443], [55, 6.992], [61.1, 6.521]]
        top: [[32.7, 5.158], [43.6, 5.247], [54.5, 5.217], [65.4, 5.099], [76.3, 4.933],
          [87.2, 4.727], [98, 4.442], [108.9, 4.138]]
    adhesion: {formula: constant-adhesion, coefficient: 0.5, adhesive_mass_t: 9.25}
  powering_resistance: {formula: jgr-railcar}
load:
  resistance: {formula: per-tonne, a: 1.7, b: 0.005}
