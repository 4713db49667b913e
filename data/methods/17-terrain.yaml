title: Terrain
source: Gradeline
about: How a line takes its ground, and the slope across it, from a grid of heights.
formulas:
  terrain-height:
    title: The ground from terrain
    about: >-
      The height at a place is interpolated between the centres of the four cells round it. A line is sampled
      at every half a cell, but no closer than 5 m and no further apart than 25 m.
    equations:
      height: 'z = (1 - u)\,(1 - v)\,z_1 + u\,(1 - v)\,z_2 + (1 - u)\,v\,z_3 + u\,v\,z_4'
    symbols:
      z: [height of the ground, m]
      u: [share of the way from the first column of centres to the second, ""]
      v: [share of the way from the first row of centres to the second, ""]
      z_1: [height in the first row and the first column, m]
      z_2: [height in the first row and the second column, m]
      z_3: [height in the second row and the first column, m]
      z_4: [height in the second row and the second column, m]
    notes:
      - >-
        A place in a void has no height. Beside a void or an edge, only the known cells are weighed. Along a line,
        a void of up to 300 m, or of three cells if that is more, is bridged by an even slope. At an end of the line,
        the nearest known ground is carried on level for up to 60 m, or two cells if that is more.
      - Heights are used as the file gives them. No geoid or other vertical datum is applied.
  cross-slope:
    title: Cross-slope
    about: >-
      The slope on each side of the line is measured square to it, over 20 m, which is about how far an
      earthwork reaches. It is positive where the ground rises away from the line.
    equations:
      slope: 'g = \dfrac{z_s - z}{20}'
    symbols:
      g: [cross-slope on one side, ""]
      z_s: [height of the ground 20 m to that side, m]
      z: [height of the ground on the centre line, m]
    notes:
      - Where the ground is not known on one side, the slope of the other side is taken to carry on.
