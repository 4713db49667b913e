title: The run
source: Gradeline's model
about: The run simulates one train along the line, with its real tractive effort and the line's speed
  limits. It gives running times, timetables and consumption.
symbols:
  t: [running time, s]
  t_t: ["total time, with the dwell", s]
  M: [mass of the whole train, t]
  g: [standard gravity, m/s²]
  \gamma: [factor for rotating masses]
  E: [traction work at the wheel rim, kWh]
  Q: [amount that one engine or unit uses, "kg, l or kWh"]
formulas:
  running-time:
    title: Running time
    about: >-
      The running time is simulated. The equation of motion is integrated in short steps, within
      every speed limit and braking curve, and the times of the steps are added up. It has no dwell.

      The train has its full effort wherever it is below those limits, unless it has [spare
      time](#spare-time).
    equations:
      time: 't = \sum \dfrac{3.6\,l}{V}'
      motion: 'a = \dfrac{F - R - B}{\gamma\,M} - \dfrac{g\,i}{1000\,\gamma}'
    symbols:
      l: [distance run in one phase of driving, m]
      V: [mean speed in that phase, km/h]
      a: [acceleration, m/s²]
      F: [tractive effort in use, kN]
      R: [running resistance, kN]
      B: [force of the brakes, kN]
      i: ["grade under the train, with curve and tunnel resistance", ‰]
    tables:
      - columns: [Stage, What is worked out]
        rows:
          - [Speed limits, "The limit at each place is the lowest of the line's limit, the train's top speed, and any [rules](#limit-rules) that you choose. A lower limit applies from when the head of the train reaches it until the tail has left it."]
          - [Braking, "Braking curves are worked backwards from each stop, each limit and the exit speed."]
          - [Traction, "The train is driven forwards at full effort. Near rest, the resistance under power rises to its [starting value](#starting). With power off, the coasting resistance applies."]
          - [Spare time, "If you allow more time than the quickest run needs, the train is driven again to use it."]
    notes:
      - >-
        Electric locomotives are held to their one-hour rating. A real start can exceed that rating,
        so their running times are on the safe side.
    range: One train alone, with no signals.
  train-on-track:
    title: The train and the track
    about: >-
      By default the train is a strap: its mass is spread evenly over its length, so it feels the
      mean of the grades, curves and tunnels under it. As a point, it has all its mass at its head.
    notes:
      - >-
        Any track before the start of the line is assumed to be like the first section.
      - >-
        The train stops with its head at the station's chainage.
      - >-
        The calculation goes in steps of at most 25 m by default. A step ends exactly at every
        change in the line, and steps are shorter where the speed changes fast.
      - >-
        Vertical curves and transitions are followed in chords of about 10 m.
      - >-
        If a survey has more than 100,000 points, closer together than a step, it is averaged over
        each step.
  run-brakes:
    title: Brakes
    about: >-
      Most trains brake at a constant net rate, and are assumed to hold their speed on any down
      grade. If a train has shoe brakes or brake forces, resistance and grade affect its braking
      too.
    notes:
      - >-
        On a down grade that its brakes cannot hold, the train begins slowly enough to be within the
        limit at the foot, and you get a caution. If no speed is slow enough, it stops above the
        grade.
      - >-
        [Shoe brakes](#shoe-brakes) take some seconds to apply, which is their idle time. When the
        train runs flat out, it shuts off power that long before they act. A run with spare time
        coasts there instead.
  helped-run:
    title: Helpers in the run
    about: >-
      Helpers are engines of the train's own class, which work with it over a stretch of the line.
      Their effort, mass, rotating mass, length, resistance and brakes count only while they are
      attached, and so does their fuel.

      They join as the train's head enters the stretch, and leave as its tail does, so a stretch from
      the foot of a climb to its top takes the whole train over. They join and leave on the move, at
      the train's speed, and take no time to do so.
    equations:
      time: 't_h = \sum n\,t'
    symbols:
      t_h: ["helper time: engines times the time for which they are attached", s]
      n: [number of helpers on one stretch]
      t: ["time for which they are attached, with the dwell at any stop on the way", s]
    notes:
      - >-
        To allow time for coupling, begin the stretch at a stop, and lengthen the dwell there.
      - >-
        A stretch is wherever the chainage lies between its two ends, so one that a chainage break
        repeats is helped both times. Any part beyond the line or the run is left out. Where
        stretches overlap, their engines add up.
      - >-
        The energy account counts the height and the speed that a helper gains while it is attached.
        It brings its own energy when it joins, and takes that away when it leaves.
      - >-
        The tonnage rating counts helpers where they are attached, in every test. The train must fit
        the loops with them. Motor heating is that of the train's own engines, which work for longer.
      - >-
        The resistance diagram and the findings are those of the train without helpers.
    range: Up to 12 helpers at one place, on up to 200 stretches. The run leaves out their running back.
    source: Gradeline's model
  stalls:
    title: Stalls and crawls
    about: >-
      A train has stalled if it is still slowing at 0.1 m/s. A crawl is more than 5 minutes at full
      power below 10 km/h, and gets a caution. Keeping to a low speed limit is not a crawl.
    notes:
      - >-
        The message of a stall gives the train's effort and resistance at rest. If it has less
        effort to spare at 0.1 m/s than at rest, the message gives them at that speed.
      - >-
        After a stall or a crawl, Gradeline looks for a lighter load, and for a greater number of
        engines, with which the train moves off from each stop at 0.01 m/s² and arrives without a
        crawl. The load that it suggests may still be over the [tonnage rating](#rating), whose
        tests are stricter.
    range: >-
      Both figures for a crawl are estimates.
  limit-rules:
    title: Rules for limits
    about: >-
      A rule sets speed limits from the line's curves and down grades, so that you need not enter
      them.

      The [rule by cant](#cant) suits any train. The [JGR rules](#jgr-limits) suit only 1,067
      mm stock of about 1940.
    notes:
      - >-
        A curve's limit also covers its transitions.
      - >-
        The limit for a down grade follows the grade at each place.
      - >-
        The limit for a turnout always applies if the file marks the turnout.
  cant:
    title: Curve limit by cant
    about: >-
      The speed limit on a curve is the speed that its cant and the train's cant deficiency balance
      together.

      By default the cant is a tenth of the distance between the wheels' points of contact, or 150
      mm on standard gauge. The deficiency is the train's own, or a fifteenth of that distance if it
      has none.
    equations:
      limit: 'V = \sqrt{\dfrac{127\,R\,(D + I)}{s}}'
    symbols:
      R: [radius, m]
      V: [speed limit, km/h]
      D: [cant, mm]
      I: [cant deficiency, mm]
      s: ["distance between the wheels' points of contact: the gauge and 65 mm", mm]
    range: Every curve is taken to have the full cant. A short transition does not lower the limit.
    source: Common practice
  jgr-limits:
    title: JGR speed limits
    about: >-
      The JGR handbook tabulates speed limits by radius, down grade, kind of train and frog number, and
      for light lines. Its formulas carry the tables on beyond a radius of 600 m.
    equations:
      plain: 'V = 3.5\,\sqrt{R}'
      turnout: 'V_t = 2.75\,\sqrt{R}'
    symbols:
      V: [limit on plain line, km/h]
      V_t: [limit at a turnout, km/h]
      R: [radius, m]
    tables:
      - columns: ["Radius from, m", 0, 125, 150, 175, 200, 250, 300, 350, 400, 450, 500, 600]
        rows:
          - ["`jgr`, km/h", 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85]
          - ["At a turnout, km/h", 25, 30, 35, 40, 45, 45, 50, 50, 55, 55, 60, 65]
      - columns: ["Radius on a light line, m", 100, 200, 300, 400, 500, 600]
        rows:
          - ["`jgr-light`, km/h", 20, 35, 45, 50, 55, 60]
      - columns: ["Down grade up to, ‰", 2, 6, 10, 14, 18, 20, 25, 30, 35]
        rows:
          - ["`jgr-passenger`, km/h", 95, 90, 85, 80, 75, 70, 65, 50, 45]
          - ["`jgr-goods`, km/h", 65, 60, 55, 50, 45, 40, 35, 30, 25]
      - columns: [Frog number of a turnout, 8, 10, 12, 16]
        rows:
          - ["Plain, km/h", 25, 35, 45, 60]
          - ["Symmetric, km/h", 45, 50, 60, ""]
      - columns: [Kind of train, km/h]
        rows:
          - ["`bogie-coaches`", 95]
          - ["`four-wheel-coaches`", 75]
          - ["`goods`", 65]
          - ["`light-line`", 45]
          - ["`light-line-railcar`", 65]
          - ["`tender-first`", 45]
          - ["`propelling`", 25]
    notes:
      - >-
        A value between two columns takes the limit of the smaller radius, or of the steeper grade.
        A grade over 35 ‰ takes the last column, with a caution.
      - >-
        The limits for light lines are interpolated instead. Outside their table they vary as √R.
    range: 1,067 mm stock of that period, on down grades of up to 35 ‰.
    source: JGR handbook (about 1940)
  spare-time:
    title: Spare time
    about: >-
      An allowance is added to the time of the quickest run. It is spent on a lower cruising speed
      and on coasting, wherever that saves the most traction work.

      The method puts a price λ on time, which is the work that one second is worth. The same price
      holds for the whole journey, so the allowance is not shared evenly among the legs.
    equations:
      percent: 't_w = t_0\,\left(1 + \dfrac{p}{100}\right)'
      per-100-km: 't_w = t_0 + \dfrac{60\,u\,L}{100}'
    symbols:
      t_w: [running time asked for, s]
      t_0: ["running time, flat out", s]
      p: [allowance, "%"]
      u: [allowance, min per 100 km]
      L: [length of the run, km]
    notes:
      - >-
        The train cruises at the speed V for which V²·R′(V) = λ, where R is the running resistance.
      - >-
        A down grade may carry the train above V, up to the speed limit. The brakes hold it below
        the limit only when there is so much time that its price is nearly zero. Even then, they
        never take off speed that power would have to make good further on.
      - >-
        The train shuts off power before each place where it would brake or coast anyway. Gradeline
        simulates the possible points, and takes the one at which work + λ·time is least.
      - >-
        The train still gets full power early enough for a climb that needs momentum, and for the
        exit speed. Otherwise it does not gather speed above V before a climb.
      - >-
        λ is varied until the run takes the time that you asked for, within 0.5 s.
      - >-
        Below 10 km/h, starting resistance can make a slower run take more work instead of less.
    range: Regeneration is not counted in the saving.
  total-time:
    title: Total time
    about: The total time runs from the first departure to the last arrival. It is the simulated
      running time and the dwell at the stops between.
    equations:
      total: 't_t = t + t_d'
      dwell: 't_d = \sum n\,d'
    symbols:
      t_d: [dwell at all the stops, s]
      n: [number of stops with the same dwell]
      d: [dwell at one stop, s]
  mean-speed:
    title: Mean speed and schedule speed
    about: The mean speed is the distance over the simulated running time. The schedule speed also
      counts the dwell.
    equations:
      mean: 'V_m = \dfrac{3.6\,L}{t}'
      schedule: 'V_s = \dfrac{3.6\,L}{t_t}'
    symbols:
      V_m: [mean speed, km/h]
      V_s: [schedule speed, km/h]
      L: [length of the run, m]
  traction-work:
    title: Traction work and the energy account
    about: >-
      The traction work is the effort in use times the distance, summed over every step of the
      simulated run. The energy account says where it goes, and what is left over checks the
      simulation.

      The work against resistances and brakes is summed from the forces that were recorded during
      the run. That of height and speed comes from the two ends of the run alone.
    equations:
      work: 'E = \sum \dfrac{F\,l}{3600}'
      balance: 'E_u = E - E_r - E_c - E_t - E_b - E_h - E_v'
      height: 'E_h = \dfrac{g\,M\,h}{3600}'
      speed: 'E_v = \dfrac{\gamma\,M\,(V_2^2 - V_1^2)}{7200 \cdot 3.6^2}'
    symbols:
      F: [mean effort in one phase of driving, kN]
      l: [distance run in that phase, m]
      E_u: [work that is unaccounted for, kWh]
      E_r: [work against running resistance, kWh]
      E_c: [work against curve resistance, kWh]
      E_t: [work against tunnel resistance, kWh]
      E_b: [work taken by the brakes, kWh]
      E_h: [work of gaining height, kWh]
      E_v: [work of gaining speed, kWh]
      h: [rise of the train's centre of mass, m]
      V_1: [speed at the start, km/h]
      V_2: [speed at the end, km/h]
  supplies:
    title: Supplies used on a run
    about: Fuel and electricity are worked out from the finished run, and do not change it. Each
      engine gives the same share of its greatest effort.
    equations:
      total: 'Q_t = \sum n\,Q'
    symbols:
      Q_t: [amount that the whole train uses, "kg, l or kWh"]
      n: [number of engines or units of one class]
    notes:
      - >-
        An empty tender, hot motors or a low voltage gets a caution, but the train goes on.
      - >-
        Tenders start full, and take water only at the stops that you choose.
      - >-
        The run's fuel is a different figure from the [diagram's fuel](#diagram-fuel), which is for
        the standard speed curve.
  fuel-used:
    title: Fuel used, by its useful heat
    about: An engine that has no formula for its consumption is taken to use fuel in proportion to
      its traction work in the simulated run.
    equations:
      fuel: 'Q = \dfrac{3600\,E}{4.186\,H}'
    symbols:
      E: [its traction work, kWh]
      H: [heat that one unit of fuel delivers at the rim, kcal]
    range: Nothing is used while the train coasts or stands.
  coal-used:
    title: Coal used
    about: The rate of firing follows the power in each step of the simulated run, but never falls
      under that of a banked fire. The auxiliaries take coal all the time.
    equations:
      coal: 'Q = Q_w + \dfrac{q_b\,t_b + q_a\,t_t}{3600}'
      by-work: 'Q_w = \dfrac{c\,E_w}{0.73549875\,\eta}'
      by-steam: 'Q_w = \dfrac{c\,S}{s}'
      by-firing: 'Q_w = \sum \dfrac{q\,t_w}{3600}'
    symbols:
      Q_w: [coal for traction while the fire is not banked, kg]
      q_b: [rate of a banked fire, kg/h]
      t_b: [time at that rate, s]
      q_a: [coal for the auxiliaries, kg/h]
      c: [coal for each indicated PS·h, kg]
      E_w: [traction work while it is not banked, kWh]
      \eta: [that work over the indicated work]
      S: ["steam used while it is not banked, at Wood's rate", kg]
      s: [steam for each indicated PS·h, kg]
      q: ["mean rate of firing in one phase, at Asakura's boiler efficiency", kg/h]
      t_w: [time in that phase for which it is not banked, s]
    source: Gradeline, after the JGR handbook (about 1940)
  oil-used:
    title: Diesel or petrol used
    about: The rate follows the power in each step of the simulated run, but never falls under that
      of idling.
    equations:
      oil: 'Q = b\,\left(E_w + \dfrac{P_a\,t_w}{3600}\right) + \dfrac{q_i\,t_i}{3600}'
    symbols:
      b: [fuel for each kWh at the rim, l]
      E_w: [traction work while it uses more than in idling, kWh]
      P_a: [power of the auxiliaries, kW]
      t_w: [time for which it uses more than in idling, s]
      q_i: [rate of idling, l/h]
      t_i: ["the rest of the time, with the dwell", s]
  electricity-used:
    title: Electricity used
    about: The energy at the collector is summed over every step of the simulated run. It is that
      of the motors and the auxiliaries, less any that is fed back in braking.
    equations:
      gross: 'Q = E_m + \dfrac{P_a\,t_t}{3600}'
      net: 'Q = E_m + \dfrac{P_a\,t_t}{3600} - s\,\eta_r\,E_b'
      by-efficiency: 'E_m = \dfrac{E}{\eta}'
      rheostatic: 'E_m = \dfrac{E + E_s}{\eta}'
      by-current: 'E_m = \sum \dfrac{U\,I\,t_p}{1000 \cdot 3600}'
    symbols:
      E: [its traction work, kWh]
      E_m: [energy drawn for traction, kWh]
      P_a: [power of the auxiliaries, kW]
      s: [share of what is fed back that the line takes]
      \eta_r: [efficiency from rim to collector]
      E_b: [work of braking that its motors can take, kWh]
      \eta: [efficiency from collector to rim]
      E_s: ["work forgone in the starting resistors, as at the rim", kWh]
      U: [line voltage, V]
      I: ["mean line current in one phase, from the motor's table", A]
      t_p: [time for which it draws current in that phase, s]
    notes:
      - >-
        Motors do all the braking that they can, and the supply accepts all that they feed back,
        unless you give a lower share. The rest is then burnt in resistors: it raises the net energy
        and its cost, and changes neither the run nor the heating of the motors.
