title: The line
source: Gradeline
about: The figures of a line that need no train.
symbols:
  h_1: [height of the foot, m]
  h_2: [height of the top, m]
formulas:
  line-length:
    title: Length
    about: The length is measured on the map, from the first chainage to the last. What the
      chainage skips at a break is left out, and what it repeats is counted.
    equations:
      length: 'L = \dfrac{c_2 - c_1 - j}{1000}'
    symbols:
      L: [length, km]
      c_1: [chainage at the end from which it counts up, m]
      c_2: [chainage at the end to which it counts up, m]
      j: [net jump at chainage breaks, m]
  rise-and-fall:
    title: Rise and fall
    about: The rise is the sum of all climbs from start to end, and the fall that of all descents.
      Both follow the rail, so a vertical curve takes a little off a crest or a sag.
    equations:
      rise: 'H_u = \sum (h_2 - h_1)'
      fall: 'H_d = \sum (h_2 - h_1)'
    symbols:
      H_u: [rise, m]
      H_d: [fall, m]
  steepest-grade:
    title: Steepest grade
    about: The steepest grade is that between two neighbouring grade points, up or down, however
      short it is.
    equations:
      grade: 'i = \dfrac{1000\,h}{l}'
    symbols:
      i: [grade, ‰]
      h: [difference in height, m]
      l: [length of the grade, m]
  standard-grade:
    title: Standard grade
    about: >-
      The standard grade is the steepest mean climb over any 1 km, or over the whole line or leg if that is
      shorter.
    equations:
      grade: 'i_s = \dfrac{1000\,(h_2 - h_1)}{l}'
    symbols:
      i_s: [standard grade, ‰]
      l: ["1,000, or the length of a shorter line or leg", m]
    source: Kuwahara (1961)
  curves-fitted-to-a-trace:
    title: Curves fitted to a trace
    about: A track or a line drawn on a map gets straights and arcs that meet without an angle, fitted
      to its points by least squares. The radii are estimates.
    equations:
      cost: 'J = \sum \left(\dfrac{d}{e}\right)^2 + 900\,\sum \dfrac{l}{R^2}'
    symbols:
      J: [cost of a plan, ""]
      d: [offset of a point from the plan, m]
      e: [standard error of that point, m]
      l: [length of an arc, m]
      R: [its radius, m]
    notes:
      - Points that lie close together are first averaged, and any that leave the line and come straight
        back are dropped.
      - The standard error comes from how far each four points are from one circle. It is larger at a
        corner between long sides, which a curve must cut.
      - The fit starts with an arc for every point or two. Two arcs become one, or an arc becomes a
        straight, wherever that is estimated to add less than 16 to the cost.
      - The factors 900 m and 16 are Gradeline's own. The first prefers the gentler of two curves that fit
        alike.
