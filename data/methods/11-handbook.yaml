title: The steam handbook
source: JGR handbook (about 1940)
about: >-
  A pocket handbook for locomotive staff of the Japanese Government Railways (JGR), whose title and
  date are lost. Its unit of power is the metric horsepower, PS.
symbols:
  V: [speed, km/h]
  P: [boiler pressure, kgf/cm²]
  K: [constant of the cylinders, cm²]
  H: [greatest indicated power, PS]
  R: [running resistance, kgf]
  \beta: ["braking ratio: the force on the shoes over the train's weight"]
  C: [friction of the shoes at rest]
formulas:
  steam-cylinders:
    title: Steam cylinders
    about: >-
      The effort of the cylinders at full cut-off, where their mean pressure is 85 % of the boiler's.
      Of that indicated effort, 90 % reaches the rim.
    equations:
      effort: 'T = 0.85\,P\,K'
      cylinders: 'K = \dfrac{n\,d^2\,l}{2\,D}'
    symbols:
      T: [indicated effort, kgf]
      n: [number of cylinders]
      d: [bore, cm]
      l: [stroke, cm]
      D: [diameter of the driving wheels, cm]
    range: Simple engines at full cut-off. The factors are those of the class table, not of the text.
    example: {bore_mm: 550, stroke_mm: 660, driver_mm: 1400, pressure_kgf_per_cm2: 14}
  steam-boiler:
    title: Boiler, by its power
    about: >-
      The effort that the boiler can keep up. Its power peaks at one speed, and falls away on either
      side. If the power at the rim is given, the effort is scaled to it.
    equations:
      effort: 'T = \dfrac{270\,H\,k}{V}'
      share: 'k = \begin{cases} 0.6\,(2 - x)\,x + 0.4 & x \le 1 \\ 0.5\,(3 - x)\,\sqrt{x} & x > 1 \end{cases}'
      speed: 'x = \dfrac{V\,(2.28 + 0.11\,P)\,K}{270\,H}'
    symbols:
      T: [indicated effort, kgf]
      k: [share of the greatest power]
      x: [speed over the speed of the greatest power]
    range: Simple engines at 11 to 16 kgf/cm².
    example: {bore_mm: 550, stroke_mm: 660, driver_mm: 1400, pressure_kgf_per_cm2: 14, indicated_power_ps: 1575}
  steam-grate:
    title: Boiler, by its size
    about: >-
      The greatest power is estimated from the grate and the heating surface. It then gives the effort
      as for a boiler known by its power.
    equations:
      superheated: 'H = \dfrac{c\,B\,G\,w\,\eta}{6.75\,h}'
      efficiency: '\eta = \dfrac{1}{1 + B\,(0.0012 + 3300\,(G/F)^4)}'
      saturated: 'H_s = \dfrac{c\,(238 + 11\,P)\,G}{1 + 7\,G/F}'
    symbols:
      H: ["greatest indicated power, superheated", PS]
      H_s: ["greatest indicated power, saturated", PS]
      c: ["calibration, 1 by default"]
      B: [rate of firing, kg/m²/h]
      G: [area of the grate, m²]
      F: [heating surface, m²]
      w: [heat of the coal, kcal/kg]
      h: [heat that the steam takes up, kcal/kg]
      \eta: [efficiency of the boiler]
    range: It lands from 17 % under to 8 % over the printed powers, so calibrate it on a like class.
    source: Asakura and Strahl, in the JGR handbook
    example: {bore_mm: 550, stroke_mm: 660, driver_mm: 1400, pressure_kgf_per_cm2: 14, grate_m2: 3.27, heating_surface_m2: 221.5}
  jgr-steam:
    title: Steam engine, with its machinery
    about: >-
      The resistance of an engine and tender, with the friction of the machinery. It therefore goes
      with indicated effort.
    equations:
      resistance: 'R = (9.3 + 0.047\,(m - 1)\,V)\,W_D + (1.8 + 0.015\,V)\,W_T + 0.057\,V^2'
    symbols:
      m: [number of driving axles]
      W_D: [mass on the driving wheels, t]
      W_T: [mass on the other wheels and of the tender, t]
    range: 10 to 100 km/h, with indicated effort only.
    example: {driving_axles: 4, adhesive_mass_t: 55.7}
  jgr-railcar:
    title: Single railcar
    about: The resistance of one railcar, with an air term from the area of its front.
    equations:
      resistance: 'R = (1.7 + 0.005\,V)\,W + 0.0042\,F\,(V + 10)^2'
    symbols:
      W: [mass of the car, t]
      F: [frontal area, m²]
    range: One car alone.
    example: {}
  gearbox:
    title: Gears, each by a table
    about: Each gear has rows of speed and effort, and the driver takes the best gear at each speed.
    equations:
      effort: 'T = \max(T_g)'
    symbols:
      T: [effort at the rim, kN]
      T_g: ["effort in each gear at this speed, from its table", kN]
    range: A gear is not used beyond its table. Changing gear takes no time.
    example: {gears: {low: [[5, 20], [25, 16]], high: [[20, 8], [80, 5]]}}
  geared-engine:
    title: Gears, from the engine's torque
    about: >-
      The engine's torque is given in rows against its rpm, and the driver takes the best gear at each
      speed. By default the efficiency is 0.75, and 0.85 in top gear.
    equations:
      effort: 'T = \max\left(\dfrac{2\,\tau\,\gamma\,\eta}{D}\right)'
    symbols:
      T: [effort at the rim, N]
      \tau: [torque at the rpm that each gear gives, N·m]
      \gamma: ["ratio of that gear, of engine to wheel"]
      \eta: [efficiency in that gear]
      D: [diameter of the wheels, m]
    range: No gear is used beyond the last row. Changing gear takes no time.
    example: {rpm_nm: [[600, 700], [1200, 720], [2000, 590]], ratios: {first: 16, second: 9, third: 5.3, top: 3}, wheel_mm: 860}
  equivalent-cars:
    title: Equivalent cars
    about: The handbook measures loads and engines in cars of 10 t.
    equations:
      cars: 'n = \dfrac{W}{10}'
    symbols:
      n: [number of equivalent cars]
      W: [load, t]
    range: Any load.
  shoe-brakes:
    title: Brake shoes
    about: >-
      The friction of cast-iron shoes falls as the speed rises, from 0.29 to 0.42 at rest. The idle
      time is 6 s for passenger and 13 s for goods trains; in an emergency, 3 s and 7 s.
    equations:
      force: 'b = 1000\,\beta\,f'
      friction: 'f = C\,\dfrac{1 + 0.01\,V}{1 + 0.05\,V}'
    symbols:
      b: [braking force, kgf/t]
      f: [friction of the shoes at this speed]
    range: Cast iron, up to 100 km/h. The handbook gives no braking ratios.
    example: {braking_ratio: 0.53, idle_s: 6}
  stopping-distance:
    title: Stopping distance
    about: >-
      The train runs on through the idle time of its brakes, and then stops against the mean friction
      of the shoes, its resistance and the grade.

      The handbook prints 4,000 for the 40,000 in the mean friction.
    equations:
      distance: 'S = \dfrac{V\,t}{3.6} + \dfrac{4.17\,V^2}{1000\,\beta\,f_m + r + i}'
      friction: 'f_m = \dfrac{0.5\,C\,V^2}{2.5\,V^2 - 400\,V + 40000\,\ln(1 + 0.01\,V)}'
    symbols:
      S: [stopping distance, m]
      V: [speed when the driver brakes, km/h]
      t: [idle time, s]
      f_m: [mean friction of the shoes over the distance]
      r: [coasting resistance at V/√2, kgf/t]
      i: ["grade, positive uphill, with any curve", ‰]
    range: If the divisor is not positive, the train cannot stop. The run integrates the same forces.
  coal-and-water:
    title: Coal and water
    about: >-
      Coal and water go with the indicated power: by default 1.2 kg and 6.75 kg for each PS·h. The
      fire never burns less than it does when banked.

      The indicated power is the power at the rim divided by the machine efficiency. Unless that is
      given, it is the boiler's rim power over its indicated power, 1 for an engine whose effort is
      indicated, or else 0.9. Wood's engines use their own steam rate. With a firebox, the coal is
      that which raises the steam at Asakura's efficiency. CO₂ is a factor on the coal.
    equations:
      coal: 'C = \max(c\,H, C_b) + C_a'
      water: 'Q = q\,H + 7\,C_a'
    symbols:
      C: [coal burnt, kg/h]
      Q: [water used, kg/h]
      H: [indicated power, PS]
      c: [coal for each unit of work, kg/PS·h]
      q: [water for each unit of work, kg/PS·h]
      C_b: [coal for a banked fire, kg/h]
      C_a: [coal for the auxiliaries, kg/h]
    range: Superheated engines. The handbook measured 1.13 to 1.25 kg of coal and 6.4 to 6.9 of water.
    example: {water_t: 20, coal_t: 8}
