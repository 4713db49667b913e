title: Forest railways and field tests
source: Fujibayashi and Kato
about: >-
  M. Fujibayashi and S. Kato's tests of 1950 to 1951 in the Tokyo University Forests, on 762 mm gauge.
symbols:
  w: [running resistance, kgf/t]
  w_c: [curve resistance, kgf/t]
  V: [speed, km/h]
  i: ["grade, positive uphill", ‰]
formulas:
  forest-trolley:
    title: Forest trolley, by speed
    about: >-
      The lines drawn through the towing tests of two trolleys. S is the steel bogie on ball bearings,
      and WC the wooden one on plain bearings.
    equations:
      steel: 'w_\text{S} = 3.7 + 0.7\,V'
      wooden: 'w_\text{WC} = \max(9.2 + 0.5\,V, 1.8\,V - 3.3)'
    symbols:
      w_\text{S}: [running resistance of the steel trolley, kgf/t]
      w_\text{WC}: [running resistance of the wooden trolley, kgf/t]
    range: 4 to 9 km/h for S, and 2 to 14 km/h for WC.
    example: {rule: s}
  curve-index:
    title: Curve index
    about: >-
      On a winding line, the resistance of a section goes with the number of its sharp curves and the
      share of its length that they take. By default a sharp curve is under 25 m in radius. The
      paper's α of 1.05 is on the low side.
    equations:
      resistance: 'w_c = \alpha\,\dfrac{1000\,n}{l}\,\dfrac{L_c}{l}'
    symbols:
      \alpha: [resistance for each unit of the index, kgf/t]
      n: [number of sharp curves in the section]
      l: [length of the section, m]
      L_c: [length of its sharp curves, m]
    range: Sections of 50 to 150 m, radii from 7.5 m and indices of 2 to 17, at about 5 km/h.
    example: {}
  protopapadakis-sliding:
    title: Protopapadakis, for any gauge
    about: >-
      The wheels of a rigid wheelbase slide as it goes round a curve. Their friction is 220 kgf/t on
      dry rail, which is the default.
    equations:
      resistance: 'w_c = \dfrac{f\,\left(e + \sqrt{e^2 + A^2}\right)}{2\,R}'
    symbols:
      f: [sliding friction, kgf/t]
      e: [gauge, m]
      A: [rigid wheelbase, m]
      R: [radius, m]
    range: Single curves. On the winding test line it fell short of what was measured.
    example: {gauge_m: 0.76, wheelbase_m: 0.65}
  coasting-test:
    title: Coasting test
    about: >-
      A vehicle rolls freely, and is timed over two short bases. The speed that it loses between them
      gives its resistance.

      In a run to a stop, the second speed is 0. If only the time to the stop is known, the rate of
      slowing is the first speed divided by that time.
    equations:
      resistance: 'w = \dfrac{1000\,(1 + \rho)}{9.81}\,\dfrac{v_1^2 - v_2^2}{2\,l} - i'
      timed-stop: 'w = \dfrac{1000\,(1 + \rho)}{9.81}\,\dfrac{v_1}{t} - i'
    symbols:
      \rho: ["allowance for rotating masses, which is 0 in the paper"]
      v_1: [speed over the first base, m/s]
      v_2: [speed over the second base, m/s]
      l: ["distance between the bases, or to the stop", m]
      t: [time to the stop, s]
    range: An error of 0.1 s moves the result by 2 to 6 kgf/t. On a curve it overstates w.
  towing-test:
    title: Towing and starting tests
    about: >-
      A vehicle is towed, and the pull is measured. The mean pull at a steady speed gives its running
      resistance, and the peak pull in a start gives its starting resistance.
    equations:
      resistance: 'w = \dfrac{T}{Q} - i'
    symbols:
      w: [running or starting resistance, kgf/t]
      T: [mean or peak pull, kgf]
      Q: [gross mass, t]
    range: A starting peak is a snatch load. It serves for couplings, not for ratings.
  fitted:
    title: Fitted to field tests
    about: >-
      The resistance is a + bV + cV² in kgf/t, with V in km/h. It is fitted by least squares to the
      runs that are kept.
    equations:
      resistance: 'w = a + b\,V + c\,V^2'
    symbols:
      a: [constant term, kgf/t]
      b: [term in the speed, kgf/t per km/h]
      c: [term in the square of the speed, kgf/t per (km/h)²]
    range: The speeds tested. Outside them it never falls under its value at the nearer end.
    source: Your own observations
    example: {a: 9.2, b: 0.5, from_kmh: 2, to_kmh: 10}
