# Hauled stock for a mixed load, by group. Masses are gross, and all lengths are estimates.
Japanese of 1961:
  basis: estimated
  note: A usual vehicle. The coach's resistance is Kuwahara's (1961); the wagon's is unchecked.
  wagons:
    JNR coach: {mass_t: 40, length_m: 20, starting_kgf_per_t: 3, resistance: {formula: named, rule: jnr-coach}}
    JNR wagon: {mass_t: 20, length_m: 8, starting_kgf_per_t: 3, resistance: {formula: named, rule: jnr-wagon}}

The 1940 handbook:
  basis: derived
  note: The JGR handbook's resistance, and 10 t for each of its equivalent cars.
  wagons:
    Four-wheel coach: {mass_t: 10, length_m: 8, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-wagon}}
    Bogie coach Ho: {mass_t: 25, length_m: 17, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-bogie-coach}}
    Bogie coach Na: {mass_t: 30, length_m: 17, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-bogie-coach}}
    Bogie coach O: {mass_t: 35, length_m: 20, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-bogie-coach}}
    Bogie coach Su: {mass_t: 40, length_m: 20, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-bogie-coach}}
    Bogie coach Ma: {mass_t: 45, length_m: 20, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-bogie-coach}}
    Open wagon Tomu, loaded: {mass_t: 20, length_m: 8, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-open-loaded}}
    Open wagon Tomu, empty: {mass_t: 8, length_m: 8, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-open-empty}}
    Covered wagon Wamu, loaded: {mass_t: 20, length_m: 8, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-van-loaded}}
    Covered wagon Wamu, empty: {mass_t: 10, length_m: 8, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-van-empty}}
    Coal hopper Seki, loaded: {mass_t: 45, length_m: 9, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-hopper-loaded}}
    Coal hopper Seki, empty: {mass_t: 16, length_m: 9, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-hopper-empty}}
    Brake van Yo: {mass_t: 8, length_m: 8, starting_kgf_per_t: 8, resistance: {formula: named, rule: jgr-wagon}}

Forest trolleys:
  basis: derived
  note: As loaded in Fujibayashi and Kato's tests, with their design resistance.
  wagons:
    Small wooden trolley WA: {mass_t: 0.3, length_m: 2.4, resistance: {formula: named, rule: forest-wa}}
    Supply trolley WB: {mass_t: 0.211, length_m: 2, resistance: {formula: named, rule: forest-wb}}
    Pair of wooden bogies WC: {mass_t: 5.052, length_m: 5, resistance: {formula: named, rule: forest-wc}}
    Pair of steel bogies S: {mass_t: 1.97, length_m: 5, resistance: {formula: named, rule: forest-s}}

Modern:
  basis: estimated
  note: A usual vehicle, with a formula that suits it.
  wagons:
    Coach: {mass_t: 50, length_m: 26.4, starting_kgf_per_t: 3, resistance: {formula: sauthoff, vehicle_t: 50}}
    Double-deck coach: {mass_t: 60, length_m: 26.8, starting_kgf_per_t: 3, resistance: {formula: named, rule: double-deck}}
    Bulk wagon, loaded: {mass_t: 80, length_m: 16, starting_kgf_per_t: 3, resistance: {formula: strahl}}
    Bulk wagon, empty: {mass_t: 22, length_m: 16, starting_kgf_per_t: 3, resistance: {formula: strahl, f0: 2.0, f2: 10.7}}
    Container wagon: {mass_t: 50, length_m: 20, starting_kgf_per_t: 3, resistance: {formula: modified-davis, vehicle_t: 50, k: 0.0935}}
    American car, loaded: {mass_t: 120, length_m: 17, starting_kgf_per_t: 3, resistance: {formula: canadian-national, vehicle_t: 120}}
    American car, empty: {mass_t: 30, length_m: 17, starting_kgf_per_t: 3, resistance: {formula: canadian-national, vehicle_t: 30}}
    Chinese wagon, loaded: {mass_t: 84, length_m: 14, starting_kgf_per_t: 3.5, resistance: {formula: named, rule: tbt1407-wagon-loaded}}
    Chinese wagon, empty: {mass_t: 23, length_m: 14, starting_kgf_per_t: 3.5, resistance: {formula: named, rule: tbt1407-wagon-empty}}
