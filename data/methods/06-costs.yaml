title: Earthworks and whole-life cost
source: Gradeline, by the usual formulas of estimating
about: >-
  The default prices, lives, carbon factors and traffic are illustrative. Prices are real, without
  inflation. M is a million of the study's currency.
symbols:
  C: [cost of construction, M]
  U: ["upkeep in a year, whatever the traffic", M]
  T: [cost of a year of the stated traffic, M]
  O: [present value of operation, M]
  r: ["discount rate a year, as a share"]
  g: ["growth of traffic a year, as a share"]
  N: [study period, years]
  q: [quantity]
  p: [price of one unit, money]
  a: [present value of 1 a year]
  b: [present value of 1 a year that grows with the traffic]
  t: ["year, counted from 0"]
  P: [present cost, M]
  K_p: ["present value of capital and renewals, less the residual value", M]
  g_t: ["gain on the baseline in year t, in benefits and costs together", M]
formulas:
  cross-section:
    title: Cut and fill
    about: >-
      The volume of a cutting or an embankment is its cross-section summed along the line. A tunnel
      or a bridge takes over where the line marks one, or where it is cheaper.

      The profile is taken as the level of the formation. Volumes are integrated exactly between the
      points of the ground and of the rail.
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
    notes:
      - >-
        The mass haul is a running total of the usable share of cut and tunnel spoil, less the fill.
        Without terrain, haul, borrow and waste have no prices of their own unless you ask for them,
        so include them in the prices of cut and fill.
    range: >-
      Ground that is level across the line. On terrain, see
      [Sections on a hillside](#hillside-section).
  hillside-section:
    title: Sections on a hillside
    about: >-
      On terrain, each side of the centre line is measured with the ground's own slope on that side.
      A section may be part cut and part fill. A retaining wall stands at the edge of the formation
      where the side slope cannot meet the ground, or where the wall is cheaper than the earth that
      it spares.

      The equations are for one side whose edge is in cut. For an edge in fill, the signs of d and
      g are reversed. One more metre of wall spares a strip of earth as wide as the slope reaches,
      so the cheapest section lets the slope reach no further than x. As the product of s and g
      rises to 1, the wall grows evenly to the whole height, and the area beyond it falls to 0.
    equations:
      edge: 'e = d + \dfrac{g\,B}{2}'
      reach: 'x = \dfrac{p_w}{p_e}'
      sloped: 'h = \min(e, \max(\dfrac{x\,(1 - s\,g)}{s}, 0))'
      wall: 'w = e - h'
      area: 'A = A_0 + \dfrac{s\,h^2}{2\,(1 - s\,g)}'
    symbols:
      e: [height of the ground above the edge of the formation, m]
      d: [height of the ground above the formation on the centre line, m]
      g: [rise of the ground for each metre outward]
      B: [formation width, m]
      x: ["furthest that the side slope may reach, which is never over 200 m", m]
      p_w: [price of a m² of wall, money]
      p_e: ["price of a m³ of cut, or of fill", money]
      h: [part of e that the side slope takes up, m]
      s: ["side slope, across for each one up"]
      w: [height of the wall, m]
      A: [area of cut on this side, m²]
      A_0: ["area of cut over this half of the formation, a trapezium or a triangle", m²]
    tables:
      - columns: [Depth d in m, Slope g, "Cut in m², with B = 6 m and s = 1.5", Fill in m²]
        rows:
          - ["5", "0", "67.50", "0"]
          - ["5", "0.2", "74.77", "0"]
          - ["5", "0.5", "162.00", "0"]
          - ["0", "0.2", "1.29", "1.29"]
    notes:
      - >-
        The table is for ground that is one plane, rising by g on one side and falling by g on the
        other. At the default prices a slope may reach 40 m in cut, and 50 m in fill.
      - >-
        Areas are summed along the centre line, at two points in each piece of at most 20 m. A
        tunnel replaces the cut and its walls, and a bridge the fill and its walls.
    range: >-
      Each side's slope is taken as even, however far the earthworks reach. A wall has one price for
      each m² of its face, whatever its height. On a curve, the volume is not corrected for earth
      that lies more to one side. Cells of over about 30 m miss gorges and narrow ridges.
  structure-ends:
    title: Portals and abutments
    about: >-
      On terrain, every tunnel pays for two portals and every bridge for two abutments. The
      structures are the cheapest sequence along the whole line, which dynamic programming finds.

      A tunnel is therefore built only if it saves more than its portals cost, and two tunnels are
      joined if the cutting between them saves less. The same holds for bridges.
    equations:
      saving: 'S = \sum (c_e - c_s)\,l - 2\,p_n'
    symbols:
      S: [what one structure saves, money]
      c_e: ["cost of a metre of the cut or the fill that it replaces, with any walls", money]
      c_s: [cost of a metre of the structure, money]
      l: [length of a piece, m]
      p_n: [price of a portal or an abutment, money]
    notes:
      - >-
        At the default prices, a level ridge 30 m above the rail is tunnelled only if it is at least
        130 m long. Two tunnels are joined across up to 63 m of a cutting 10 m deep. There is no
        least length, so a narrow rib of rock that is very high may still get a short tunnel.
      - >-
        A structure that the line marks stays, however short, and pays for its ends. An end that
        lies in a kept stretch is not bought again.
    range: >-
      The choice leaves out borrow, waste, haul and land, which are priced afterwards. Tunnels and
      bridges are chosen separately, so a tunnel may run on across a narrow gorge, over its
      embankment or its bridge.
  mass-haul:
    title: Borrow, waste and haul
    about: >-
      On terrain, earth from cuttings and tunnels is hauled along the line to make fill, as far as
      that is cheaper than wasting it and borrowing other earth. The rest is wasted or borrowed
      beside the line.

      The balance line is the running total of the surplus that is wasted, less what is borrowed.
      It is chosen so that borrow, waste and haul together cost the least.
    equations:
      mass: 'M = \sum (u\,V_d - V_f)'
      haul: 'H = \sum \dfrac{|M - W|\,l}{1000}'
      longest: 'L = \dfrac{p_b + p_w}{p_h}'
    symbols:
      M: [mass haul up to a place, m³]
      u: [share of what is dug that is usable as fill]
      V_d: ["volume dug in a piece, from cut and tunnel", m³]
      V_f: [volume of fill in a piece, m³]
      H: [haul, m³·km]
      W: [height of the balance line at that place, m³]
      l: [length of a piece, m]
      L: [longest haul that pays, km]
      p_b: [price of a m³ of borrow, money]
      p_w: [price of a m³ of waste, money]
      p_h: [price of hauling a m³ for a km, money]
    notes:
      - >-
        What is dug and is not usable is always wasted. Earth that only crosses a section, from its
        cut side to its fill side, pays no haul. At the default prices the longest haul is 6 km.
    range: >-
      A tip and a pit are taken to be at hand everywhere. Haul costs the same uphill and down, and
      may pass through tunnels and over bridges before they are built.
  construction:
    title: Cost of construction
    about: Each quantity is measured between the rail and the ground, and multiplied by its price.
    equations:
      cost: 'C = \sum \dfrac{q\,p}{10^6}'
      with-contingency: 'C = \sum \dfrac{q\,p\,(1 + k)}{10^6}'
    symbols:
      k: ["contingency, as a share"]
    tables:
      - columns: [Part, Where it is built, How it is priced]
        rows:
          - [Cut and fill, Wherever no tunnel or bridge replaces them, "By the m³, each at its own price"]
          - [Tunnel, "Where the line marks one, or where a metre of tunnel is cheaper than a metre of the cutting", By the metre]
          - [Bridge, "Where the line marks one, or where a metre of bridge is cheaper than a metre of the embankment", "By the metre, plus the area under the deck for its piers"]
          - [Retaining walls, "On terrain, [beside a cutting or an embankment](#hillside-section)", By the m² of their face]
          - [Portals and abutments, "On terrain, [at both ends of each structure](#structure-ends)", Each]
          - ["Borrow, waste and haul", "On terrain, [by the mass haul](#mass-haul)", "By the m³, and by the m³ and km"]
          - [Track and land, Along the whole line, By the km]
          - [Your own items, "Stations, depots, signals or anything else that you list", As you price them]
    notes:
      - >-
        At the default prices and on level ground, a metre of tunnel is cheaper than a cutting from
        25 m deep, and a metre of bridge is cheaper than an embankment from 21 m high.
      - >-
        A marked tunnel that lies above the ground is still charged for its embankment. A marked
        bridge that lies below the ground is still charged for its cutting.
      - >-
        Without terrain, portals and abutments have no price, so a tunnel or a bridge may come out
        very short. **Also without terrain**, among the prices, measures every line as on terrain.
      - >-
        A stretch that is kept from an existing line needs no capital, and is neither renewed nor
        credited at the end. Its upkeep is charged as for a new one.
      - >-
        A cost that you type takes the place of the earthworks, structures and track. Your own items
        and the contingency are added to it.
      - >-
        In a study with services, new line that has no ground is priced for its track and its marked
        tunnels and bridge decks only. In a study without services, a line with more than 100 m of
        it has no construction cost until you type one.
    range: Stations, signals and electrification are priced only if you list them as items.
  services:
    title: Services
    about: >-
      A service is a train, what it carries each way, where it stops, and how often it runs. On each
      option it is simulated in both directions, each with its own load, and those two runs give its
      times, fuel and costs.

      Every engine comes back, so there are as many trains one way as the other. A number of trains
      that follows from a tonnage is a mean, and is not rounded.
    equations:
      net: 'n = \dfrac{Q}{w\,p\,D}'
      gross: 'n = \dfrac{G}{W\,D}'
      interval: 'n = \left\lfloor \dfrac{s}{i} \right\rfloor + 1'
      all-day: 'n = \dfrac{1440}{i}'
      divided: 'n = n_0\,k'
      total: 'N = \sum n'
    symbols:
      n: [trains a day each way, ""]
      N: [trains a day each way of all services, ""]
      Q: [net tonnes a year in the loaded direction, t]
      w: [wagons in a train, ""]
      p: [payload of a wagon, t]
      D: [working days in a year, ""]
      G: [gross tonnes a year in the direction that needs more trains, t]
      W: [load of a train in that direction, t]
      s: [time from the first departure to the last, min]
      i: [interval between trains, min]
      n_0: [trains a day that the service asks for, ""]
      k: [trains into which each is divided, ""]
    notes:
      - >-
        If the number of wagons is left out, a train has as many as the tonnage rating allows in both
        directions: loaded one way, and [empty](#empty-wagons) the other.
      - >-
        Gross tonnes with no wagon go in trains of the load that is given. Without one, or with a
        heaviest load, they go in trains of the rated load, up to that heaviest load. Unless you set
        it, that is three standard loads for each engine. In the lighter direction the trains run
        part loaded.
      - >-
        Helpers are none, on stretches that you give, wherever the load needs them, or wherever
        they are cheaper than more and lighter trains. That choice weighs a year's running, and the
        price of the fleet over its life if the fleet is bought.
      - >-
        A helper is in the run, so it shortens the time and burns fuel. It is paid for its time with
        the train, and for as long again to run back. The fuel for running back is not counted.
      - >-
        A train runs through every tunnel that is priced. Its load can therefore be less than the
        rating on the Haulage screen, which knows only the tunnels that the line marks.
      - >-
        A train that has no fuel defined is charged for its traction work as electricity.
    range: Each train has the line to itself. No time is added for waiting at crossings.
    source: Gradeline
  empty-wagons:
    title: Empty wagons
    about: >-
      An empty wagon is the same wagon at its tare: as long, with as many axles, and with as much
      air to push. A train of empties therefore resists more than a loaded train of the same mass.

      A wagon takes the resistance formula of the train's standard load, or the goods formula of the
      same source if that load is coaches. You can give it formulas of its own, loaded and empty.
    tables:
      - columns: [Formula when loaded, When empty]
        rows:
          - ["The handbook's or the Chinese standard's for loaded wagons", "The same source's for empty wagons."]
          - ["The general ones for Japanese wagons", "The handbook's for empty open wagons."]
          - ["Davis, modified Davis, Canadian National, Sauthoff, Wood", "The same formula, with the mass of an empty wagon."]
          - ["Any other that is given for each tonne, such as Strahl's", "The term in the square of the speed is multiplied by the loaded mass over the tare, so that the air resists as much. This is an estimate."]
    range: The starting resistance for each tonne is that of the loaded wagon.
    source: Gradeline
  cycle:
    title: Cycle
    about: >-
      The cycle is the time from one departure of a set to its next from the same end. It is the
      running and the dwell both ways, and a turnround at each end for loading, unloading or
      changing ends.
    equations:
      cycle: 'C = t_o + t_r + 2\,u'
    symbols:
      C: [cycle, min]
      t_o: [total time outbound, min]
      t_r: [total time on the return, min]
      u: [turnround at each end, min]
    range: No time is added for waiting at crossings.
    source: Gradeline
  fleet:
    title: Fleet
    about: >-
      A set is a whole train: its engines with their wagons or coaches, or its multiple units. A
      service needs enough sets to keep its departures going while each works through its cycle.

      Spares are a share on top, rounded up. Each service has sets of its own.
    equations:
      sets: 'S = \left\lceil \dfrac{n\,C}{60\,h} \right\rceil'
      interval: 'S = \left\lceil \dfrac{k\,C}{i} \right\rceil'
      short-day: 'S = \left\lceil n\,\left\lceil \dfrac{C}{1440} \right\rceil \right\rceil'
      total: 'T = \sum S'
    symbols:
      S: [sets in use, ""]
      T: [sets in use on all services, ""]
      n: [trains a day each way, ""]
      C: [cycle, min]
      h: [hours worked in a day, h]
      i: [interval between trains, min]
      k: ["trains that leave at each interval, which is 1 unless they are divided", ""]
    notes:
      - >-
        The first equation is for a number of trains or a tonnage, and the second for an even
        interval. The third takes its place if the day's last train leaves before the first set is
        back.
      - >-
        Helpers have a cycle of their own: their time with a train, and as long again to run back.
        Stretches that lie less than 2 km apart, in either direction, share their helpers. Others
        do not, nor do two services.
      - >-
        A load that is given in tonnes is priced as wagons of 80 t, or as coaches of 50 t. Both are
        estimates.
    source: Gradeline
  fleet-size:
    title: Engines, and the price of the fleet
    about: >-
      Each service needs its sets in use, its spare sets and any helpers. Their engines and their
      prices are added up over the services, for the traffic that each states.

      The price enters the costs only if the study counts the fleet as capital.
    equations:
      engines: 'E = \sum \left( e\,\left( S + R \right) + H \right)'
      price: 'K = \sum \left( P_s\,\left( S + R \right) + P_h\,H \right)'
    symbols:
      E: [engines and multiple units of all services, ""]
      K: [price of the fleet, money]
      e: [engines or units in a set, ""]
      S: [sets in use, ""]
      R: [spare sets, ""]
      H: ["helper engines, with their spares", ""]
      P_s: ["price of a set, with its wagons or coaches", money]
      P_h: [price of a helper, money]
    source: Gradeline
  capital:
    title: Capital, renewals and residual value
    about: >-
      Capital is the construction and the fleet. Construction is paid evenly over the years of
      building, from year 0. A set is bought in the year before the traffic first needs it, and is
      never sold.

      An asset is bought again, at the same cost, when its life ends within the study period. What
      is left of its life at the end is its residual value, in a straight line. One whose life ends
      with the period is not renewed, and is worth nothing.
    equations:
      capital: 'K = C + F'
      fleet: 'F = \sum \dfrac{q\,p}{10^6}'
      residual: 'V = A\,\dfrac{L - y}{L}'
    symbols:
      K: ["capital, not discounted", M]
      F: ["cost of the fleet, with its spares", M]
      V: [residual value of an asset, M]
      A: ["its cost, with any contingency", M]
      L: [its life, years]
      y: [its age at the end of the period, years]
    notes:
      - >-
        The life of the construction runs from the opening. The default lives are illustrative: 100
        years for earthworks, structures and a typed cost, 40 for track, and 30 for the fleet.
      - >-
        A study without services counts neither the fleet nor renewals nor a residual value, unless
        you choose to.
    range: Assets that lose their value evenly, and cost the same in real terms when renewed.
  years-trains:
    title: A year's trains
    about: >-
      A study that lists no services has a yearly tonnage of goods and a number of passenger trains.
      Gradeline costs those as two services. A steeper line has a lower tonnage rating, so it needs
      more trains for the same goods.

      Both [services](#services) run flat out, with the study's stops and speed limits. Tonnage means
      all that is hauled, including the wagons.
    notes:
      - >-
        Goods trains take the rated load, but no more than the heaviest goods load. Unless you set
        that, it is three standard loads for each engine, or the study's load if that is more. A
        multiple unit hauls no goods.
      - >-
        Passenger trains are the study's train with its load, or another class that you choose with
        its standard load. A passenger train that is over the rating is divided into several.
      - >-
        If a train's own load is over the rating, the service may take that load with helpers, and
        the cheaper way is the one that counts. Helpers that you set yourself are always used.
    source: Gradeline
  yearly-cost:
    title: Yearly cost
    about: >-
      The yearly cost is the upkeep of the line and the cost of the stated traffic. Each service is
      simulated in both directions, and its trips are added up for the year.

      Energy, train-hours, extra engine-hours and wear grow with the traffic. The upkeep of the track and
      the works does not. For a line without ground, the works are the tunnels and bridges that it
      marks.
    equations:
      cost: 'Y = U + T'
      upkeep: 'U = \dfrac{u\,L}{10^6} + \dfrac{w\,C_w}{100}'
      traffic: 'T = \sum \dfrac{q\,p}{10^6}'
    symbols:
      Y: [cost of a year of the stated traffic, M]
      u: [upkeep of one km of track a year, money]
      L: [length of the line, km]
      w: [upkeep of the works a year, "%"]
      C_w: ["cost of earthworks, tunnels and bridges", M]
    range: A line with room for every train.
  present-value:
    title: Present cost
    about: >-
      Every year's cost is discounted to year 0, in which building starts, and the years are added
      up. Each later year counts at its end. The study period is the years of operation, which
      follow those of building.

      In a ramp-up of n years, the traffic of the first year is 1/(n + 1) of that stated, and it
      rises by as much each year. Growth counts from the first year of operation. A service at an
      even interval keeps its trains, and only its passengers rise.
    equations:
      total: 'P = C + O'
      with-assets: 'P = K_p + O'
      capital: 'K_p = \sum \dfrac{C_t + F_t + R_t - V_t}{(1 + r)^t}'
      by-year: 'O = \sum f\,\dfrac{U + s\,T}{(1 + r)^t}'
      operation: 'O = a\,U + b\,T'
      steady: 'a = \dfrac{1 - (1 + r)^{-N}}{r}'
      growing: 'b = \dfrac{1 - (1 + g)^N / (1 + r)^N}{r - g}'
    symbols:
      C_t: [construction in year t, M]
      F_t: [fleet bought in year t, M]
      R_t: [renewals in year t, M]
      V_t: ["residual value, in the last year", M]
      f: [share of that year within the period]
      s: ["cost of that year's trains, as a share of T"]
    range: >-
      The first form of P is for a line built in year 0, with no fleet, renewals or residual value.
      The closed forms of a and b also need whole years, no ramp-up, and a rate r that is neither 0
      nor g.
  benefits:
    title: Time and carbon
    about: >-
      An option's benefits are the time that passengers save and the carbon dioxide that trains do
      not emit, against the baseline. A loss counts as a negative benefit.

      Time runs from departure to arrival, as the mean of both directions. Passengers ride from end
      to end, unless the service lists their journeys. A new passenger, whom only one of the two
      options attracts, counts half.
    equations:
      benefits: 'B = \sum \dfrac{H_t + G_t}{(1 + r)^t}'
      time: 'H = \sum \dfrac{n\,(m_b - m)\,v}{60 \cdot 10^6}'
      carbon: 'G = \dfrac{(e_b - e)\,p_c}{10^6}'
    symbols:
      B: [present value of the benefits, M]
      H_t: [value of the time saved in year t, M]
      G_t: [value of the carbon saved in year t, M]
      H: [value of the time saved in a year of the stated traffic, M]
      n: ["passengers a year, with half of the new ones"]
      m_b: [their time on the baseline, min]
      m: [their time on this option, min]
      v: [value of one passenger's hour, money]
      G: [value of the carbon saved in a year of the stated traffic, M]
      e_b: [carbon dioxide from the baseline's trains in a year, t]
      e: [that from this option's trains, t]
      p_c: [price of one tonne of it, money]
    notes:
      - >-
        Stops are matched by name. Two ends that match no name are taken to be the same place. If
        the options end at different stations, end to end means between the outermost that they share.
      - >-
        A journey that one of the two options does not offer is given no gain and no loss, and a
        caution names it. New passengers ride as the service's other passengers do.
      - >-
        The default carbon factors are illustrative: 2.68 kg a litre of oil, 2.4 kg a kilogram of
        coal, and 0.3 kg a kWh. Carbon has no price until you give it one.
    range: >-
      Fares, waiting time, the time of goods, traffic won from roads and the carbon of construction
      are not counted.
  net-present-value:
    title: Net present value and benefit-cost ratio
    about: >-
      The net present value is what an option gains on the baseline, with every year discounted. The
      best option is the one with the greatest. The benefit-cost ratio divides the benefits and the
      operating savings by the extra capital, with renewals and less the residual value.

      Conventions for the ratio differ between countries, and some set operating savings against
      the costs. The net present value is the same under them all. An option that needs no more
      capital than the baseline has no ratio.
    equations:
      value: 'W = B + S - E'
      ratio: 'z = \dfrac{B + S}{E}'
      saving: 'S = O_b - O'
      extra: 'E = K_p - K_b'
    symbols:
      W: [net present value, M]
      B: [present value of the benefits, M]
      S: [present value of the saving in operation, M]
      E: [present value of the extra capital, M]
      z: [benefit-cost ratio]
      O_b: [present value of the baseline's operation, M]
      K_b: ["present value of the baseline's capital and renewals, less its residual value", M]
    range: Options that carry the same traffic, over the same period.
  internal-rate:
    title: Internal rate of return
    about: >-
      The internal rate is the discount rate at which the net present value is 0. It is found by
      search, and can be checked by interpolating between two rates close to it.

      If the gains never change sign there is no such rate. If they change sign more than once
      there may be several: the one nearest to the discount rate is shown, and a caution lists them
      all. An option that saves first and pays later is the better one above its rate, not below.
    equations:
      rate: 'i = i_1 + (i_2 - i_1)\,\dfrac{W_1}{W_1 - W_2}'
      lower: 'W_1 = \sum \dfrac{g_t}{(1 + i_1 / 100)^t}'
      upper: 'W_2 = \sum \dfrac{g_t}{(1 + i_2 / 100)^t}'
    symbols:
      i: [internal rate of return, "%"]
      i_1: [a rate just below it, "%"]
      i_2: [a rate just above it, "%"]
      W_1: [net present value at the lower rate, M]
      W_2: [net present value at the higher rate, M]
    range: Rates from −99 % to 9,900 %. Two that lie within about 0.2 points of each other may be missed.
  cost-a-tonne:
    title: Cost a tonne
    about: >-
      The cost a tonne is the present cost of the whole option over its net tonnes, discounted at
      the same rate. It is the steady charge on each tonne that would just pay for everything.
    equations:
      cost: 'c = \dfrac{10^6\,P}{Q}'
      tonnes: 'Q = \sum \dfrac{q_t}{(1 + r)^t}'
    symbols:
      c: [cost of one net tonne, money]
      Q: [discounted net tonnes, t]
      q_t: [net tonnes carried in year t, t]
    range: >-
      Only services whose wagons give a payload have net tonnes. The costs of any others are
      included, and are not shared out.
  payback:
    title: Payback and break-even traffic
    about: >-
      An option that is dearer to open has paid back when its discounted savings and benefits have
      first made up the difference. The break-even traffic is that at which its net present value
      changes sign.

      The debt is worked out at the end of each year, and taken as falling evenly within the year in
      which it is cleared. Later purchases and renewals count, but no residual value does. Payback
      is looked for over 200 years, whatever the study period. For an option that is cheaper to open
      but dearer to work, the same time says when its saving is lost.

      At the break-even traffic, all services and their passengers are scaled together. Sets are
      bought whole, so there may be several such traffics, and the nearest to the study's is given.
    equations:
      debt: 'D_n = -\sum \dfrac{g_t}{(1 + r)^t}'
      payback: 'y = n + \dfrac{D_n}{D_n - D_m}'
    symbols:
      D_n: ["what is still owed n years after the opening, from all the years until then", M]
      D_m: ["what is owed a year later, which is 0 or less", M]
      n: [last year from the opening that ends with something owed]
      y: [payback from the opening, years]
    range: With a fleet to buy, the break-even is sought from 0.01 to 100 times the traffic.
  sensitivity:
    title: Which input matters most
    about: >-
      Each input in turn is set to the ends of its range, and every option is priced again. The
      bars show the lead of the best option over its nearest rival, or the present cost of an only
      option.

      A named case changes several inputs together in the same way. No train is run again, since
      prices, traffic and rates only rescale what has been simulated.
    notes:
      - >-
        Sets and helpers are counted again for each traffic. A service that takes helpers where
        they are cheaper chooses again at each price. A service at an even interval keeps its
        trains, and only its passengers change.
      - >-
        Tunnels and bridges stay where they are. If you type another price of tunnels, bridges or
        earthworks into the study, they are chosen again, so that result can differ.
      - >-
        A change in construction scales its items and their renewals, but not their upkeep. A change
        in the price of earthworks, tunnels or bridges scales the upkeep too.
      - >-
        The key `sensitivities` of `gradeline compare --costs` makes each assumption a quarter less
        and a quarter more, whatever its range.
    source: Gradeline
  switching-value:
    title: Switching value
    about: >-
      An input's switching value is the nearest value at which another option becomes the best,
      with all other inputs as stated. It is sought on each side of the study's own value.

      Prices and traffic are searched from 100 % less to 300 % more, or to the top of the range if
      that is higher. The discount rate is searched from 0 to 50 %, and growth from −20 to 20 %.
    notes:
      - >-
        Each side is cut into 30 steps, and the first step that ends with another option best is cut
        again until it is tiny. The figure shown is rounded away from the study's value.
      - >-
        Sets are bought whole, so a rival may lead only briefly as traffic grows. Worked in the same
        way, more traffic never needs a smaller fleet, which bounds the lead within a step. The twelve
        nearest steps that this leaves in doubt are cut again too, down to about 0.01 % of the traffic.
    range: For any other input, a rival that leads only within one of the first steps is missed.
    source: Gradeline
  joint-draws:
    title: How often each option is best
    about: >-
      All the inputs are drawn together 2,000 times, and every option is priced with the same
      draws. Each input has a triangular distribution, from its low value to its high, with its
      peak at the study's own.

      The inputs are independent of each other. Each option's construction is an input of its own,
      since different works do not overrun together, but options that build the same line share one.
    equations:
      below: 'x = l + \sqrt{-u\,l\,(h - l)}'
      above: 'x = h - \sqrt{(1 - u)\,h\,(h - l)}'
    symbols:
      x: ["change that is drawn, by the first equation if that is below 0", "%"]
      l: ["low end of the range, which is 0 or less", "%"]
      h: [high end of the range, "%"]
      u: ["share from 0 to 1, one from each of 2,000 equal bands"]
    notes:
      - >-
        The draws form a Latin hypercube with a fixed seed, so a study always gives the same result.
        Another seed would move a share by a percentage point or two.
      - >-
        Options within one unit of money of each other are counted as equal best, and not as best.
    range: It is only as good as the ranges. Those that you have not given are illustrative.
    source: Gradeline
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
      p_t: [price of 1 ‰ over one metre in the time that they lose, money]
      i: [outbound grade, ‰]
      i_0: [steepest grade that they climb at speed, ‰]
      r_0: [their running resistance, ‰]
    notes:
      - >-
        The cost of building includes its upkeep, and the air resistance in tunnels is priced too.
      - >-
        On terrain it also has the slope across the line, walls, portals and abutments. Within each
        grade the structures are the cheapest sequence, and a grade point is taken to be built in
        the way that is cheapest for that metre.
      - >-
        Borrow, waste and haul do not add up along the line. On terrain the grade points are
        therefore moved three more times, with earth priced by what one more m³ at each place would add to the last
        line's [mass haul](#mass-haul). The cheapest of the four is kept.
      - >-
        To keep the grades few, each change of grade also has a price. It must save as much as it
        would cost to dig a trench as wide as the formation, as long as the shortest grade, and 5 m
        deep. The trench is shallower if you allow grades shorter than 500 m.
    range: One ruling grade at a time. The lines that it finds are then judged by simulation.
    source: Gradeline; the grade work is Kuwahara's (1961)
  optimiser-search:
    title: How the optimiser searches
    about: >-
      For one ruling grade, the optimiser finds a rough line by dynamic programming, refines it, and
      then costs it by the full simulation. A train's load depends on the steepest place on the
      whole line, so its effect cannot be added up metre by metre. The search is therefore repeated
      for several ruling grades.

      If the existing line obeys the rules, it competes as it is, so the result is never dearer than
      it. Nothing in the search is random.
    tables:
      - columns: [Step, What it does]
        rows:
          - [Lattice, "Dynamic programming finds the best line on a lattice of places and heights. This settles the choices that small adjustments cannot reach, such as a tunnel against a summit."]
          - [Refining, "A second dynamic programme, whose state is a pair of grade points, refines that line with its vertical curves in place. It moves all the points together, in ever smaller steps, and removes or adds points wherever that saves money."]
          - [Judging, "The line is checked against the rules, and costed with [a year's trains](#years-trains)."]
    notes:
      - >-
        It tries your limit and five round grades below it, and goes lower still if the gentlest is
        the best.
      - >-
        It tries the grades half way between the best one and its neighbours.
      - >-
        It searches the best ruling grade twice more: once with the price of grades halved, and once
        with tunnels four times as dear.
      - >-
        If your limit is what holds the line back, the Design screen also tries two grades above it,
        for comparison.
      - >-
        If you list the grades to try, it searches those and your limit, in place of the round
        grades, the half-way ones and the two above the limit.
      - >-
        A stretch with its own ruling grade keeps it while the general grade is varied. If it is
        steeper than the general grade, each search is made twice, with and without the steeper
        grade, since only the full simulation shows what it costs in load or in helpers.
      - >-
        With services, each has its own prices of grades in each direction, from the train that it
        runs that way. A second then also costs its passengers' time and the sets that a longer
        cycle needs, and energy also costs its carbon. Lines are ranked by their present cost plus
        the present value of time and carbon. One on which a train is over its rating comes after
        all those on which none is.
      - >-
        Where an option keeps stretches of existing line, each stretch between them is searched
        as a line of its own, and joined to them by vertical curves that lie wholly in the new line.
    range: >-
      The result is the best line found, and is not proved to be the best possible. The simplified
      cost knows nothing of momentum, and the optimiser does not ease the grade in a tunnel. A
      station may end up in a tunnel, which gets a caution but no extra price.
    source: Gradeline
