title: Kuwahara's diagram and the Japanese formulas
source: Kuwahara (1961)
about: Yasuo Kuwahara, Study on Determination of Grade in Railway Location, 1961. V is in km/h and
  W in tonnes. 1 kgf/t is 1 N/kN, and balances a grade of 1 ‰.
formulas:
  rated-time:
    title: Mean up grade and rated time
    tex: 'i_m = \dfrac{1000\,\sum h_u}{\sum l_u + \sum l_0}'
    where: In ‰, from the rise and the lengths of up grade and of level. The balancing speed on it,
      in the place of V₀, turns the quick time into the rated time.
    range: Long sections only.
  standard-speed:
    title: Standard speed from a mean speed
    tex: 'V_0 = k - \sqrt{k^2 - 2cL_m} \qquad k = \dfrac{cL_m}{V_m} \qquad c = \dfrac{3600}{1/\alpha + 1/\beta}'
    where: Vₘ is the mean speed without dwell, and Lₘ the mean spacing of the stops in km.
    range: Lₘ of at least 2Vₘ²/c.
  older-length:
    title: The older equivalent length
    tex: '\begin{aligned} L_e = {} & L - \tfrac{1}{2}\sum l + \tfrac{1}{R}\left(f + 500\sum h + 10.5\left(\sum\theta - \tfrac{1}{2}\sum\theta''\right)\right) \\ f = {} & 118 - 0.045V + 3.91V^2 - 0.00065V^3 - 0.00044V^4 \\ R = {} & 1.63 + 0.0011V + 0.00075V^2 \end{aligned}'
    where: In m a leg, as the mean of both directions. l and h are the lengths and heights of grades
      steeper than R ‰, θ the degrees turned, and θ′ those on such grades.
    range: A D51 with 1,000 t of wagons, so up to 85 km/h.
  load-curve:
    title: Load curve
    tex: 'W = \dfrac{T - R_l - (i + r_c)\,W_l}{r + i + r_c}'
    where: T is the effort and Rₗ the engine's resistance in kgf; the rest are the resistances
      of the load, the grade and the curve in kgf/t.
    range: A grade long enough for the train to settle. The tonnage rating is simulated instead.
  momentum:
    title: Momentum grade
    tex: 'x = \sum \dfrac{4.17\,(V_1^2 - V_2^2)}{i - t_d + r}'
    where: x in m, over small steps of speed down to 23 km/h. t is the effort and r the running
      resistance in kgf/t. 4.17 is for 6 % of rotating mass; each train's own is used.
    range: An even, straight grade, with the train as a point.
  starting:
    title: Starting resistance
    tex: 'r = r_s + (r_1 - r_s)\,\dfrac{V}{V_1}'
    where: In kgf/t. rₛ is 8 for a steam engine and 3 for coaches; the handbook has 10, and 7 to 8.
      r₁ is the running resistance at V₁, which is 10 km/h unless the train gives another. JR takes
      3 for roller bearings, and ends the line at 3 km/h.
    range: Under power, from rest to the speed at which starting ends.
  starting-load:
    title: Load that can be started
    tex: 'W = \dfrac{T - (r_l + i + r_c + f)\,W_l}{r_s + i + r_c + f} \qquad f = \dfrac{1000\,k\,a}{g}'
    where: T is the effort at rest in kgf. rₗ and rₛ are the starting resistances of the engine and the
      load in kgf/t. a is the least starting acceleration, and k the factor for rotating masses.
    range: The grade and curve are the means under the train. The default a, 0.01 m/s², is an estimate.
    source: Kuwahara (1961), with Gradeline's least acceleration
  per-tonne:
    title: Per tonne, the Japanese form
    tex: 'R = (a + bV + cV^2)\,W + \mathrm{air}\cdot V^2'
    where: R in kgf, V in km/h, W in tonnes.
    range: That of the coefficients.
    example: {a: 1.24, b: 0.0069, c: 0.000313}
  named:
    title: A published formula, by name
    tex: 'R = (a + bV + cV^2)\,W + \mathrm{air}\cdot V^2'
    where: R in kgf, V in km/h, W in tonnes. The Methods screen lists the coefficients.
    range: As listed. The old wagon formulas give two or three times the resistance of modern wagons.
    source: As listed
    example: {rule: jnr-coach}
  steam-coasting:
    title: Steam engine, coasting
    tex: 'R = \left(a + b\,\dfrac{V}{D}\right) W + 0.057V^2'
    where: R in kgf, and the driving wheel D in m. a and b are 1.44 and 0.204 by the rule jnr, and
      1.63 and 0.192 by jgr.
    range: None is stated.
    source: Kuwahara (1961); JGR handbook
    example: {rule: jnr, driver_mm: 1750}
  jnr-unit:
    title: Japanese multiple unit
    tex: '\begin{aligned} R_\text{electric} &= (1.32 + 0.0164V)W + (0.028 + 0.0078(n-1))V^2 \\ R_\text{diesel} &= (2.5 + 0.0186V)W + (0.0269 + 0.0079(n-1))V^2 \end{aligned}'
    where: R in kgf, for n cars.
    range: None is stated.
    source: JNR; the diesel form is unchecked
    example: {rule: electric, cars: 6}
  inverse-radius:
    title: Inverse of the radius
    tex: 'r_c = \dfrac{k}{R}'
    where: In kgf/t, with R in m. k is 600 in the paper, 610 in the handbook (or 525, with 1050 for
      the engine), and 800 at JR today.
    range: None is stated. These values are for 1,067 mm gauge.
    example: {k: 600}
  jnr-tunnel:
    title: JNR tunnel tests
    tex: 'r_t = 2 \ \text{(single track)}, \quad 1 \ \text{(double)}, \quad 15 \ \text{(single, 160 km/h)}'
    where: In kgf/t, on the part of the train that is inside.
    range: The first two were measured at 50 to 80 km/h.
    source: JNR tests of 1959, and later ones
    example: {rule: single-track}
  adhesion:
    title: Adhesion, by a rule
    tex: 'T = 1000\,\min(\mu(V),\ \mu_\text{rail})\,W_D'
    where: T in kgf, for the tonnes on the driving wheels. A poor rail caps μ at 0.18 if wet, 0.15
      in frost or snow and 0.10 if greasy; with sand, at 0.22, 0.22, 0.20 and 0.15.
    range: Planning values. The caps are the low ends of the handbook's ranges.
    source: As listed
    example: {rule: jr-dc, adhesive_mass_t: 80}
  motor-rating:
    title: Motors, by their rating
    tex: 'T = T_r \cdot \min\!\left(1, \dfrac{V_r}{V}\right) \cdot \min\!\left(1, \dfrac{V_w}{V}\right)'
    where: The rated effort holds to the rated speed, then the power to the weak-field speed.
    range: A model, not a measured curve. A real start can exceed the rating.
    source: Gradeline's model
    example: {rated_effort_kn: 150, rated_speed_kmh: 50, weak_field_speed_kmh: 64}
