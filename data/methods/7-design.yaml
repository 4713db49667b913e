title: Earthworks and whole-life cost
source: Gradeline
about: The usual formulas of estimating. Lengths are in m. The default prices and traffic are
  illustrative.
formulas:
  cross-section:
    title: Cut and fill
    tex: 'A = d\,(B + s\,d) \qquad V = \int A\,dx'
    where: d is the depth of cut or the height of fill, B the formation width, and s the side slope,
      across for each one up.
    range: Ground that is level across the line. A tunnel or a bridge takes over where it is cheaper.
  present-value:
    title: Present value
    tex: 'P = C + \sum_{t=1}^{N} \dfrac{U + T\,(1 + g)^{t-1}}{(1 + r)^t}'
    where: C is construction, U the yearly upkeep, and T the first year's energy, train-hours,
      helpers and wear. g is the growth of traffic, r the discount rate, and N the years.
    range: A line with room for every train, paid for at once.
  grade-price:
    title: What the search minimises
    tex: '\sum \Bigl( c(d) + \sum_{\pm} \bigl[ p\,\max(\pm i, -r_0) + q\,\max(\pm i, i_0) \bigr] \Bigr)\,l'
    where: c(d) is the cheapest way to build a metre at depth d. p prices the grade work of all
      trains in one direction, and q the time that they lose above i₀, the steepest grade that they
      climb at speed.
    range: One ruling grade at a time. The lines that it finds are then judged by simulation.
    source: The grade work is Kuwahara's (1961)
