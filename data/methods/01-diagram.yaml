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
      ratio: 'c = \dfrac{1000\,L_e}{L}'
      resistance: 'r_0 = \sum \dfrac{R}{W}'
      mean: 'L_e = \dfrac{L_o + L_r}{2}'
    symbols:
      L_o: [equivalent length outbound, km]
      L_r: [equivalent length of the return, km]
      L_e: [equivalent length, km]
      c: [conversion ratio]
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
    range: It counts no braking, tunnels or speed limits. Momentum and coasting are corrected for apart.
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
  corrected-length:
    title: Correction for momentum and coasting
    about: >-
      The diagram gives all of a steep descent to the brakes, and keeps power on until each stop. A real
      train gathers speed downhill and shuts off early, and the corrected length takes off the work that
      this wins back.

      The speeds are read from a simulated run that keeps the quick time with the least work, or from a
      flat-out run if that time cannot be kept. The two sums are the paper's. The choice of run and the
      caps are Gradeline's: nothing counts twice, and nothing counts that the train does not use.
    equations:
      length: 'L_c = \dfrac{A - A_m - A_k}{1000\,r_0}'
      momentum: 'A_m = \sum \min\left(4.17\,(V_f^2 - V_t^2) - U, B\right)'
      coasting: 'A_k = \sum \min(r_k\,l_k - P, C)'
      mean: 'L_m = \dfrac{L_o + L_r}{2}'
    symbols:
      L_c: [corrected equivalent length, km]
      A_m: [work won back by momentum, kgf·m/t]
      A_k: [work won back by coasting, kgf·m/t]
      V_t: [speed at the top of a steep descent, km/h]
      V_f: [speed at the foot of a steep descent, km/h]
      U: [energy that is gained on it but not used, kgf·m/t]
      B: [what the diagram loses to the brakes on that descent, kgf·m/t]
      r_k: [mean running resistance over a coast into a stop, kgf/t]
      l_k: ["length that is coasted, with down grades counted in part", m]
      P: [work of any power and brakes that interrupt that coast, kgf·m/t]
      C: [cap on that coast, kgf·m/t]
      L_m: ["corrected length, mean of both directions", km]
      L_o: ["corrected length, outbound", km]
      L_r: ["corrected length, return", km]
    notes:
      - >-
        A descent is steep if it is steeper than r₀, and it counts only if the train gains speed on it.
        If it runs on into a stop, its foot is where the braking begins.
      - >-
        Speed that is gained last is spent first. It is used when the train slows without brakes, up to
        what the diagram charges for that length. Speed that is braked away for a limit is not used, and
        nor is any above the standard speed that is braked away for a stop. The rest at a stop is used,
        because the diagram had the engine supply it.
      - >-
        If the train both powers and brakes on a descent, the lesser of those two works is no part of
        what it can earn.
      - >-
        Each leg has at most one coast, which ends where the braking for its stop begins. It starts at
        whichever shutting off of power earns the most, so a touch of power or brakes on the way costs
        only its own work.
      - >-
        A coast's cap is the leg's work of gaining speed, less 4.18 times the square of the speed at
        which braking begins, or what the diagram charges over the coast if that is less.
      - >-
        A down grade counts towards the coasted length by the share of r₀ that the diagram charges on it,
        so a steep descent does not count at all.
      - No leg wins back its work of starting, so none is corrected to nothing.
      - >-
        The run covers the whole line from rest to rest, with the diagram's stops. It keeps to the line's
        limits and to any rule for limits that is in force. It ignores the way of driving, the stretch,
        and the speeds of entry and exit.
      - >-
        The train is a point, as in the diagram, because a long train passes the work of a short descent
        through its couplers, and its speed does not show it. Only if a point would stall is it run with
        its length.
      - >-
        On the diagram, each descent's credit fills what is lost to the brakes from the top down, and each
        coast's is spread along it. The shaded area equals the work that is won back.
    tables:
      - columns: ["C62 with 500 t, 20 km, kgf·m/t", Plain, Corrected, Run in the quick time]
        rows:
          - [Level, "56,643", "50,885", "52,769"]
          - ["Up and down at 10 ‰, 500 m each", "132,210", "65,679", "70,080"]
    range: >-
      There is none if the train stalls. It is not the work of the run: it keeps the diagram's running
      resistance, and adds nothing for tunnels, for regaining speed after a limit, or for running above
      the standard speed. A small change of load or speed can change how the run is driven, and so move
      it by several per cent, or more on a short leg. Where lines differ by so little, compare their runs.
    source: Kuwahara (1961), with Gradeline's run and caps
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
  rated-time:
    title: Mean up grade and rated time
    about: >-
      The rated time is the quick time with each leg at a speed of its own: the one at which the train
      balances on that leg's mean up grade. It estimates the running time without a simulated run.

      The rated speed is never above the train's top speed, nor above the highest limit on the leg. A
      lower limit holds over its own length alone: the train brakes for it at β, and gains speed again
      at α. So one short restriction does not rate a whole leg at its speed.
    equations:
      mean-up-grade: 'i_m = \dfrac{1000\,h}{l_u + l_0}'
      speed: 'V_r = \min(V_b, V_l)'
      time: 't = \sum \left(\dfrac{0.06\,l}{V_r} + \dfrac{V_r}{120}\,\left(\dfrac{1}{\alpha} + \dfrac{1}{\beta}\right) + t_l\right)'
      whole-line: 'V_w = \dfrac{L}{\sum l/V_r}'
    symbols:
      i_m: [mean up grade of a leg, ‰]
      h: [its total rise, m]
      l_u: [its length of up grade, m]
      l_0: [its length of level, m]
      l: [its whole length, m]
      V_r: [its rated speed, km/h]
      V_b: [balancing speed on its mean up grade, km/h]
      V_l: [highest speed allowed on it, km/h]
      t_l: ["time that it loses to lower limits, or by being too short to reach its speed", min]
      t: [rated time, min]
      V_w: [rated speed of the whole line, km/h]
    notes:
      - >-
        The limits are those of the line and its turnouts, and of any rule for curves, down grades or
        the consist that is in force. The train is a point, so a line that is cut at a stop rates
        exactly as its two parts.
      - >-
        If the train cannot climb the mean up grade of a leg, neither that leg nor the whole line has a
        rated time.
      - >-
        A C62 with 500 t takes 32.6 min for 50 km of level, and 80.7 min for 50 km of 10 ‰. With a stop
        between them that is 113.2 min, and the simulated run takes 114.4.
    range: >-
      Long legs. The paper warns against a leg as short as one station to the next, and one with much
      down grade. Gradeline gives a caution under 10 km, and where over half of a leg is downhill.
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
  reckoning:
    title: Charts for reckoning
    about: >-
      Three charts give the standard speed, the work of operation and the quick time of one level,
      straight leg against its length. The fourth gives the fuel against the work, for each kind of
      traction. Each is drawn from the same formulas as the diagram.

      So that fuels can be compared, each is also given as the energy in it. That is taken as
      6,240 kcal/kg for coal, 8,600 kcal/l for diesel oil and 7,800 kcal/l for petrol.
    equations:
      energy: 'Q = \dfrac{F\,H}{860}'
    symbols:
      Q: [energy in the fuel, kWh]
      F: [fuel, "kg, l or kWh"]
      H: [heat in one unit of fuel, kcal]
    range: Electricity is counted at the collector, without the losses of making it. The heats are
      estimates, as the paper's chart of them is lost.
