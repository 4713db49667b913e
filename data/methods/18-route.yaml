title: A route on the map
source: Gradeline
about: How a route is laid out from its points, and what follows when one of them is moved.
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
