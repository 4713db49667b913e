title: Wood's steam formulas
source: Wood (1917)
about: A. J. Wood's method, rebuilt from a Japanese abstract and its worked example. Forces are in lbf,
  V in mph and weights in short tons.
formulas:
  wood-effort:
    title: Wood's tractive force
    tex: 'T = \dfrac{2\,(P - 10)\,M}{1 + \dfrac{110\,M\,V\,w}{3\,K\,H}}, \qquad M = \dfrac{d^2\,l}{D}'
    where: In the cylinders, with d, l and D in inches and P in psi. H ft² of heating surface make K
      lb of steam each an hour, of w lb/ft³.
    range: Two simple cylinders. Gradeline caps it at 0.85·P·M; add a limit for adhesion.
    example: {bore_in: 24, stroke_in: 28, driver_in: 62, pressure_psi: 205, heating_surface_ft2: 3839, steam_lb_per_ft3: 0.46}
  wood-engine:
    title: Wood's machine friction and head-end air
    tex: 'R_1 + R_2 = \bigl(22 + 0.15(n - 1)V\bigr)\,Q + 0.1V^2'
    where: In lbf, for n driving axles with Q tons on them.
    range: With Wood's tractive force and train resistance.
    example: {driving_axles: 4, adhesive_mass_t: 95.7}
  wood-train:
    title: Wood's train resistance
    tex: 'R = 100N + 1.5W + 0.01\,V\,(V + 16)\sqrt{W N}'
    where: In lbf, for N vehicles of W tons in all; an engine with its tender counts as three. Good
      stock, track and weather save 15 %.
    range: None is stated. The example goes up to 50 mph.
    example: {vehicle_t: 45}
  drawbar-pull:
    title: Drawbar pull
    tex: 'T_d = T - R_1 - R_2 - R(W_\text{engine},\ N = 3)'
    where: Behind the tender, on level, straight track.
    range: As for its parts.
