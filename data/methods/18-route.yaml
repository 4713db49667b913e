title: A route on the map
source: Gradeline
about: How a route is laid out from its points, what follows when one is moved, and how routes are found.
formulas:
  point-of-intersection:
    title: The curve at a point of intersection
    about: >-
      Each point between the ends has a circular arc, with a clothoid of the same length at each side.
      The clothoids shift the arc inwards, which lengthens the tangent.
    equations:
      angle: '\theta = \dfrac{L}{2\,R}'
      shift: 'p = y - R\,(1 - \cos\theta)'
      offset: 'k = x - R\,\sin\theta'
      tangent: 'T = (R + p)\,\tan\dfrac{\Delta}{2} + k'
      length: 'C = R\,\Delta + L'
    symbols:
      \theta: [turn of one transition, rad]
      L: [length of one transition, m]
      R: [radius, m]
      p: [inward shift of the arc, m]
      k: [distance along the tangent to the shifted arc's start, m]
      x: [end of the clothoid along the tangent, m]
      y: [end of the clothoid off the tangent, m]
      T: [tangent length, m]
      \Delta: [deflection, rad]
      C: [length of the whole curve, m]
    notes:
      - >-
        The clothoid's end is found by Gauss's quadrature, and agrees with Fresnel's integrals to a
        thousandth of a millimetre. R 400, L 80 and 60° give a tangent of 271.312 m and a curve of 498.879 m.
      - >-
        A new point gets a radius of 800 m, or the line standard's least if that is larger. If there is
        no room for that, it gets the largest round radius that fits, down to the least. Each transition is
        a tenth of the radius, up to 150 m, and less in a slight bend.
    range: >-
      A deflection of up to 179°, so a horseshoe takes two points or more. Lengths are those of the map's
      grid, which is within 0.3 % of the ground.
    source: The usual layout of a spiral curve
  quick-grades:
    title: The grades that follow a drag
    about: >-
      At each move the grades are fitted again, under Design's rules and at its prices. The search is a
      quick form of the optimiser's, and its line costs a little more over the whole period.
    tables:
      - columns: [Step, What it does]
        rows:
          - [Rough lines, "Dynamic programming on coarse levels finds a line under your ruling grade, and under each gentler round grade until two in a row are dearer, or one is by 6 %. Each is costed with the trains that a long climb on its grade would need."]
          - [Fitting, "The line at your limit is fitted again on fine levels, in a band about it, which follows the line if it holds it back. So is the cheapest gentler one, if it promised to cost less."]
          - [Judging, "A line that breaks a rule is mended by the optimiser's refining. If there are two lines, the simulation chooses."]
    notes:
      - >-
        The ends keep their depth under the ground. Stations and heights to keep remember their places on
        the map, and go to where the line passes nearest. A marked tunnel or bridge is left behind if the line
        moves over 30 m from it, and a kept stretch that is moved becomes new line.
      - >-
        If no grades can meet the rules, the line gets one even grade, and a caution says why.
    range: >-
      The search does not see portals, abutments or haul, though the figures include them. A line with kept
      stretches is fitted at your ruling grade only.
    source: Gradeline
  route-search:
    title: The search for routes
    about: >-
      The search minimises the present cost of building and working the line, at Design's prices. It finds
      corridors on a lattice of places and heights, draws straights and curves along each, and then judges
      every result by the full simulation.
    equations:
      metre: 'c = w + p + g + k'
    symbols:
      c: [present cost of a metre of route, a metre]
      w: ["works, by the rail's depth and the ground's slope across the line; and land", a metre]
      p: ["track, upkeep, and the trains that the ruling grade needs", a metre]
      g: ["Kuwahara's grade work, and the time lost in climbing", a metre]
      k: ["his curve work, and the time lost under a curve's limit", a metre]
    tables:
      - columns: [Step, What it does]
        rows:
          - [Lattice, "A state is a cell, one of 16 headings and a level. A step is about three cells long, climbs no more than the ruling grade, and turns no more than the least radius allows. The least cost to every state is exact."]
          - [Ruling grade, "A coarse lattice is searched at your limit, and at each gentler round grade until two in a row are dearer, or one is by 8 %. Heavy traffic therefore buys a gentler line."]
          - [Corridors, "The whole site is searched from both ends. The two costs add up to that of the best line through each place, which the map shades. A corridor is a line that is the best through a long run of its own places. If there are too few, or one is 6 % dearer than the one before, more are tried by a surcharge on land near the routes found."]
          - [Bands, "Each corridor is searched again in a band, on cells half as large, down to 70 m."]
          - [Plan, "The path's corners become points of intersection. Simulated annealing moves, adds and removes them, and tries round radii. Each change is priced on the best grades of the whole line. A curve must save as much as 28 m of tunnel cost."]
          - [Grades, "Design's searches fit the grade line. Where a tunnel is too long, a bridge too high or a crossing too close, heights to keep are added and it is fitted again."]
          - [Judging, "A route that breaks any rule is dropped. The rest are priced in full, with their trains run over them, and ranked."]
    notes:
      - >-
        The lattice covers an ellipse round the ends, which holds every line up to 1.6 times as long as the straight one, or longer if
        the rise needs it. If nothing gets through, it is made twice and then four times as large. Its
        axis joins the ends, so turning the terrain hardly changes the result.
      - >-
        While searching, portals and abutments are spread over a tunnel of 800 m and a bridge of 250 m, and half of
        the earth is taken to be wasted or borrowed. These are estimates. A route's own figures have none of them.
      - >-
        Two parts of a route need their clearance wherever they are within 4 m of overlapping in plan. The bridge
        that carries one over the other is priced only if the embankment there would cost more.
      - >-
        Advice on which rule to relax is found by bisection over round values, with the search's own first step.
        So a route is certain to be found with the value that it gives, and may be with a tighter one.
    range: >-
      It does not prove that no cheaper route exists. It sees neither momentum nor the steps in a fleet's
      size until it judges a route. The shading is from cells some hundreds of metres wide.
    source: Gradeline; simulated annealing after Kirkpatrick, Gelatt and Vecchi (1983)
  cut-and-fill:
    title: The earth that is moved
    about: >-
      The earth that is moved is all that is dug in cuttings and all that is placed in embankments. What
      comes out of tunnels is not counted.
    equations:
      volume: 'V = \dfrac{V_c + V_f}{10^6}'
    symbols:
      V: [cut and fill, M m³]
      V_c: [cut, m³]
      V_f: [fill, m³]
    source: Gradeline
