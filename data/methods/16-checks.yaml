title: Checks
source: Gradeline
about: How the results are held against figures that others have published.
formulas:
  agreement:
    title: Agreement with published figures
    about: Each published figure is worked again by the code that draws a study. It agrees if the
      two differ by no more than the tolerance of its group.
    equations:
      count: 'n = \sum (p - f)'
    symbols:
      n: [figures that agree]
      p: [published figures in the group]
      f: [those that are not reproduced]
    range: Every figure counts once, so one long table can outweigh many worked examples.
