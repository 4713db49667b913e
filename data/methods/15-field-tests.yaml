title: Fitting a field test
source: Common practice
about: Each run of a field test gives one speed and one resistance. A formula is fitted to the runs
  that are kept.
symbols:
  n: [number of runs that are kept]
  w: [resistance in one run, kgf/t]
formulas:
  runs-kept:
    title: Runs kept
    about: A test starts with the runs of its most tested vehicle, on straight track if there are any.
      You can leave out any run, or take it back. None is left out for being far from the others.
    equations:
      kept: 'n = N - n_o'
    symbols:
      N: [number of runs in the test]
      n_o: [number that are left out]
    source: Gradeline's rule
  least-squares:
    title: Least squares
    about: The terms of a + bV + cV² are those that make the sum of the squared residuals least. They
      satisfy these equations, in which x, y and z are how far a run's V, w and V² lie from their means.
    equations:
      mean: 'a = \sum \dfrac{w}{n}'
      line-constant: 'a = w_m - b\,V_m'
      line-slope: 'b = \dfrac{S_{xy}}{S_{xx}}'
      curve-constant: 'a = w_m - b\,V_m - c\,Z_m'
      curve-slope: 'b = \dfrac{S_{xy} - c\,S_{xz}}{S_{xx}}'
      curve-square: 'c = \dfrac{S_{xx}\,S_{yz} - S_{xz}\,S_{xy}}{S_{xx}\,S_{zz} - S_{xz}^2}'
    symbols:
      a: [constant term, kgf/t]
      b: [term in the speed, kgf/t per km/h]
      c: [term in the square of the speed, kgf/t per (km/h)²]
      w_m: [mean resistance of the runs, kgf/t]
      V_m: [their mean speed, km/h]
      Z_m: [mean of the squares of their speeds, (km/h)²]
      S_{xx}: [sum of x², (km/h)²]
      S_{xy}: [sum of x·y, kgf/t·km/h]
      S_{xz}: [sum of x·z, (km/h)³]
      S_{yz}: [sum of y·z, kgf/t·(km/h)²]
      S_{zz}: [sum of z², (km/h)⁴]
    range: The runs must have at least as many different speeds as the formula has terms.
  scatter:
    title: Scatter about the fit
    about: The scatter is the standard deviation of the runs that are kept about the fitted formula.
      Each term of the formula takes one degree of freedom.
    equations:
      scatter: 's = \sqrt{\dfrac{S}{n - k}}'
      squares: 'S = \sum (w - w_f)^2'
    symbols:
      s: [scatter, kgf/t]
      S: [sum of the squared residuals, (kgf/t)²]
      k: [number of terms in the formula]
      w_f: [resistance by the formula at that run's speed, kgf/t]
    range: It needs more runs than terms.
