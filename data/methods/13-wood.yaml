title: Wood's steam formulas
source: Wood (1917)
about: >-
  A. J. Wood's method, rebuilt from a Japanese abstract and its worked example. A ton is a short ton
  of 2,000 lb.
symbols:
  V: [speed, mph]
  T: [tractive force in the cylinders, lbf]
  R_m: [machine friction and head-end air, lbf]
formulas:
  wood-effort:
    title: Wood's tractive force
    about: >-
      The force in the cylinders when they use all the steam that the boiler makes. The faster the
      engine runs, the further that steam must expand.
    equations:
      effort: 'T = \min\left(\dfrac{2\,(P - 10)}{1 + E}, 0.85\,P\right)\,M'
      expansion: 'E = \dfrac{110\,M\,V\,w}{3\,K\,H}'
      cylinders: 'M = \dfrac{d^2\,l}{D}'
    symbols:
      P: [boiler pressure, psi]
      E: [ratio of expansion]
      M: [constant of the cylinders, in²]
      w: [density of the steam, lb/ft³]
      K: [evaporation, lb/ft²/h]
      H: ["heating surface, with 1.5 times that of the superheater", ft²]
      d: [bore, in]
      l: [stroke, in]
      D: [diameter of the driving wheels, in]
    range: Two simple cylinders. The cap of 0.85·P is Gradeline's; add a limit for adhesion.
    example: {bore_in: 24, stroke_in: 28, driver_in: 62, pressure_psi: 205, heating_surface_ft2: 3839, steam_lb_per_ft3: 0.46}
  wood-engine:
    title: Wood's machine friction and head-end air
    about: What the engine loses in its own machinery, and to the air at the head of the train.
    equations:
      resistance: 'R_m = (22 + 0.15\,(n - 1)\,V)\,Q + 0.1\,V^2'
    symbols:
      n: [number of driving axles]
      Q: [weight on the driving wheels, ton]
    range: With Wood's tractive force and train resistance.
    example: {driving_axles: 4, adhesive_mass_t: 95.7}
  wood-train:
    title: Wood's train resistance
    about: >-
      The resistance of the whole train, in which an engine with its tender counts as three vehicles.
      Good stock, track and weather save 15 %.
    equations:
      resistance: 'R = 100\,N + 1.5\,W + 0.01\,V\,(V + 16)\,\sqrt{W\,N}'
    symbols:
      R: [running resistance, lbf]
      N: [number of vehicles]
      W: [weight of the whole train, ton]
    range: None is stated. The example goes up to 50 mph.
    example: {vehicle_t: 45}
  drawbar-pull:
    title: Drawbar pull
    about: The force that is left behind the tender, on level, straight track.
    equations:
      pull: 'T_d = T - R_m - R_e'
    symbols:
      T_d: [drawbar pull, lbf]
      R_e: ["train resistance of the engine and tender alone, as three vehicles", lbf]
    range: As for its parts.
