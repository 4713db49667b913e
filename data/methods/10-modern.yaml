title: Modern and international formulas
source: Common practice
about: >-
  Formulas in general use, as quoted by textbooks and open simulators. The American ones are in their
  own units, and a ton is a short ton of 2,000 lb. A train file gives their figures in metric units.
symbols:
  V: [speed, km/h]
  R: [radius, m]
  r: [running resistance, kgf/t]
  r_c: [curve resistance, kgf/t]
  T: [effort at the rim, kN]
  P: [power at the rim, kW]
  P_a: [power of the auxiliaries, kW]
  w: [load on each axle, ton]
  N: [number of axles of one vehicle]
  A: [frontal area, ft²]
formulas:
  quadratic:
    title: A + BV + CV²
    about: >-
      A force in the unit chosen, with V in km/h. If the mass that it is for is given, it grows with
      the mass; otherwise it is the same for any load.
    equations:
      resistance: 'R = a + b\,V + c\,V^2'
    symbols:
      R: ["running resistance, in kN unless another unit is chosen", kN]
      a: [constant term, kN]
      b: [term in the speed, kN per km/h]
      c: [term in the square of the speed, kN per (km/h)²]
    range: That of the coefficients.
    example: {unit: kN, a: 2.2, b: 0.015, c: 0.0005}
  davis:
    title: Davis
    about: The classic American formula for freight cars, from the mass, axles and front of one car.
    equations:
      resistance: 'r = 1.3 + \dfrac{29}{w} + 0.045\,V + \dfrac{0.0005\,A\,V^2}{w\,N}'
    symbols:
      r: [running resistance, lbf/ton]
      V: [speed, mph]
    range: Freight cars on plain bearings.
    source: Davis (1926)
    example: {vehicle_t: 80}
  modified-davis:
    title: Modified Davis
    about: >-
      Davis's form with the lower friction of later stock. The air coefficient k is 0.07 for usual
      cars, 0.0935 for containers and 0.16 for trailers.
    equations:
      resistance: 'r = 0.6 + \dfrac{20}{w} + 0.01\,V + \dfrac{k\,V^2}{w\,N}'
    symbols:
      r: [running resistance, lbf/ton]
      V: [speed, mph]
      k: [air coefficient, lbf/mph²]
    range: Freight cars on roller bearings.
    source: AREA and AAR
    example: {vehicle_t: 80}
  canadian-national:
    title: Canadian National
    about: >-
      Davis's form with a coefficient for streamlining. The defaults for mixed freight, a
      streamlining of 5 and a front of 125 ft², are unchecked.
    equations:
      resistance: 'r = 1.5 + \dfrac{18}{w} + 0.03\,V + \dfrac{C\,A\,V^2}{10000\,w\,N}'
    symbols:
      r: [running resistance, lbf/ton]
      V: [speed, mph]
      C: [coefficient of streamlining]
    range: North American stock.
    source: Canadian National
    example: {vehicle_t: 120}
  strahl:
    title: Strahl
    about: >-
      The German formula for goods trains, f₀ + f₂·(V/100)² in kgf/t with V in km/h. 1.4 and 3.2 suit
      bulk trains on roller bearings; 2.0 and 5.7, unchecked, suit a mixed train.
    equations:
      resistance: 'r = f_0 + f_2\,\left(\dfrac{V}{100}\right)^2'
    symbols:
      f_0: [constant term, kgf/t]
      f_2: [air term at 100 km/h, kgf/t]
    range: Goods trains.
    source: Strahl
    example: {}
  sauthoff:
    title: Sauthoff
    about: The German formula for hauled coaches. It allows for a head wind of 15 km/h.
    equations:
      resistance: 'r = 1.9 + 0.0025\,V + \dfrac{0.0071\,(n + 2.7)\,(V + 15)^2}{W}'
    symbols:
      n: [number of coaches]
      W: [mass of all the coaches, t]
    range: Hauled coaches.
    source: Sauthoff
    example: {vehicle_t: 50}
  rockl:
    title: Röckl
    about: The usual curve resistance in central Europe. It needs nothing but the radius.
    equations:
      resistance: 'r_c = \begin{cases} \dfrac{650}{R - 55} & R \ge 300 \\ \dfrac{500}{R - 30} & 60 \le R < 300 \\ \dfrac{1000}{R} & R < 60 \end{cases}'
    range: >-
      Standard gauge. Röckl's formula is infinite at 30 m, so the last case is Gradeline's, and comes
      with a warning.
    source: Röckl
    example: {}
  protopapadakis:
    title: Protopapadakis
    about: >-
      A curve resistance that grows with the rigid wheelbase, and is lower on winter rail.

      On standard gauge, p and q are 233.2 and 103.4 in summer, and 174.9 and 77.6 in winter. On metre
      gauge they are 159.7 and 104.1 in summer, and 120 and 78.1 in winter.
    equations:
      resistance: 'r_c = \dfrac{p + q\,a}{R}'
    symbols:
      p: [term for the gauge, kgf·m/t]
      q: [term for the wheelbase, kgf/t]
      a: [rigid wheelbase, m]
    range: Standard and metre gauge.
    source: Protopapadakis
    example: {rule: standard-summer, wheelbase_m: 2.5}
  arema:
    title: By the degree of curve (AREMA)
    about: >-
      The American rule: so many lbf a short ton for each degree of curve. That is 0.8 for AREMA, 1
      for Wood, and 0.5 to 0.7 in the electric textbook.
    equations:
      resistance: 'r_c = c\,D'
      degree: 'D = \dfrac{1746.4}{R}'
    symbols:
      r_c: [curve resistance, lbf/ton]
      c: [resistance for each degree, lbf/ton]
      D: ["degree of curve, or the angle turned in 100 ft", °]
    range: Standard gauge.
    source: AREMA
    example: {}
  tunnel-length:
    title: By the tunnel's length
    about: >-
      The resistance in a tunnel is in proportion to its length: 0.13 kgf/t for each km, unless the
      train gives another figure.
    equations:
      resistance: 'r_t = k\,L'
    symbols:
      r_t: [tunnel resistance, kgf/t]
      k: [resistance for each kilometre, kgf/t per km]
      L: [length of the tunnel, km]
    range: None is known. It takes no account of speed, so is low for fast trains.
    source: TB/T 1407, unchecked
    example: {}
  constant-force:
    title: Constant effort
    about: The same effort at the rim at every speed.
    equations:
      effort: 'T = T_0'
    symbols:
      T_0: [the effort given, kN]
    range: Pair it with a limit on power.
    example: {effort_kn: 300}
  constant-power:
    title: Constant power
    about: The same power at the rim at every speed, so the effort falls as the speed rises.
    equations:
      effort: 'T = \dfrac{3.6\,P}{V}'
    range: Pair it with a limit for starting.
    example: {power_kw: 2000}
  constant-adhesion:
    title: Adhesion, constant
    about: >-
      The wheels slip if the effort is more than a fixed share of the weight on them. A poor rail caps
      that share.
    equations:
      effort: 'T = 1000\,\min(\mu, \mu_r)\,W_D'
    symbols:
      T: [greatest effort, kgf]
      \mu: [coefficient of adhesion]
      \mu_r: [cap for the state of the rail]
      W_D: [mass on the driving wheels, t]
    range: Any speed.
    example: {coefficient: 0.3, adhesive_mass_t: 80}
  soft-knee:
    title: Torque converter
    about: The effort passes smoothly from its starting value into constant power at the rim.
    equations:
      effort: 'T = \left(\dfrac{1}{T_0^2} + \dfrac{v^2}{P^2}\right)^{-1/2}'
    symbols:
      T_0: [effort at rest, kN]
      v: [speed, m/s]
    range: It follows the published curve of the Desiro Classic within 12 %.
    source: Gradeline's model
    example: {effort_kn: 90, power_kw: 430}
  table:
    title: Table of effort
    about: Rows of speed and effort, which are joined by straight lines.
    equations:
      effort: 'T = T_1 + (T_2 - T_1)\,\dfrac{V - V_1}{V_2 - V_1}'
    symbols:
      V_1: [speed in the row below V, km/h]
      V_2: [speed in the row above V, km/h]
      T_1: [effort in the row below, kN]
      T_2: [effort in the row above, kN]
    range: Beyond the table its last value holds, with a warning.
    example: {kmh_kn: [[0, 200], [40, 200], [80, 100], [120, 65]]}
  oil:
    title: Diesel or petrol
    about: >-
      The engine burns a fixed amount for each unit of work at the rim and in its auxiliaries, and
      never less than it does when idling.

      CO₂ is a factor on the litres: by default 2.68 kg for diesel, and 2.3 kg for petrol.
    equations:
      rate: 'F = \max(b\,(P + P_a), F_0)'
    symbols:
      F: [fuel burnt, l/h]
      b: [fuel for each unit of work, l/kWh]
      F_0: [fuel burnt when idling, l/h]
    range: One rate for all loads.
    source: Gradeline's model
    example: {l_per_kwh: 0.29, idling_l_per_h: 15}
  electricity:
    title: Electricity, by efficiency
    about: >-
      The train draws its power at the rim divided by one efficiency, and that of its auxiliaries. It
      feeds back part of the braking that its motors take.

      In a start through resistors, the first term takes half the rated speed for v while the motors
      are in series, and then the rated speed. That is not so while a speed is held. CO₂ is a factor
      on the net energy.
    equations:
      power: 'P = \dfrac{T\,v}{\eta} + P_a - s\,\eta_r\,B\,v'
    symbols:
      P: [net power at the collector, kW]
      v: [speed, m/s]
      \eta: [efficiency from collector to rim]
      \eta_r: [efficiency from rim to collector]
      s: [share fed back that the line takes]
      B: ["braking that the motors take, at most their regenerative brake or else their effort", kN]
    range: The current needs the line's voltage, and the heating needs the motors' rating too.
    source: Gradeline's model
    example: {efficiency: 0.86, line_volts: 1500}
