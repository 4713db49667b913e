title: The train as a whole
source: The train's file
about: A train is made up from the engine in its file, the number of engines, any helpers and the load.
  Each figure in the file is marked as published, derived or estimated.
symbols:
  M: [mass of the whole train, t]
  n: [number alike]
  g: [standard gravity, m/s²]
formulas:
  train-size:
    title: Mass and length of the train
    about: The train is its engines, with their tenders, and its load. The length of the load goes with
      its mass.
    equations:
      mass: 'M = \sum n\,m'
      length: 'L = L_e + \lambda\,W'
      engines: 'L_e = \sum n\,l'
    symbols:
      m: [mass of one, t]
      L: [length of the whole train, m]
      L_e: [length of the engines or units, m]
      \lambda: [length of each tonne of load, m/t]
      W: [load, t]
      l: [length of one, m]
  given-figures:
    title: Figures that are given
    about: This figure is not worked out, but given in the train's file. If the train has engines of
      several classes, the one that restricts it most decides.
    equations:
      speed: 'V = V_e'
      radius: 'R = R_e'
      axle-load: 'A = A_e'
    symbols:
      V: [greatest speed of the train, km/h]
      V_e: [that of the slowest engine, km/h]
      R: [least radius for the train, m]
      R_e: [that of the engine that needs the widest curves, m]
      A: [axle load of the train, t]
      A_e: [that of the engine with the heaviest axle, t]
  starting-effort:
    title: Starting effort
    about: Each engine gives the least of its limits on effort, such as adhesion, cylinders or motors.
      The starting effort is the sum of these at rest.
    equations:
      total: 'F = \sum n\,F_e'
      adhesion: 'F_e = \mu\,g\,W_D'
      cylinders: 'F_e = \dfrac{0.85\,k\,g\,P\,K}{1000}'
    symbols:
      F: [starting effort of the train, kN]
      F_e: [effort of one engine at rest, kN]
      \mu: ["coefficient of adhesion at rest, on this rail"]
      W_D: [mass on the driving wheels, t]
      k: ["0.9 for effort at the rim, or 1 for indicated effort"]
      P: [boiler pressure, kgf/cm²]
      K: [constant of the cylinders, cm²]
  resistance-at-rest:
    title: Starting resistance of the train
    about: The starting resistance is the mean of those of the train's parts, weighted by mass. A part
      that has no figure for starting takes its running resistance at rest.
    equations:
      mean: 'r_s = \sum \dfrac{r\,m}{M}'
    symbols:
      r_s: [starting resistance, N/kN]
      r: [that of one part, N/kN]
      m: [mass of that part, t]
  greatest-power:
    title: Greatest power
    about: The power is the full effort times the speed. It is tried in 200 equal steps from rest to the
      top speed, and the greatest is taken.
    equations:
      power: 'P = \dfrac{F\,V}{3.6}'
    symbols:
      P: [greatest power of all the engines, kW]
      F: [their full effort at that speed, kN]
      V: [speed at which the power is greatest, km/h]
    range: It is at the wheel rim, unless the train's effort is indicated.
