title: Comparing lines
source: Gradeline
about: >-
  Every option is worked with the same settings. It has the same train too, unless it is given its own.
formulas:
  verdict:
    title: The verdict
    about: >-
      Where two or more options have a cost, the verdict names the one with the greatest net present
      value, and its margin over the next. It sets the best two of the others against the baseline: in
      time, in the cost of a year's working, and in capital, which is not discounted. Each has its
      benefit-cost ratio if that is above 0, and otherwise its net present value as a gain or a loss.

      Without costs, the verdict has five counts: equivalent length, simulated traction work, running
      time, tonnage rating and length. An option wins if it alone is best, or ties with the best, on all
      five. If none does, the verdict says which is best for what. Options within 0.5 % of each other
      tie, and a stall is the worst possible result.
    equations:
      gap: 'd = \dfrac{100\,\left|x_1 - x_2\right|}{x_1}'
    symbols:
      d: ["gap between two lines, which is a tie if 0.5 or less", "%"]
      x_1: [figure of the better line]
      x_2: ["figure of the other line, in the same unit"]
    notes:
      - >-
        Net present values within one unit of the currency are equal. An option with no cost is named and
        left out. If that is the baseline, the first option with a cost stands in for it.
      - >-
        The time in the verdict on money is that of the first service with passengers, or else of the
        first service: from end to end, as the mean of both directions. On Compare, a study with no
        services, or only one that has no passengers, takes the running time of the run that is shown.
      - Each margin on a count is measured against the next best option, which is named.
      - Tunnels and bridges are not counts, but the verdict says if the winner has more of either.
      - The rating does not count if any train is a multiple unit.
      - >-
        An equivalent length is in level line for its own train. So it does not count if the trains'
        resistances on the level differ by more than 0.5 %.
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
    range: Money is always of the traffic both ways.
    source: Gradeline, after Kuwahara (1961)
