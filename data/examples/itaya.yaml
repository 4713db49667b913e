name: Itaya pass, Fukushima–Yonezawa
reconstruction: >-
  The real profile is not printed. This one meets the totals in Kuwahara (1961): length, rise,
  fall, steepest grade, mean up grades, least radius and summit. Its single grades, curves,
  tunnels, limits, station sites and ground are made up.
alternatives:
  - {name: Present line, file: itaya-present-reconstructed.csv}
  - {name: Improved line, file: itaya-improved-reconstructed.csv}
# The standard train, one C62 with 500 t, stalls on the present line, where every train was banked.
train: c62
load_t: 250
locomotives: 2
compared_trains: [ef58, df50]
