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
    about: >-
      The rating is found by trying loads in whole tonnes. The rated load and every lighter one pass
      all the tests that count, and one tonne more fails.

      For the tests, the train runs flat out over the whole line from rest, with the study's stops,
      speed limits and mass model.
    equations:
      load: 'W = W_f - 1'
      short-tons: 'W_s = \left\lfloor \dfrac{W}{0.90718474} \right\rfloor'
    symbols:
      W_f: [lightest load that fails a test, t]
      W_s: ["tonnage rating in short tons, rounded down", tons]
    tables:
      - columns: [Test, "What the train must do, by default", "`governed_by`"]
        rows:
          - ["[Speed on a long climb](#speed-test)", "Keep 18 km/h once it has settled, which means that it is within 0.5 km/h of its balancing speed.", "`ruling_grade`"]
          - ["[Speed on a climb that is rushed](#speed-test)", Pass the top at 23 km/h or more., "`momentum_grade`"]
          - ["[Restarting](#start-test)", "Move off anywhere at 0.01 m/s², against the grades and curves under it.", "`restart`"]
          - ["[Starting](#start-test)", Move off from the origin and from each stop at 0.01 m/s²., "`start`"]
          - ["[Loop length](#loop-test)", "Fit in the loop, if you give its length.", "`loop`"]
          - ["[Brakes](#brake-test)", "Stop within 600 m from the settled speed, on the steepest descent.", "`brakes`"]
          - ["[Motor heating](#heating-test)", Keep within the motors' continuous rating., "`heating`"]
    notes:
      - >-
        You can change every threshold in the table. Its last column is the name under which JSON
        and Python report the test that sets the rating.
      - >-
        If nothing limits the load below 100,000 t, as on a steady descent, the rating is shown as
        "no limit", and `governed_by` is `none`.
      - >-
        If the rated train is longer than the line, its rating depends on the track that is assumed
        before the start. Gradeline says so, and gives the load that is as long as the line. Give a
        loop length to get a figure that you can use.
    range: Loads up to 100,000 t. A heavier load that happens to pass is still over the rating.
  start-test:
    title: Starting and restarting
    about: The train must move off from the origin and from each stop with a least acceleration.
      Unless restarting is waived, it must be able to do so anywhere on the line.
    equations:
      margin: 'm = \dfrac{1000\,(F - R)}{g\,(M_e + W_t)} - \dfrac{1000\,\gamma\,a}{g} - i'
    symbols:
      m: ["margin for moving off; under 0 fails", ‰]
      F: [full effort at rest, kN]
      R: [resistance of the train at rest, kN]
      a: [least starting acceleration, m/s²]
    notes:
      - >-
        A tunnel adds no resistance at rest.
      - >-
        The default of 0.01 m/s² takes as much effort as about 1 ‰ of grade. A load that can only
        just move may take hours to get going.
      - >-
        Set the acceleration to 0 to get the sources' figures. For example, the handbook's D51 can
        restart on 10 ‰ with 549 t by their rule, and with 510 t at 0.01 m/s².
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
      m_t: ["margin for a crawl; under 0 fails", s]
      t_m: [longest crawl allowed, s]
      t: [time of the crawl in the simulated run, s]
    notes:
      - >-
        A climb counts as rushed only if the train could not hold 18 km/h on it. Kuwahara's words
        could be read as asking 23 km/h of any train that is still slowing, but that would rate a
        short grade lower than an endless one.
      - >-
        Braking for a stop or a limit does not count against the train's speed. Nor do the first 250
        m after a stop or a low limit, because Kuwahara's slowest standard train needs that far to
        reach 23 km/h.
      - >-
        Under a limit below 18 or 23 km/h, the train need only hold the limit.
      - >-
        A run with a [crawl](#stalls) fails the test. A lower starting acceleration allows a longer
        crawl, and 0 allows a crawl of any length.
  loop-test:
    title: Loop length
    about: If the length of the loops is given, the train must fit in one with its engines.
    equations:
      margin: 'm = L - (L_e + \lambda\,W_t)'
    symbols:
      m: ["length to spare; under 0 fails", m]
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
      m: ["distance to spare; under 0 fails", m]
      S_m: [distance within which it must stop, m]
      S: [stopping distance, m]
      r: [coasting resistance at 0.707 of the first speed, ‰]
      d: [deceleration at 0.707 of the first speed, m/s²]
      b: [full force of the brakes at that speed, ‰]
      d_m: [greatest deceleration allowed, m/s²]
    notes:
      - >-
        Kuwahara's paper sets no figure, so the default distance and speed are Gradeline's own.
    source: Gradeline's model
  heating-test:
    title: Motor heating
    about: >-
      The RMS current of the whole simulated run, with its dwell, must keep within a share of the
      motors' continuous rating.

      Every continuous rating in the catalogue is an estimate. By default, heating is therefore
      worked out, but limits the load only if you have entered the motors' rating yourself.
    equations:
      margin: 'm = \left(\dfrac{p}{100}\right)^2 - \left(\dfrac{I}{I_c}\right)^2'
    symbols:
      m: ["margin for heating; under 0 fails"]
      p: [share of the rating that is allowed, "%"]
      I: [RMS current of the run, A]
      I_c: [continuous rating, A]
    range: The mean over a long run can hide one long climb.
    source: Gradeline's model
  hard-climbs:
    title: Ruling grades and momentum grades
    about: >-
      A ruling grade is the climb that sets the rating by speed or by restarting, and any other
      climb whose grade is within a tenth of that one's. A momentum grade is any other climb on
      which the rated load cannot hold the settled speed.

      If a rushed climb sets the rating, the ruling grades are the climbs within a tenth of the
      steepest grade that the rated load can hold.
  full-unit:
    title: Multiple units
    about: >-
      A multiple unit hauls nothing. It passes if the heaviest load that meets every test of the
      rating is at least its full load. It is tried again with one motor cut out.

      With a motor cut out, one unit loses a quarter of its effort, which is an estimate, or one
      motor's share if its file gives the number of motors. Heating does not count then.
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
      W_n: ["tonnage rating with n helpers, for n from 1 to 12", t]
    notes:
      - >-
        To find the climbs beyond a stall, Gradeline lets the train go on from the top at 18 km/h.
      - >-
        If the load fails because of the motors' heating or the engines' own brakes, the helper
        works the whole journey.
      - >-
        The train is then rated with [helpers on just those stretches](#helped-run). If that is not
        enough, as when it needs a run at a climb, the stretches are lengthened until it is.
      - >-
        Every stretch gets the same number of helpers. They come on top of any that the train has.
    range: Up to 12 helpers. Stretches less than 2 km apart are joined. No helper mends a train that
      is too long for the loops.
    source: Gradeline's model
  rating-search:
    title: How the rating is found
    about: >-
      A heavier train is also longer. It may pass where a lighter one fails, because part of it is
      still on the descent before a short climb. The search therefore has two parts.

      First it finds a load that passes, where one tonne more fails. Then it checks that all lighter
      loads pass, a whole band of loads at a time. If one of them fails, the search begins again
      below that load.
    tables:
      - columns: [Test, How a whole band of loads is checked]
        rows:
          - [Restarting and starting, It is judged by the greatest rise under a train of any length in the band.]
          - [Brakes, It is judged on the steepest descent that any train in the band feels.]
          - [Speed and heating, "The heaviest train makes one run. At each place, it meets the greatest resistance that any train in the band feels there."]
    range: >-
      If that one run cannot show that all loads pass, the top 8 % is tried only at single loads 4 %
      apart, so a narrower range of failing loads there could be missed. After 100 bands, any band
      narrower than 2 % is judged by its heaviest load alone.
    source: Gradeline's model
  load-curve:
    title: Load curve
    about: >-
      The load that an engine can haul at a steady speed on a grade. It is the load at which the
      effort just equals the resistance of the whole train.
    equations:
      load: 'W = \dfrac{T - R_l - (i + r_c)\,W_l}{r + i + r_c}'
    symbols:
      i: ["grade, positive uphill", ‰]
      r_c: [curve resistance, kgf/t]
      W_l: [mass of the engines, t]
      W: [load, t]
      T: [effort of the engines at that speed, kgf]
      R_l: [running resistance of the engines, kgf]
      r: [running resistance of the load, kgf/t]
    range: A grade long enough for the train to settle. The tonnage rating is simulated instead.
    source: Kuwahara (1961)
  starting-load:
    title: Load that can be started
    about: >-
      The load with which the engines can just move off, at the least acceleration that you ask for.
    equations:
      load: 'W = \dfrac{T - (r_l + i + r_c + f)\,W_l}{r_s + i + r_c + f}'
      acceleration: 'f = \dfrac{1000\,k\,a}{g}'
    symbols:
      i: ["grade, positive uphill", ‰]
      r_c: [curve resistance, kgf/t]
      W_l: [mass of the engines, t]
      W: [load, t]
      T: [effort of the engines at rest, kgf]
      r_l: [resistance of the engines at rest, kgf/t]
      r_s: [resistance of the load at rest, kgf/t]
      f: [force that the least acceleration takes, kgf/t]
      k: [factor for rotating masses]
      a: [least starting acceleration, m/s²]
      g: [acceleration of gravity, m/s²]
    range: >-
      The grade and curve are the means under the train. The default acceleration, 0.01 m/s², is an
      estimate.
    source: Kuwahara (1961), with Gradeline's least acceleration
  momentum:
    title: Length of a momentum grade
    about: >-
      The length of a grade that a train can rush at full power, while it slows from its entry speed
      to the least speed allowed at the top, which is 23 km/h in the paper. The length is summed
      over small steps of speed.

      The paper's factor of 4.17 is that of a train with 6 % of rotating mass. Gradeline uses each
      train's own.
    equations:
      length: 'x = \sum \dfrac{3.934\,k\,(V_1^2 - V_2^2)}{i - t_d + r}'
    symbols:
      i: ["grade, positive uphill", ‰]
      x: [length of the grade, m]
      k: [factor for rotating masses]
      V_1: [speed at the start of a step, km/h]
      V_2: [speed at its end, km/h]
      t_d: [effort in the middle of the step, kgf/t]
      r: [running resistance in the middle of the step, kgf/t]
    range: An even, straight grade, with the train as a point.
    source: Kuwahara (1961)
