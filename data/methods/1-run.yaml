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
    about: The running time is simulated. The equation of motion is integrated in short steps, within
      every speed limit and braking curve, and the times of the steps are added up. It has no dwell.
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
    range: One train alone, with no signals.
  spare-time:
    title: Spare time
    about: An allowance is added to the time of the quickest run. It is spent on a lower cruising
      speed and on coasting, wherever that saves the most traction work.
    equations:
      percent: 't_w = t_0\,\left(1 + \dfrac{p}{100}\right)'
      per-100-km: 't_w = t_0 + \dfrac{60\,u\,L}{100}'
    symbols:
      t_w: [running time asked for, s]
      t_0: ["running time, flat out", s]
      p: [allowance, "%"]
      u: [allowance, min per 100 km]
      L: [length of the run, km]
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
    about: The traction work is the effort in use times the distance, summed over every step of the
      simulated run. The energy account says where it goes, and what is left over checks the simulation.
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
      Q_w: ["coal fired for traction, when that is more than a banked fire takes", kg]
      q_b: [rate of a banked fire, kg/h]
      t_b: [time at that rate, s]
      q_a: [coal for the auxiliaries, kg/h]
      c: [coal for each indicated PS·h, kg]
      E_w: [traction work while it is so fired, kWh]
      \eta: [that work over the indicated work]
      S: ["steam used while it is so fired, at Wood's rate", kg]
      s: [steam for each indicated PS·h, kg]
      q: ["mean rate of firing in one phase, at Asakura's boiler efficiency", kg/h]
      t_w: [time for which it is so fired in that phase, s]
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
