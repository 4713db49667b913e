title: Japanese formulas
source: Kuwahara (1961)
about: >-
  The formulas for a train that Kuwahara (1961) gives, and others from the Japanese National
  Railways (JNR) and their successors (JR). A force of 1 kgf/t is 1 N/kN, and balances a grade of 1
  ‰.
symbols:
  V: [speed, km/h]
  R: [running resistance, kgf]
  W: [mass of the vehicles, t]
  r_c: [curve resistance, kgf/t]
  r_s: [resistance at rest, kgf/t]
  a: [constant term, kgf/t]
  b: [term in the speed, kgf/t per km/h]
  c: [term in the square of the speed, kgf/t per (km/h)²]
  c_\text{air}: ["air term, which does not grow with the mass", kgf per (km/h)²]
formulas:
  starting:
    title: Starting resistance
    about: >-
      A train at rest resists more than one that is moving. Its resistance falls in a straight line
      from the value at rest to the running resistance, which it reaches at 10 km/h unless the train
      gives another speed.

      The paper takes 8 kgf/t at rest for a steam engine, and 3 for coaches. The JGR handbook has 10,
      and 7 to 8. JR takes 3 for roller bearings, and ends the line at 3 km/h.
    equations:
      resistance: 'r = r_s + (r_1 - r_s)\,\dfrac{V}{V_1}'
    symbols:
      r: [resistance while starting, kgf/t]
      V_1: [speed at which starting ends, km/h]
      r_1: [running resistance at that speed, kgf/t]
    range: Under power, from rest to the speed at which starting ends.
  per-tonne:
    title: Per tonne, the Japanese form
    about: >-
      The resistance is (a + bV + cV²)·W + air·V² in kgf, with V in km/h and W in tonnes.
    equations:
      resistance: 'R = (a + b\,V + c\,V^2)\,W + c_\text{air}\,V^2'
    range: That of the coefficients.
    example: {a: 1.24, b: 0.0069, c: 0.000313}
  named:
    title: A published formula, by name
    about: Each rule names the coefficients that are published for one kind of stock.
    equations:
      resistance: 'R = (a + b\,V)\,W + (c\,W + c_\text{air})\,(V + V_w)^2'
    symbols:
      V_w: ["head wind, if the rule has one", km/h]
    range: As listed. The old wagon formulas give two or three times the resistance of modern wagons.
    source: As listed
    example: {rule: jnr-coach}
  steam-coasting:
    title: Steam engine, coasting
    about: >-
      With steam shut off, the wheels drive the pistons, so the resistance grows with their rate of
      turning.
    equations:
      resistance: 'R = \left(a + b\,\dfrac{V}{D}\right)\,W + 0.057\,V^2'
    symbols:
      a: ["constant term: 1.44 by the rule jnr, and 1.63 by jgr", kgf/t]
      b: ["term in the speed: 0.204 by the rule jnr, and 0.192 by jgr", kgf·m/t per km/h]
      D: [diameter of the driving wheels, m]
      W: [mass of the engine and tender, t]
    range: None is stated.
    source: Kuwahara (1961); JGR handbook
    example: {rule: jnr, driver_mm: 1750}
  jnr-unit:
    title: Japanese multiple unit
    about: The resistance of an electric or a diesel unit, with an air term that grows with each car.
    equations:
      electric: 'R_e = (1.32 + 0.0164\,V)\,W + (0.028 + 0.0078\,(n - 1))\,V^2'
      diesel: 'R_d = (2.5 + 0.0186\,V)\,W + (0.0269 + 0.0079\,(n - 1))\,V^2'
    symbols:
      R_e: [running resistance of an electric unit, kgf]
      R_d: [running resistance of a diesel unit, kgf]
      n: [number of cars]
    range: None is stated.
    source: JNR; the diesel form is unchecked
    example: {rule: electric, cars: 6}
  inverse-radius:
    title: Inverse of the radius
    about: >-
      The curve resistance is k/R in kgf/t, with the radius R in m. k is 600 in Kuwahara's paper, 610
      in the JGR handbook, and 800 at JR today.

      The handbook also gives 525 for the load with 1,050 for the engine. If the engines have a
      constant of their own, the two are weighted by mass.
    equations:
      resistance: 'r_c = \dfrac{k}{R}'
    symbols:
      k: [constant of the curve, kgf·m/t]
      R: [radius, m]
    range: None is stated. These values are for 1,067 mm gauge.
    example: {k: 600}
  jnr-tunnel:
    title: JNR tunnel tests
    about: A measured resistance, which is added on the part of the train that is inside a tunnel.
    equations:
      resistance: 'r_t = \begin{cases} 2 & \text{single track} \\ 1 & \text{double track} \\ 15 & \text{single track, at 160 km/h} \end{cases}'
    symbols:
      r_t: [tunnel resistance, kgf/t]
    range: The first two were measured at 50 to 80 km/h.
    source: JNR tests of 1959, and later ones
    example: {rule: single-track}
  adhesion:
    title: Adhesion, by a rule
    about: >-
      The wheels slip if the effort is more than a share of the weight on them. A published rule
      gives that share at each speed, and a poor rail caps it.

      The cap is 0.18 on wet rail, 0.15 in frost or snow, and 0.10 on greasy rail. With sand it is
      0.22 on wet rail and in frost, 0.20 in snow, and 0.15 on greasy rail.
    equations:
      effort: 'T = 1000\,\min(\mu, \mu_r)\,W_D'
    symbols:
      T: [greatest effort, kgf]
      \mu: [coefficient of adhesion at this speed]
      \mu_r: [cap for the state of the rail]
      W_D: [mass on the driving wheels, t]
    range: Planning values. The caps are the low ends of the JGR handbook's ranges.
    source: That of each rule
    example: {rule: jr-dc, adhesive_mass_t: 80}
  motor-rating:
    title: Motors, by their rating
    about: >-
      The rated effort holds to the rated speed, and then the power holds to the weak-field speed.
      Beyond that, the effort falls with the square of the speed.
    equations:
      effort: 'T = T_r\,\min\left(1, \dfrac{V_r}{V}\right)\,\min\left(1, \dfrac{V_w}{V}\right)'
    symbols:
      T: [effort at the rim, kN]
      T_r: [rated effort, kN]
      V_r: [rated speed, km/h]
      V_w: [weak-field speed, km/h]
    range: A model, not a measured curve. A real start can exceed the rating.
    source: Gradeline's model
    example: {rated_effort_kn: 150, rated_speed_kmh: 50, weak_field_speed_kmh: 64}
