"""All the rules of one search together: those of the whole line, and those of its stretches."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from core.design.capital import Scheme
from core.design.new_stretches import NewStretch, new_stretches
from core.design.rules import GradeLimits, HeightBound, allowed_grades
from core.design.stretch_grades import StretchGrade, ruling_grades
from core.line.alignment import Alignment
from core.line.series import Steps
from core.settings.design_rules import DesignRules
from core.train.train import Train


@dataclass(frozen=True, eq=False)
class Constraints:
    """`trains` give the allowance for curves, unless the rules do."""

    rules: DesignRules
    trains: Sequence[Train]
    bounds: Sequence[HeightBound] = ()
    stretch_grades: Sequence[StretchGrade] = ()
    scheme: Scheme = field(default_factory=Scheme)

    def ruling_grades(self, line: Alignment) -> tuple[Steps, Steps]:
        return ruling_grades(line, self.rules, self.stretch_grades)

    def steeper_ruling_grade(self, line: Alignment) -> Steps:
        out, back = self.ruling_grades(line)
        return Steps(out.edges_m, np.maximum(out.values, back.values))

    def allowed_grades(self, line: Alignment) -> GradeLimits:
        return allowed_grades(line, self.trains, self.rules, self.stretch_grades)

    def new_stretches(self, line: Alignment) -> list[NewStretch]:
        steepest_permille = float(self.steeper_ruling_grade(line).values.max())
        return new_stretches(line, self.scheme, self.rules.vertical_radius_m, steepest_permille)

    def ruled(self, line: Alignment) -> Steps:
        """1 where the rules hold, and 0 where the line is kept as it is."""
        ends_m = [stretch.ruled_m for stretch in self.new_stretches(line)]
        values = np.tile([1.0, 0.0], len(ends_m))
        return Steps.from_changes(np.ravel(ends_m), values, line.length_m, 0)
