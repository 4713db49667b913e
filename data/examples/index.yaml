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
      line_standard: jgr-a
