# The example studies, in menu order. A line's label is its group's, followed by its own note.
- title: Kuwahara's grade improvements, reconstructed
  reconstruction: >-
    The real profile is not printed. This one is drawn to the totals in Kuwahara (1961): length,
    rise, fall, steepest grade, mean up grades and least radius. Its single grades, curves,
    tunnels, limits, station sites and ground are made up.
  examples:
    itaya:
      name: Itaya pass, Fukushima–Yonezawa
      alternatives:
        - name: Present line
          file: itaya-present-reconstructed.csv
          published: Fukushima-Yonezawa, present
          note: Its summit is at the printed height.
        - name: Improved line
          file: itaya-improved-reconstructed.csv
          published: Fukushima-Yonezawa, improved
          note: Its summit is at the printed height.
      # The standard train, one C62 with 500 t, stalls on the present line, where every train was banked.
      train: c62
      load_t: 250
      locomotives: 2
      compared_trains: [ef58, df50]
      line_standard: jgr-a-heavy
    karikachi:
      name: Karikachi pass, Ochiai–Shintoku
      alternatives:
        - name: Present line
          file: karikachi-present-reconstructed.csv
          published: Ochiai-Shintoku, present
        - name: Improved line
          file: karikachi-improved-reconstructed.csv
          published: Ochiai-Shintoku, improved
      train: d51
      load_t: 500
      locomotives: 2
      compared_trains: [df50-goods, dd50-goods]
      operation: {consist_limit: goods}
      line_standard: jgr-b
    okunakayama:
      name: Okunakayama pass, Numakunai–Ichinohe
      alternatives:
        - name: Present line
          file: okunakayama-present-reconstructed.csv
          published: Numakunai-Ichinohe, present
        - name: Improved line
          file: okunakayama-improved-reconstructed.csv
          published: Numakunai-Ichinohe, improved
      train: d51
      load_t: 900
      locomotives: 3
      compared_trains: [ed71, df50-goods]
      operation: {consist_limit: goods}
      line_standard: jgr-a
    kaida:
      name: Kaida pass, Fukushima–Iwanuma
      alternatives:
        - name: Present line
          file: kaida-present-reconstructed.csv
          published: Fukushima-Iwanuma, present
        - name: Improved line
          file: kaida-improved-reconstructed.csv
          published: Fukushima-Iwanuma, improved
          note: The printed rise and fall end it 1.3 m below the present line.
      train: ed71
      load_t: 1000
      locomotives: 2
      compared_trains: [d51, eh10]
      operation: {consist_limit: goods}
      line_standard: jgr-a-heavy
    yatate:
      name: Yatate pass, Odate–Owani
      alternatives:
        - name: Present line
          file: yatate-present-reconstructed.csv
          published: Odate-Owani, present
        - name: Improved line
          file: yatate-improved-reconstructed.csv
          published: Odate-Owani, improved
          note: The printed rise and fall end it 3.65 m above the present line.
      train: c61
      load_t: 350
      locomotives: 2
      compared_trains: [df50, kiha-55]
      line_standard: jgr-a
    shimizu:
      name: Shimizu pass, Minakami–Ishiuchi
      alternatives:
        - name: Present line
          file: shimizu-present-reconstructed.csv
          published: Minakami-Ishiuchi, present
          note: >-
            One total is not met: the return mean up grade is 15.10 ‰, not the printed 15.67 ‰.
            At the two printed means, the rise and the fall would leave 1.0 km of the line over.
        - name: Improved line
          file: shimizu-improved-reconstructed.csv
          published: Minakami-Ishiuchi, improved
      train: ef58
      load_t: 450
      locomotives: 2
      compared_trains: [ef15, moha-80]
      line_standard: jgr-a
    senohachi:
      name: Senohachi bank, Saijo–Seno
      alternatives:
        - name: Present line
          file: senohachi-present-reconstructed.csv
          published: Saijo-Seno, present
        - name: Improved line
          file: senohachi-improved-reconstructed.csv
          published: Saijo-Seno, improved
      train: c62
      load_t: 400
      locomotives: 2
      compared_trains: [ef58, moha-153]
      line_standard: jgr-a-heavy

- title: Kuwahara's trunk lines, reconstructed
  reconstruction: >-
    The real profile is not printed. This one is drawn to totals in Kuwahara (1961), with real
    stations at about their true distances. The choice of stops, and its single grades, curves,
    tunnels and limits are made up. It has curves and tunnels only on the passes of his Table 5.
  examples:
    trunk-present:
      name: Ueno–Aomori, in 1961
      alternatives:
        - name: Tohoku line
          file: tohoku-present-reconstructed.csv
          published: Tohoku, present
          note: &table-3 >-
            It has the length, rise, fall and lengths of up and down grade of Table 3, and as many
            legs as the time in Table 2 implies.
        - name: Joban line
          file: joban-present-reconstructed.csv
          published: Joban, present
          note: *table-3
        - name: Ou line
          file: ou-present-reconstructed.csv
          published: Ou, present
          note: *table-3
        - name: Joetsu line
          file: joetsu-uetsu-present-reconstructed.csv
          published: Joetsu-Uetsu, present
          note: *table-3
      # The paper's case. Like the paper's own comparison, it leaves out the helpers on the passes.
      train: c62-calibrated
      load_t: 500
      compared_trains: [ef58, kiha-55]
      operation: &watering
        watering: [Oyama, Utsunomiya, Kuroiso, Koriyama, Fukushima, Sendai, Ichinoseki, Morioka,
          Ichinohe, Shiriuchi, Noheji, Tsuchiura, Mito, Taira, Haranomachi, Yonezawa, Shinjo,
          Yokote, Akita, Odate, Hirosaki, Takasaki, Minakami, Nagaoka, Murakami, Sakata]
      line_standard: {grade_permille: 10}
    trunk-improved:
      name: Ueno–Aomori, improved
      alternatives:
        - name: Tohoku line
          file: tohoku-improved-reconstructed.csv
          published: Tohoku, improved
          note: >-
            It is the line of Table 3 with the Kaida and Okunakayama passes improved, and has the
            length of Table 6.
        - name: Joban line
          file: joban-improved-reconstructed.csv
          published: Joban, improved
          note: >-
            It is the line of Table 3 with the Okunakayama pass improved, and has the length of
            Table 6.
        - name: Ou line
          file: ou-improved-reconstructed.csv
          published: Ou, improved
          note: >-
            It is the line of Table 3 with the Itaya, Yatate and Daishaka passes improved, and has
            the length of Table 6.
        - name: Joetsu line
          file: joetsu-uetsu-improved-reconstructed.csv
          published: Joetsu-Uetsu, improved
          note: >-
            It is the line of Table 3 with the Shimizu, Yatate and Daishaka passes improved, and
            has the length of Table 6.
      train: c62-calibrated
      load_t: 500
      compared_trains: [ef58, kiha-55]
      operation: *watering
      line_standard: {grade_permille: 10}

- title: Made up
  reconstruction: Made up as an example. No such line or place exists.
  examples:
    mining:
      name: Kalder iron ore railway
      alternatives:
        - name: Ridge
          file: mining-ridge.csv
          note: It is the shorter route, with one bank of 13 ‰ against the load.
        - {name: Ridge with helpers, file: mining-ridge.csv}
        - name: Valley
          file: mining-valley.csv
          note: It goes 10 km round, to climb at no more than 5 ‰ against the load.
      services: mining-services.yaml
      train: sd70ace
      load_t: 3600
      compared_trains: [class-66, hxd1]
      operation: {standard_speed_kmh: 60}
      line_standard: {grade_permille: 15, radius_m: 600}
    regional:
      name: Wendle valley regional line
      alternatives:
        - name: Existing
          file: regional-existing.csv
          note: It winds over the pass at 18 ‰.
        - {name: Existing with wires, file: regional-existing.csv}
        - name: Tunnel
          file: regional-tunnel.csv
          note: It keeps both approaches, and replaces 17 km over the pass with 10 km, 4 km of it in tunnel.
        - {name: Tunnel with wires, file: regional-tunnel.csv}
      services: regional-services.yaml
      train: desiro
      load_t: 10
      compared_trains: [flirt, class-66]
      operation: {standard_speed_kmh: 80}
      line_standard: {grade_permille: 20, radius_m: 250}
    mountain:
      name: Mountain crossing at the Corrow pass
      alternatives:
        - name: First sketch
          file: mountain-sketch.csv
          note: Its grades are drawn by eye.
          bounds:
            - {name: River Aven, from_m: 6250, to_m: 6450, low_m: 262, high_m: null}
            - {name: Level crossing, from_m: 33000, to_m: 33000, low_m: 316, high_m: 316}
      train: class-66
      load_t: 600
      compared_trains: [sd70ace, wag-9]
      passenger_train: kiha-55
      own_rules: {least_grade_m: 800}
      cost_basis: {outbound_t: 15000000, return_t: 12000000}
      operation: {standard_speed_kmh: 60}
      line_standard:
        grade_permille: 25
        compensation_permille_m: 700
        radius_m: 400
        station_length_m: 600
        station_grade_permille: 2.5
        station_radius_m: 1000
        vertical_radius_m: 5000
        unrounded_permille: 2
    freight:
      name: Freight corridor over the Harrach range
      alternatives:
        - name: Summit line
          file: freight-summit.csv
          note: It is short and steep, and the climb beyond Skellin is a needless reverse grade.
        - name: Valley line
          file: freight-valley.csv
          note: >-
            It is long and easy, with sharp curves. Its one steep grade, beyond Ashlow Mill, is
            short enough to be rushed.
        - name: Base tunnel
          file: freight-base-tunnel.csv
          note: It is short and easy, at the price of a 24 km tunnel.
      train: class-66
      load_t: 1600
      compared_trains: [sd70ace, wag-9]
      operation: {standard_speed_kmh: 60, non_stop: true, curve_limits: cant}
      rating_rules: {loop_m: 700, restart: false}
      line_standard:
        grade_permille: 16
        compensation_permille_m: 700
        radius_m: 400
        station_length_m: 750
        station_grade_permille: 2.5
        station_radius_m: 1000
        vertical_radius_m: 8000
        unrounded_permille: 2
    metro:
      name: Westhithe metro
      alternatives:
        - {name: Level, file: metro-level.csv, note: It takes one even grade between stations.}
        - {name: Stations on humps, file: metro-humps.csv, note: It dips 7 m between stations.}
        - {name: Stations in sags, file: metro-sags.csv, note: It rises 6 m between stations.}
      train: beijing-metro
      load_t: 60
      compared_trains: [e233, moha-101]
      operation: {standard_speed_kmh: 60, curve_limits: cant}
      own_rules: {least_grade_m: 200}
      cost_basis: {outbound_t: 0, return_t: 0, passenger_trains: 200}
      line_standard:
        grade_permille: 35
        radius_m: 300
        station_length_m: 130
        station_grade_permille: 3
        station_radius_m: 800
        vertical_radius_m: 2000
        unrounded_permille: 2
    forest:
      name: Kelder forest railway, 762 mm
      alternatives:
        - {name: Direct line, file: forest-direct.csv, note: It climbs straight up the gully.}
        - {name: Contour line, file: forest-contour.csv, note: It winds round the hillside.}
      # The steel bogies' top speed of 9 km/h is under the least standard speed.
      train: forest-wooden
      load_t: 5
      compared_trains: [forest, forest-wooden]  # the catalogue has no others of this gauge
      operation: {standard_speed_kmh: 10}
      own_rules: {least_grade_m: 100}
      cost_basis: {formation_m: 2.5, bore_m2: 8, tunnel_per_m: 4000, bridge_per_m: 1200, piers_per_m2: 80,
        track_per_km: 120000, train_per_h: 60, helper_per_h: 50, upkeep_per_km: 3000,
        outbound_t: 2000, return_t: 8000, passenger_trains: 0, years: 20}
      rating_rules: {settled_kmh: 5, summit_kmh: 6, settled_within_kmh: 0.2, stopping_m: 50}
      line_standard:
        grade_permille: 50
        radius_m: 12
        station_length_m: 30
        station_grade_permille: 5
        station_radius_m: 50
        vertical_radius_m: 250
        unrounded_permille: 10
- title: On real terrain
  reconstruction: Made up as an example, on real terrain. No such line or station exists.
  examples:
    jacksboro:
      name: Across the Jacksboro hills
      terrain: jacksboro
      alternatives:
        - {name: Valley route, file: jacksboro-valley.csv}
        - {name: Tunnel route, file: jacksboro-tunnel.csv}
      train: class-66
      load_t: 1000
      compared_trains: [sd70ace, traxx]
      operation: {standard_speed_kmh: 60, non_stop: true, curve_limits: cant}
      rating_rules: {loop_m: 700, restart: false}
      line_standard:
        grade_permille: 15
        compensation_permille_m: 700
        radius_m: 400
        station_length_m: 400
        station_grade_permille: 2.5
        vertical_radius_m: 5000
        unrounded_permille: 2
