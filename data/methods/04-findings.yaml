title: Findings
source: Gradeline, after Kuwahara (1961)
about: >-
  Findings tell a designer what to improve first. They list where the line breaks its standard or the
  train's own limits, and then where it costs the most work or time.
symbols:
  L: ["cost, as a length of level line", m]
  r_0: [running resistance at the standard speed, kgf/t]
  V_0: [standard speed, km/h]
formulas:
  finding-rank:
    title: How findings are ranked
    about: >-
      Breaches come first, ranked by the share by which each is out. Costs follow, and each is given
      as a length of level line so that they can be compared.

      For work, that is the length that takes as much work, after anything that is won back. For lost
      time, it is the length that takes as long at the standard speed.
    equations:
      breach: 's = 1 - \dfrac{\min(x, x_l)}{\max(x, x_l)}'
    symbols:
      s: [share by which a breach is out]
      x: [figure that is found]
      x_l: ["its limit, in the same unit"]
    notes:
      - >-
        A train that is barred from the line is wholly out, so that breach comes first. So is a line
        that leaves the terrain, crosses an area to avoid, or has curves that overlap.
      - >-
        A limit that the figures cannot test is listed after the costs, as are priced areas and angles.
    range: Costs overlap, so they do not add up.
    source: Gradeline
  wasted-rise:
    title: Wasted rise
    findings: [wasted_rise]
    about: >-
      A grade that goes against the line's overall rise or fall adds a needless climb. It costs that
      climb, less what the fall returns. A descent returns no more than the running
      resistance, as the brakes take the rest.
    equations:
      cost: 'L = \dfrac{1000\,h\,(1 - s)}{r_0}'
      regained: 's = \sum \dfrac{\min(i, r_0)\,l}{1000\,h}'
    symbols:
      h: [height lost against the line's overall rise or fall, m]
      s: ["share that is won back, from 0 to 1"]
      i: ["each grade of the stretch, positive against the overall rise or fall", ‰]
      l: [length of that grade, m]
    range: >-
      Heights of 0.5 m or more, since less may be the noise of a survey. The stretch ends once the line
      has regained 0.5 m.
  longer-line:
    title: Needs a longer line
    findings: [too_steep]
    about: >-
      If the mean grade between two points is steeper than the ruling grade, no grading can mend it.
      The finding gives the extra length that the line needs to make that rise.

      The ruling grade is that of the line standard. Without one, it is the steepest on which the train
      holds the settled speed of its rating, which is 18 km/h by default.
    equations:
      length: 'L = \dfrac{1000\,h}{i_r} - l'
    symbols:
      L: [extra length of line, m]
      h: [rise between the two points, m]
      i_r: [ruling grade, ‰]
      l: [length between the two points, m]
    range: >-
      Ruling grades of 1 ‰ or more, and a rise at least 0.5 m over what the ruling grade would make.
      Curves are not allowed for.
  station-below-climb:
    title: Station below a climb, or in a sag
    findings: [below_climb, sag]
    about: >-
      A climb is dearest where the train must also gain speed, so stations belong on summits. A stop
      is found if the kilometre after it climbs more steeply than the running resistance, and the
      cost is that rise.

      It is in a sag if the kilometre before it falls more steeply than the running resistance too.
      The origin counts as a stop, and a leg that is shorter than a kilometre is taken whole.
    equations:
      cost: 'L = \dfrac{1000\,h}{r_0}'
    symbols:
      h: [rise in the kilometre after the stop, m]
    range: Rises of more than 0.5 m.
  lost-to-brakes:
    title: Lost to the brakes
    findings: [braking]
    about: >-
      On a down grade steeper than the running resistance, the brakes must hold the train to the
      standard speed. The finding is the work that they take on one descent.
    equations:
      cost: 'L = \dfrac{A_b}{r_0}'
      work: 'A_b = \sum (i - r_0)\,l'
    symbols:
      A_b: [work that the brakes take, kgf·m/t]
      i: ["each down grade that is steeper than r₀, as a positive number", ‰]
      l: [length of that grade, m]
    range: >-
      Descents that lose more than 0.5 m of height to the brakes. A gap of up to 500 m, such as a
      station, does not end one.
  curve-limit-cost:
    title: Curve limit
    findings: [curve_limit]
    about: >-
      A curve costs little work, but its speed limit costs time. The train is run flat out with the
      curves' limits and without them, and the difference is shared among the curves.

      A dip in the file's own speed limit counts if a curve there calls for it. If you have chosen no
      rule for curves, Gradeline tries the one that suits the train, and names it.
    equations:
      cost: 'L = \dfrac{(t_1 - t_0)\,V_0}{3.6}'
    symbols:
      t_1: ["time over the curve's share of the line, with the limits", s]
      t_0: ["time over the same stretch, without them", s]
    notes:
      - Two curves' shares meet where the train with the limits is least behind in speed.
      - >-
        The [JGR rule](#jgr-limits) suits 1,067 mm stock that has no cant deficiency of its own.
        The [rule by cant](#cant) suits any other.
    range: Losses of 0.5 s or more.
    source: Gradeline
  stop-cost:
    title: Cost of a stop
    findings: [stop]
    about: >-
      A stop costs the work and the time that running through that one station would save, on the
      standard speed curve. It is ranked by its work.

      The finding also says if the nearest stop is closer than the train needs to reach the standard
      speed and stop again.
    equations:
      cost: 'L = \dfrac{A_1 + A_2 - A_t}{r_0}'
      time: 't = t_1 + t_2 - t_t + d'
      spacing: 'S = \dfrac{V_0^2}{7.2}\,\left(\dfrac{1}{\alpha} + \dfrac{1}{\beta}\right)'
    symbols:
      A_1: ["work of starting, running and gaining speed on the leg before the stop", kgf·m/t]
      A_2: [that work on the leg after it, kgf·m/t]
      A_t: [that work on both as one leg, kgf·m/t]
      t: [time that the stop costs, s]
      t_1: [quick time of the leg before the stop, s]
      t_2: [quick time of the leg after it, s]
      t_t: [quick time of both as one leg, s]
      d: [dwell, s]
      S: [least spacing of stops for the standard speed, m]
      \alpha: [standard acceleration, km/h/s]
      \beta: [standard rate of braking, km/h/s]
  corrected-findings:
    title: Findings, corrected for momentum and coasting
    about: >-
      Findings are sized and ranked by the plain diagram. One also gives its corrected size if the
      correction wins back a quarter of it or more, or if a lesser finding then costs more.

      A descent that is lost to the brakes, or a needless fall, is credited with the momentum that is won
      on it. A needless climb is credited with that of the descents that end within 1 km before it, on the
      same leg. A stop is credited with the coast into it.
    range: No finding is corrected below nothing, and none is corrected if the train stalls.
    source: Gradeline
  line-standard:
    title: The line standard
    about: >-
      A line standard is a set of limits that the line is checked against: either your own, or a
      class from the handbook of the Japanese Government Railways (JGR). A limit that is left blank
      is not checked.

      The handbook sets no limits for grades in stations or for vertical curves, so every class uses
      Gradeline's estimates for those.
    source: JGR handbook (about 1940)
  grade-breach:
    title: Grade too steep
    findings: [grade]
    about: >-
      A grade breaks the standard if, with the allowance for its curve, it is steeper than the limit.
      It is checked whether it rises or falls.
    equations:
      grade: 'i_c = \left|i\right| + \dfrac{k}{R}'
    symbols:
      i_c: [grade that is set against the limit, ‰]
      i: [grade, ‰]
      k: [the standard's allowance for curves, ‰·m]
      R: [radius, m]
    range: >-
      An excess of up to 0.05 ‰ is taken as rounding. Steep places up to 500 m apart are one breach,
      which gives the worst of them.
    source: JGR handbook (about 1940)
  radius-breach:
    title: Curve too sharp
    findings: [radius]
    about: A curve breaks the standard if its least radius is under the limit.
    equations:
      margin: 'm = R - R_l'
    symbols:
      m: ["margin, which is a breach if under −0.5", m]
      R: [least radius of the curve, m]
      R_l: [least radius that the standard allows, m]
    source: JGR handbook (about 1940)
  station-breach:
    title: Grade or curve in a station
    findings: [station_grade, station_radius]
    about: >-
      A station has stricter limits than open line. They apply over the standard's length of a station,
      centred on its chainage, or at that one point if the standard gives no length.
    equations:
      grade: 'm_i = i_l - \left|i\right|'
      radius: 'm_R = R - R_l'
    symbols:
      m_i: ["margin of grade, which is a breach if under −0.05", ‰]
      i_l: [steepest grade allowed in a station, ‰]
      i: [steepest grade within the station, ‰]
      m_R: ["margin of radius, which is a breach if under −0.5", m]
      R: [least radius within the station, m]
      R_l: [least radius allowed in a station, m]
    range: Every station, whether the train stops there or not.
    source: Gradeline, after the JGR handbook (about 1940)
  vertical-curve-breach:
    title: Vertical curve too sharp, or missing
    findings: [vertical_curve, no_curve]
    about: >-
      A vertical curve breaks the standard if its radius is under the limit. A change of grade that has
      no curve breaks it if the change is greater than the standard allows without one.

      If the file has no vertical curves at all, that is one finding, at the greatest change.
    equations:
      radius: 'R_v = \dfrac{1000\,l}{c}'
      change: 'c = \left|i_2 - i_1\right|'
    symbols:
      R_v: [radius of the vertical curve, m]
      l: [length of the vertical curve, m]
      c: [change of grade, ‰]
      i_1: [grade before the change, ‰]
      i_2: [grade after the change, ‰]
    range: A radius up to 0.5 % short, or a change up to 0.05 ‰ over, is taken as rounding.
    source: Gradeline
  train-against-line:
    title: The train against the line
    findings: [engine_radius, axle_load, no_axle_load, barred, rail_speed]
    about: >-
      No curve may be sharper than the least radius of any engine in the train, with or without
      a line standard. The heaviest axle of the engines may not carry more than the
      standard allows. Where the standard's rail is of 30 kg/m or less, a class may be barred or held
      to a speed.

      A breach is a finding and a caution on the run. It changes no result, so a run that is too fast
      for the rails is not slowed.
    equations:
      radius: 'm_R = R - R_e'
      axle: 'm_Q = Q_s - Q'
      rail: 'm_V = V_r - V'
    symbols:
      m_R: ["margin of radius, which is a breach if under −0.5", m]
      m_Q: ["margin of axle load, which is a breach if under −0.005", t]
      m_V: ["margin of speed, which is a breach if under −0.05", km/h]
      R: [radius of the curve, m]
      R_e: [least radius of the engine, m]
      Q: [load on the heaviest axle, t]
      Q_s: [greatest axle load of the standard, t]
      V: [speed of the run, km/h]
      V_r: [speed of the engine on light rails, km/h]
    range: The classes take the handbook's ordinary axle loads. Where the line calls for it, it allows
      18 t on class A, 16 t on class B and 15 t on class C. The first of these can be chosen as a
      class. Wagons and coaches are not checked.
    source: JGR handbook (about 1940)
  transition-length:
    title: Length of a transition
    findings: [transition, no_transitions]
    about: >-
      A transition must be at least a given multiple of the change of cant along it. A line does not
      give its cant, so each curve is taken to be canted for the standard speed, or for the train's top
      speed or the line's limit if that is lower.

      A line that is given with no transitions at all is not in breach, since its file may only leave
      them out. One finding says so, and gives the longest that is needed.
    equations:
      cant: 'c = \min\left(\dfrac{G\,V^2}{127\,R},\ c_m\right)'
      length: 'l = \dfrac{n\,\left|c_2 - c_1\right|}{1000}'
    symbols:
      c: [cant, mm]
      G: [gauge of the train, mm]
      R: [radius, m]
      V: [speed that the curve is canted for, km/h]
      c_m: [most cant that a curve is given, mm]
      l: [least length of the transition, m]
      n: [multiple that the standard asks for]
      c_1: [cant at its start, mm]
      c_2: [cant at its end, mm]
    range: The handbook cants a curve for the mean speed of the trains. On a line with no coordinates
      the hand of a curve is not known, so a reverse curve with no transition is taken to need only the
      difference of its cants. A shortfall of up to 0.5 m is taken as rounding.
    source: JGR handbook (about 1940)
  area-crossing:
    title: Crossing an area
    findings: [avoided_area, priced_area]
    about: >-
      A line crosses an area wherever its centre line lies inside the outline and outside any hole.
      Crossing an area to avoid is a breach, even in tunnel or on a bridge.

      In a priced area, new line pays for a strip of land of one width, except where it is in tunnel.
      That is an item of construction, besides the price of track and land that every kilometre pays.
    equations:
      land: 'C = w\,\sum p\,l'
    symbols:
      C: [cost of the land]
      w: [width of the land that is taken, m]
      p: ["price of a square metre; where areas overlap, the highest"]
      l: ["length of new line at that price, in the open", m]
    range: >-
      The strip does not widen with the earthworks, and one that only grazes an area pays nothing.
      Outlines are simplified by up to 1 m. A crossing of under 0.5 m is not listed.
    source: Gradeline
  curves-overlap:
    title: Curves that overlap
    findings: [curves_overlap, long_transitions]
    about: >-
      Two curves overlap if their tangents together are longer than the leg between their points of
      intersection. The points keep the radii that were given, but until there is room the line is laid
      with both curves shrunk in proportion, and every figure is of that line.

      A curve that turns too little for its two transitions has them shortened until they meet.
    equations:
      excess: 'e = T_1 + T_2 - l'
      radius: 'R_u = \dfrac{R\,l}{T_1 + T_2}'
    symbols:
      e: [length by which the curves overlap, m]
      T_1: [tangent of the first curve, m]
      T_2: [tangent of the second curve, m]
      l: [length of the leg, m]
      R_u: [radius that is used for now, m]
      R: [radius that was given, m]
    range: >-
      A curve that lacks room on both of its legs is shrunk for the worse. An overlap of up to 0.01 m
      is taken as rounding.
    source: Gradeline
  angle-point:
    title: An angle with no curve
    findings: [angle_point]
    about: >-
      At an angle point the bearing jumps, with no curve. Files of early designs often have them. The
      line keeps the angle so that it lies in the right place, but a train feels nothing there: it adds
      no resistance and sets no speed limit.
    range: A jump of under 0.05° is taken as rounding.
    source: Gradeline
  off-terrain:
    title: Off the terrain
    findings: [off_terrain]
    about: >-
      A line takes its ground from the terrain only if the terrain has heights all along it, but for
      short voids. The finding gives each stretch that lies outside the terrain or, if there is none,
      each void that is too long to be bridged.
    range: The ends of a stretch are found to within the spacing of the samples of the ground.
    source: Gradeline
