title: The tonnage rating
source: Gradeline, after Kuwahara (1961)
about: The tonnage rating is the heaviest load that an engine can be given on a line. Each of its
  tests has a margin, and a load passes the test if that margin is not under zero.
symbols:
  W: [tonnage rating, t]
  W_t: [load that is tried, t]
  M_e: [mass of the engines or the empty units, t]
  g: [standard gravity, m/s²]
  \gamma: [factor for rotating masses]
  i: ["grade under the train, with curve resistance, and that of a tunnel if it counts", ‰]
formulas:
  rating:
    title: Tonnage rating
    about: The rating is found by trying loads in whole tonnes. That load, and every lighter one,
      passes all the tests that count, and one tonne more fails.
    equations:
      load: 'W = W_f - 1'
      short-tons: 'W_s = \left\lfloor \dfrac{W}{0.90718474} \right\rfloor'
    symbols:
      W_f: [lightest load that fails a test, t]
      W_s: ["tonnage rating in short tons, rounded down", tons]
    range: Loads up to 100,000 t. A heavier train is longer, and may pass where a lighter one fails;
      it is still over the rating.
  start-test:
    title: Starting and restarting
    about: The train must move off from the origin and from each stop with a least acceleration.
      Unless restarting is waived, it must be able to do so anywhere on the line.
    equations:
      margin: 'm = \dfrac{1000\,(F - R)}{g\,(M_e + W_t)} - \dfrac{1000\,\gamma\,a}{g} - i'
    symbols:
      m: [margin for moving off, ‰]
      F: [full effort at rest, kN]
      R: [resistance of the train at rest, kN]
      a: [least starting acceleration, m/s²]
    range: The least acceleration is Gradeline's estimate. The sources ask only that the train can move.
  speed-test:
    title: Speed on the climbs
    about: The train is simulated flat out over the whole line. On a climb that is too steep for it to
      hold the least settled speed, it must keep that speed if it settles, and the speed over the
      top if it does not. It must not crawl for long.
    equations:
      holding: 'm = \dfrac{1000\,(F - R)}{g\,(M_e + W_t)} - i'
      rushing: 'V = \sqrt{V_1^2 + \dfrac{25.92\,l}{\gamma}\,\left(\dfrac{F_m - R_m}{M_e + W_t} - \dfrac{g\,i_m}{1000}\right)}'
      crawl: 'm_t = t_m - t'
    symbols:
      m: [margin for holding that speed, ‰]
      F: [full effort at that speed, kN]
      R: [resistance of the train at that speed, kN]
      V: [speed at the place that is judged, km/h]
      V_1: ["speed at the foot, or where full power begins", km/h]
      l: [length between the two, m]
      F_m: ["mean effort over that length, less any braking", kN]
      R_m: [mean resistance of the train over it, kN]
      i_m: [mean of i over it, ‰]
      m_t: [margin for a crawl, s]
      t_m: [longest crawl allowed, s]
      t: [time of the crawl in the simulated run, s]
  loop-test:
    title: Loop length
    about: If the length of the loops is given, the train must fit in one with its engines.
    equations:
      margin: 'm = L - (L_e + \lambda\,W_t)'
    symbols:
      m: [length to spare, m]
      L: [loop length, m]
      L_e: [length of the engines, m]
      \lambda: [length of each tonne of load, m/t]
    source: Gradeline's model
  brake-test:
    title: Stopping downhill
    about: A train whose brakes have a known force must stop within a given distance on the steepest
      descent. One that brakes at a constant rate cannot be tested.
    equations:
      margin: 'm = S_m - S'
      slowing: 'd = \dfrac{g\,(b + r + i)}{1000\,\gamma}'
      limited-slowing: 'd = \min\left(\dfrac{g\,(b + r + i)}{1000\,\gamma}, d_m\right)'
    symbols:
      m: [distance to spare, m]
      S_m: [distance within which it must stop, m]
      S: [stopping distance, m]
      r: [coasting resistance at 0.707 of the first speed, ‰]
      d: [deceleration at 0.707 of the first speed, m/s²]
      b: [full force of the brakes at that speed, ‰]
      d_m: [greatest deceleration allowed, m/s²]
    source: Gradeline's model
  heating-test:
    title: Motor heating
    about: The RMS current of the whole simulated run, with its dwell, must keep within a share of the
      motors' continuous rating.
    equations:
      margin: 'm = \left(\dfrac{p}{100}\right)^2 - \left(\dfrac{I}{I_c}\right)^2'
    symbols:
      m: [margin for heating]
      p: [share of the rating that is allowed, "%"]
      I: [RMS current of the run, A]
      I_c: [continuous rating, A]
    range: The mean over a long run can hide one long climb.
    source: Gradeline's model
  full-unit:
    title: Multiple units
    about: A multiple unit hauls nothing. It passes if the heaviest load that meets every test of the
      rating is at least its full load. It is tried again with one motor cut out.
    equations:
      margin: 'm_W = W - W_u'
      full: 'W_u = 2\,n\,W_0'
    symbols:
      m_W: [load to spare when full, t]
      W: [heaviest load that passes every test, t]
      W_u: ["full load, which is an estimate", t]
      n: [number of units]
      W_0: ["standard load of one, or a quarter of its mass if it has none", t]
    source: Gradeline's model
  helpers:
    title: Helpers
    about: A load over the rating needs helper engines on each climb where it fails the test of speed,
      starting or restarting. Their number is the fewest engines of the train's own class with which
      it would be rated for that load.
    equations:
      enough: 'm_h = W_n - W_t'
    symbols:
      m_h: ["load to spare with n helpers, which must not be under zero", t]
      W_n: ["tonnage rating with n helpers, for n = 1, 2 or 3", t]
    range: Up to three helpers. Stretches less than 2 km apart are joined. No helper mends a train that
      is too long for the loops.
    source: Gradeline's model
