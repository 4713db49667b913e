title: The electric textbook
source: Denki Gakkō textbook (1914)
about: >-
  Denki Tetsudō (Electric Railways), published by the Denki Gakkō in Tokyo in 1914. Its practice is
  American, with 600 V cars, and a ton is a short ton of 2,000 lb.
symbols:
  I: [current in one motor, A]
  E: [voltage of the line, V]
  r: [resistance of one motor, Ω]
formulas:
  electric-cars:
    title: Electric cars
    about: >-
      The resistance of a whole train of electric cars. The track factor runs from 0.03 on good track
      to 0.07 on bad, and the air factor from 0.0015 for a pointed front to 0.004 for a flat one. By
      default they are 0.04 and 0.0025.
    equations:
      resistance: 'r = \max\left(\dfrac{50}{\sqrt{W}}, 3.5\right) + b\,V + \dfrac{c\,S\,V^2}{W}\,\left(1 + \dfrac{n - 1}{10}\right)'
    symbols:
      r: [running resistance, lbf/ton]
      W: [weight of the whole train, ton]
      V: [speed, mph]
      b: [track factor, lbf/ton per mph]
      c: [air factor, lbf/ft² per mph²]
      S: [frontal area, ft²]
      n: [number of cars]
    range: Cars and units, not goods trains. The examples reach 100 mph.
    example: {frontal_area_m2: 8.8}
  series-motor:
    title: Series motor
    about: >-
      The table gives the speed, effort and current of one motor, at one gear ratio and voltage. Each
      row is converted to the train's own. The motors start at constant current.
    equations:
      effort: 'T = N\,T_0\,\dfrac{\gamma}{\gamma_0}'
      speed: 'V = V_0\,\dfrac{\gamma_0}{\gamma}\,\dfrac{E - I\,r}{E_0 - I\,r}'
    symbols:
      T: [effort of all the motors, kN]
      N: [number of motors]
      T_0: [effort in the row, kN]
      V: [speed, km/h]
      V_0: [speed in the row, km/h]
      \gamma: [gear ratio of the train]
      \gamma_0: [gear ratio of the table]
      E_0: [voltage of the table, V]
    range: Direct current, with no weak field. Beyond the table, effort falls as 1/V².
    example: {kmh_kn_a: [[25, 5.6, 77], [32, 2.9, 48], [42, 1.6, 34], [59, 0.7, 22]], motors: 4, table_volts: 600, line_volts: 600, motor_ohms: 0.3}
  motor-current:
    title: Current, from the motor
    about: >-
      The motor's table gives the current for each effort. The motors start in series pairs, which
      halves the current from the line, and then run in parallel.

      A speed is held by running and coasting in turns, if that takes less. Motors that are odd in
      number, or have no series-parallel control, are always in parallel.
    equations:
      power: 'P = \dfrac{E\,I_l}{1000}'
      current: 'I_l = \begin{cases} N\,I/2 & V < V_s \\ N\,I & V \ge V_s \end{cases}'
      transition: 'V_s = V_1\,\dfrac{E/2 - I\,r}{E - I\,r}'
    symbols:
      P: [power that the motors draw, kW]
      I_l: [current from the line, A]
      N: [number of motors]
      V: [speed, km/h]
      V_s: [speed at which they go from series to parallel, km/h]
      V_1: [speed at this current on the full voltage, km/h]
    range: It needs a series motor among the limits. Regeneration and auxiliaries are Gradeline's.
    example: {}
  rms-current:
    title: Heating of the motors
    about: >-
      A motor heats with the square of its current. The root mean square (RMS) of the current over the
      whole run, with its stops, is set against the continuous rating.
    equations:
      current: 'I_\text{rms} = \sqrt{\dfrac{\sum I^2\,t}{t_r}}'
    symbols:
      I_\text{rms}: [RMS current, A]
      I: [current in the motor over one step of the run, A]
      t: [time of that step, s]
      t_r: ["time of the whole run, with its dwell", s]
    range: Short, repeated runs.
  feeding:
    title: Voltage drop and substation load
    about: >-
      The substations on either side of the train share its current, and the nearer gives more. The
      book asks for at least 350 V at the train, of 600.

      Beyond the last substation, that one gives all the current, and the drop is Iρl₁.

      The supply has a resistance of 0.04 Ω/km, unless you give another.
    equations:
      drop: 'e = I\,\rho\,\dfrac{l_1\,l_2}{l_1 + l_2}'
      share: 'I_1 = I\,\dfrac{l_2}{l_1 + l_2}'
    symbols:
      e: [drop in voltage at the train, V]
      I: [current that the train draws, A]
      \rho: [resistance of the supply, Ω/km]
      l_1: [distance to one substation, km]
      l_2: [distance to the other, km]
      I_1: [current from the first, A]
    range: One train, drawing its current at the nominal voltage. For AC, take the impedance.
