title: The resistance diagram
source: Kuwahara (1961)
about: >-
  The resistance diagram compares lines by the work that a train must do on them. Every alternative
  gets the same simple speed curve, so that any difference comes from the line alone.

  The method is from Yasuo Kuwahara, Study on Determination of Grade in Railway Location (1961).
  Forces are for each tonne of the whole train, and 1 kgf/t is 1 N/kN, which balances a grade of 1
  ‰.
symbols:
  A: [work for each tonne of train, kgf·m/t]
  r_0: [running resistance at the standard speed, kgf/t]
  V_0: [standard speed, km/h]
  \alpha: [standard acceleration, km/h/s]
  \beta: [standard rate of braking, km/h/s]
  n: [number of legs from stop to stop]
  L: [length of the line, m]
  W: [mass of the whole train, t]
  V: [top speed of a leg, km/h]
  m: [number of legs alike]
  l: [length, m]
formulas:
  equivalent-length:
    title: Equivalent length
    about: The equivalent length is the length of level, straight line that takes as much work as
      this one at the standard speed.
    equations:
      length: 'L_e = \dfrac{A}{1000\,r_0}'
      resistance: 'r_0 = \sum \dfrac{R}{W}'
    symbols:
      L_e: [equivalent length, km]
      R: [resistance of one part of the train, kgf]
    range: Alternatives that share one train and one standard speed.
  work:
    title: Work
    about: >-
      The work is the area under the resistances. On each leg the train gains speed at a fixed rate,
      holds the standard speed whatever the line does, and brakes at a fixed rate.

      A leg runs from one stop to the next. A down grade steeper than r₀ needs the brakes, so it
      gives back no more than r₀, and its curves do not count. The curve resistance is the train's
      own, which is 600/R in the paper.
    equations:
      total: 'A = A_s + A_r + A_a + A_g + A_c'
      starting: 'A_s = n\,\dfrac{r_s + r_{10}}{2}\,\dfrac{0.139 \cdot 10^2}{\alpha}'
      running: 'A_r = n\,\dfrac{r_{10} + r_0}{2}\,\dfrac{0.139\,(V_0^2 - 10^2)}{\alpha} + r_0\,S'
      held: 'S = L - 0.139\,n\,V_0^2\,\left(\dfrac{1}{\alpha} + \dfrac{1}{\beta}\right)'
      acceleration: 'A_a = 4.18\,n\,V_0^2'
      grades: 'A_g = 1000\,(h_u - h_d) - r_0\,l_b'
      curves: 'A_c = \dfrac{k\,\theta}{57.2958}'
      any-curves: 'A_c = \sum r_c\,l'
    symbols:
      A_s: [work of starting, kgf·m/t]
      A_r: [work of running, kgf·m/t]
      A_a: [work of gaining speed, kgf·m/t]
      A_g: [work on grades, kgf·m/t]
      A_c: [work on curves, kgf·m/t]
      r_s: [resistance at rest, kgf/t]
      r_{10}: [resistance at 10 km/h, kgf/t]
      S: [length run at full speed, m]
      h_u: [rise of all up grades, m]
      h_d: [fall of the down grades that need no brakes, m]
      l_b: [length of the down grades that need the brakes, m]
      k: [curve resistance times radius, kgf·m/t]
      \theta: [angle turned where no brakes are needed, °]
      r_c: [curve resistance by the train's formula, kgf/t]
    notes:
      - >-
        While the train gains speed, its resistance is drawn as the two straight lines that the
        formulas assume. Each area of the diagram therefore equals its figure of work.
    range: It counts no braking, tunnels, speed limits, momentum or coasting.
  standard-acceleration:
    title: Standard acceleration
    about: >-
      A standard train has the paper's preset acceleration. For any other load or number of engines,
      it is worked out from the mean surplus force between rest and 70 % of the balancing speed on
      the level.
    equations:
      acceleration: '\alpha = \dfrac{f}{30}'
    symbols:
      f: [mean of the effort less the resistance, kgf/t]
    notes:
      - >-
        The acceleration therefore jumps as soon as the load differs from the standard one. The jump
        is greatest for the MoHa 101: 3.1 km/h/s against 1.36.
      - >-
        A load that cannot be started on the level keeps the preset, with a caution.
  short-legs:
    title: Legs too short for the standard speed
    about: >-
      On a leg that is too short for the standard speed, the train starts to brake as soon as it
      stops gaining speed. The work and the time are then summed leg by leg.

      The equivalent length still divides the work by the resistance at the standard speed.
    equations:
      top-speed: 'V = \min\left(V_0, \sqrt{\dfrac{7.2\,l}{1/\alpha + 1/\beta}}\right)'
      starting: 'A_s = \sum m\,\dfrac{r_s + r_1}{2}\,\dfrac{0.139\,V_1^2}{\alpha}'
      running: 'A_r = \sum \left(m\,\dfrac{r_1 + r}{2}\,\dfrac{0.139\,(V^2 - V_1^2)}{\alpha} + r\,S\right)'
      acceleration: 'A_a = \sum 4.18\,m\,V^2'
      time: 't = \sum \left(\dfrac{0.06\,l}{V} + \dfrac{m\,V}{120}\,\left(\dfrac{1}{\alpha} + \dfrac{1}{\beta}\right)\right)'
    symbols:
      A_s: [work of starting, kgf·m/t]
      A_r: [work of running, kgf·m/t]
      A_a: [work of gaining speed, kgf·m/t]
      V_1: ["speed at which starting ends: 10, or V if less", km/h]
      r_s: [resistance at rest, kgf/t]
      r_1: [resistance at V₁, kgf/t]
      r: [resistance at V, kgf/t]
      S: [length run at full speed, m]
      t: [quick time, min]
    source: Gradeline, after Kuwahara (1961)
  diagram-fuel:
    title: Fuel from the work
    about: The fuel is the work of the whole train as heat, divided by the heat that one unit of
      fuel delivers at the wheel rim.
    equations:
      fuel: 'F = \dfrac{A\,W}{J\,E}'
    symbols:
      F: [fuel, "kg, l or kWh"]
      J: [mechanical equivalent of heat, kgf·m/kcal]
      E: [useful heat of one unit of fuel, kcal]
    range: For coal, E is 312 kcal/kg, which is worked back from the paper's tables. It is otherwise
      estimated. The paper's factor of 2.343 is 1000/J.
  quick-time:
    title: Quick time
    about: The quick time is the time on the standard speed curve, whatever the grades and the speed
      limits. It has no dwell.
    equations:
      time: 't = \dfrac{n\,V_0}{60\,\alpha} + \dfrac{60\,S_c}{V_0} + \dfrac{n\,V_0}{60\,\beta}'
      held: 'S_c = \dfrac{L}{1000} - \dfrac{n\,V_0^2}{7200}\,\left(\dfrac{1}{\alpha} + \dfrac{1}{\beta}\right)'
    symbols:
      t: [quick time, min]
      S_c: [length run at the standard speed, km]
  standard-speed:
    title: Standard speed from a mean speed
    about: >-
      The standard speed at which a train keeps a given mean speed, when it stops at a given mean
      spacing.
    equations:
      speed: 'V_0 = k - \sqrt{k^2 - 2\,c\,L_m}'
      spacing: 'k = \dfrac{c\,L_m}{V_m}'
      rates: 'c = \dfrac{3600}{1/\alpha + 1/\beta}'
    symbols:
      \alpha: [rate of acceleration, km/h/s]
      \beta: [rate of braking, km/h/s]
      k: [auxiliary speed, km/h]
      c: [the two rates combined, km/h²]
      L_m: [mean spacing of the stops, km]
      V_m: ["mean speed, without dwell", km/h]
    range: The stops must be at least 2Vₘ²/c apart, or no speed gives that mean.
  older-length:
    title: The older equivalent length
    about: >-
      The formula that the Japanese National Railways used before Kuwahara's, which his paper
      reviews. It gives one figure for each leg, as the mean of both directions, and always assumes
      the same train.

      A steep grade is one steeper than R ‰. It costs its height in one direction, and saves the
      running and curve resistance in the other.
    equations:
      length: 'L_e = L - \dfrac{l}{2} + \dfrac{f + 500\,h + 10.5\,(\theta - \theta_s/2)}{R}'
      stop: 'f = 118 - 0.045\,V_0 + 3.91\,V_0^2 - 0.00065\,V_0^3 - 0.00044\,V_0^4'
      resistance: 'R = 1.63 + 0.0011\,V_0 + 0.00075\,V_0^2'
    symbols:
      L_e: [older equivalent length of the leg, m]
      L: [length of the leg, m]
      l: ["length of its steep grades, up and down", m]
      h: [rise and fall of its steep grades together, m]
      f: [work of one stop and start, kgf·m/t]
      \theta: [angle that its curves turn through, °]
      \theta_s: [the part of that angle on steep grades, °]
      R: [running resistance, kgf/t]
    range: A D51 with 1,000 t of wagons. It is not given above 85 km/h, that engine's top speed.
