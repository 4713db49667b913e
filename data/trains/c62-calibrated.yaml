id: c62-calibrated
name: C62 (calibrated)
includes: [c62]
engine:
  effort:
    boiler: {rim_power_ps: 1857.1}
acceleration_kmh_per_s: 0.4
sources:
  - figures: [engine.effort.boiler.rim_power_ps]
    basis: derived
    note: Calibrated to the one point of effort in the text of Kuwahara (1961), whose C62 balances
      at 45 km/h on 10 ‰ with 500 t. That takes 8,028 kgf at the rim. The shape of the curve is
      still a model.
  - figures: [acceleration_kmh_per_s]
    basis: published
    note: Kuwahara (1961), Table 1.
