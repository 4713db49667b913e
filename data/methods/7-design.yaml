title: Earthworks and whole-life cost
source: Gradeline, by the usual formulas of estimating
about: The default prices and traffic are illustrative. M is a million of the study's currency.
symbols:
  C: [cost of construction, M]
  U: ["upkeep in a year, whatever the traffic", M]
  T: [cost of the first year's traffic, M]
  O: [present value of operation, M]
  r: ["discount rate a year, as a share"]
  g: ["growth of traffic a year, as a share"]
  N: [study period, years]
  q: [quantity]
  p: [price of one unit, money]
  a: [present value of 1 a year]
  b: [the same for 1 that grows with the traffic]
formulas:
  cross-section:
    title: Cut and fill
    about: The volume of a cutting or an embankment is its cross-section summed along the line. A
      tunnel or a bridge takes over where the line marks one, or where it is cheaper.
    equations:
      area: 'A = d\,(B + s\,d)'
      volume: 'V = \sum A\,l'
    symbols:
      A: [area of the cross-section, m²]
      d: [depth of cut or height of fill, m]
      B: [formation width, m]
      s: ["side slope, across for each one up"]
      V: [volume, m³]
      l: [length over which the area holds, m]
    range: Ground that is level across the line.
  construction:
    title: Cost of construction
    about: Each quantity is measured between the rail and the ground, and multiplied by its price.
    equations:
      cost: 'C = \sum \dfrac{q\,p}{10^6}'
    range: A line that has ground. Stations, signals and electrification are not priced.
  yearly-cost:
    title: Yearly cost
    about: The first year's cost is the upkeep of the line and the cost of its traffic. Each
      service is simulated in both directions, and its trips are added up for the year.
    equations:
      cost: 'Y = U + T'
      upkeep: 'U = \dfrac{u\,L}{10^6} + \dfrac{w\,C_w}{100}'
      traffic: 'T = \sum \dfrac{q\,p}{10^6}'
    symbols:
      Y: [cost of the first year, M]
      u: [upkeep of one km of track a year, money]
      L: [length of the line, km]
      w: [upkeep of the works a year, "%"]
      C_w: ["cost of earthworks, tunnels and bridges", M]
    range: A line with room for every train.
  present-value:
    title: Present value
    about: Construction is paid for at the start, and each year's costs at the end of that year.
      The cost of the traffic grows with it, and all is discounted to the opening.
    equations:
      total: 'P = C + O'
      operation: 'O = a\,U + b\,T'
      steady: 'a = \dfrac{1 - (1 + r)^{-N}}{r}'
      growing: 'b = \dfrac{1 - (1 + g)^N / (1 + r)^N}{r - g}'
      by-year: 'O = \sum f\,\dfrac{U + T\,(1 + g)^{t - 1}}{(1 + r)^t}'
    symbols:
      P: [present value, M]
      t: ["year, counted from 1"]
      f: [share of that year within the period]
    range: The closed forms of a and b need whole years, and a rate r that is neither 0 nor g.
  payback:
    title: Payback and break-even traffic
    about: |-
      A line that is dearer to build has paid back when its discounted savings have made up the difference. The break-even traffic is that at which both lines have the same present value.
      The debt is worked out at the end of each year, and taken as falling evenly within the year in which it is cleared. Payback is looked for over 200 years, whatever the study period. For a line that is cheaper to build but dearer to work, the same time says when its saving is lost.
    equations:
      debt: 'D_n = D_0 - \sum_{t = 1}^{n} \dfrac{S_u + S_t\,(1 + g)^{t - 1}}{(1 + r)^t}'
      payback: 'y = n + \dfrac{D_n}{D_n - D_m}'
      break-even: 'x = \dfrac{D_0 - a\,S_u}{b\,S_t}'
    symbols:
      D_0: [extra cost of construction, M]
      D_n: [what is still owed after year n, M]
      D_m: ["the same a year later, which is 0 or less", M]
      n: [last year that ends with something owed]
      t: ["year, counted from 1"]
      S_u: [saving on upkeep in a year, M]
      S_t: [saving on the first year's traffic, M]
      y: [payback, years]
      x: ["break-even traffic, as a multiple of the study's"]
    range: Only costs are counted, so time that passengers save is worth nothing.
  grade-price:
    title: What the search minimises
    about: The optimiser prices each metre of line by what it costs to build, and by the work and
      the time that its grade costs the trains of each direction.
    equations:
      cost: 'K = \sum (c + k_1 + k_2)\,l'
      outbound: 'k_1 = p_w\,\max(i, -r_0) + p_t\,\max(i, i_0)'
      return: 'k_2 = p_w\,\max(-i, -r_0) + p_t\,\max(-i, i_0)'
    symbols:
      K: [cost of the line, money]
      c: [cheapest way to build one metre at this depth, money]
      k_1: [cost of one metre to the outbound trains, money]
      k_2: [cost of one metre to the returning trains, money]
      l: [length of a step, m]
      p_w: [price of 1 ‰ over one metre in the work of that direction's trains, money]
      p_t: [the same in the time that they lose, money]
      i: [outbound grade, ‰]
      i_0: [steepest grade that they climb at speed, ‰]
      r_0: [their running resistance, ‰]
    range: One ruling grade at a time. The lines that it finds are then judged by simulation.
    source: Gradeline; the grade work is Kuwahara's (1961)
