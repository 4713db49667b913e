title: Comparing lines
source: Gradeline
about: All the alternatives are worked with the same train and the same settings.
formulas:
  verdict:
    title: The verdict
    about: >-
      The verdict has five counts: equivalent length, simulated traction work, running time, tonnage
      rating and length. A line wins if it alone is best, or ties with the best, on every count. If no
      line does, the verdict says which is best for what.

      Lines within 0.5 % of each other tie, and a stall is the worst possible result. Money is not
      counted.
    equations:
      gap: 'd = \dfrac{100\,\left|x_1 - x_2\right|}{x_1}'
    symbols:
      d: ["gap between two lines, which is a tie if 0.5 or less", "%"]
      x_1: [figure of the better line]
      x_2: ["figure of the other line, in the same unit"]
    notes:
      - Each margin is measured against the next best line, which is named.
      - A multiple unit is not judged by its rating.
      - >-
        Time and work count only if every run covers its whole line, or if all run between the same two
        chainages.
      - >-
        If the lines' net climbs differ by more than 20 m, the verdict warns that they may not join the
        same places.
      - A stall in the direction that is not run is mentioned.
      - >-
        The plain equivalent length counts. The verdict says if the
        [correction for momentum and coasting](#corrected-length) makes any two lines change places, tie,
        or cease to tie. A line on which the train stalls has no corrected length, and is left out of that.
  judged-direction:
    title: The direction that counts
    about: >-
      Lines are judged on both directions, unless you choose one. A line may be far better one way than
      the other, which matters if the loads go only one way, or if it is to be one track of two.
    tables:
      - columns: [Figure, Both ways, One direction]
        rows:
          - ["Equivalent length, work and fuel", The mean of the two, That direction's]
          - [Running time and traction work, The direction that is run, That direction's]
          - [Tonnage rating, The lower of the two, That direction's]
    range: Whole-life cost is always of the traffic both ways.
    source: Gradeline, after Kuwahara (1961)
