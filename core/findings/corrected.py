"""What the correction for momentum and coasting takes off each finding."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from itertools import groupby

from core.diagram.correction import Correction
from core.diagram.equivalent import Diagram
from core.findings.finding import Finding

MAX_RUN_IN_M = 1000.0  # from the foot of a descent to a climb that its momentum is credited to


def with_correction(findings: Sequence[Finding], diagram: Diagram) -> list[Finding]:
    """Note its corrected size on each finding that is a cost.

    Its figures gain `corrected_m`, and `overtaken_by`: how many findings of a smaller plain size
    have a greater corrected one. Sizes and order stay those of the plain diagram.
    """
    if diagram.correction is None:
        return list(findings)
    costs = [i for i, finding in enumerate(findings) if not finding.is_breach]
    won_back = _Credits(diagram, diagram.correction, findings)
    corrected_m = {i: findings[i].weight - won_back.level_m(findings[i]) for i in costs}

    def plain_m(i: int) -> float:
        return round(findings[i].weight, 6)

    noted = list(findings)
    lesser_m: list[float] = []  # the corrected sizes of the findings that rank lower, in order
    for _, group in groupby(sorted(costs, key=plain_m), plain_m):
        equals = list(group)
        for i in equals:
            overtaken_by = len(lesser_m) - bisect_right(lesser_m, corrected_m[i] + 1e-6)
            more = {"corrected_m": corrected_m[i], "overtaken_by": overtaken_by}
            noted[i] = findings[i]._replace(figures=findings[i].figures | more)
        for i in equals:
            insort(lesser_m, corrected_m[i])
    return noted


class _Credits:
    """The descents and coasts of a correction, looked up by place."""

    def __init__(
        self, diagram: Diagram, correction: Correction, findings: Sequence[Finding]
    ) -> None:
        self._running_permille = diagram.standard.running_permille
        self._descents = correction.descents
        self._feet_m = [descent.to_m for descent in correction.descents]
        self._stops_m: list[float] = diagram.legs.ends_m.tolist()
        self._coast_into = {
            bisect_left(self._stops_m, coast.to_m - 1e-6): coast.credit
            for coast in correction.coasts
        }
        summits_m = [finding.to_m for finding in findings if finding.kind == "wasted_rise"]
        self._fresh_starts_m = sorted(self._stops_m + summits_m)

    def level_m(self, finding: Finding) -> float:
        """What is won back of a finding, as level line."""
        return min(self._work(finding) / self._running_permille, max(finding.weight, 0))

    def _work(self, finding: Finding) -> float:
        if finding.kind == "stop":
            return self._coast_into.get(bisect_right(self._stops_m, finding.from_m), 0.0)
        if finding.kind == "wasted_rise" and finding.figures["height_m"] > 0:
            # A needless climb is helped by the descent that leads into it.
            before = bisect_right(self._fresh_starts_m, finding.from_m + 1e-6) - 1
            from_m = max(self._fresh_starts_m[before], finding.from_m - MAX_RUN_IN_M)
            return self._momentum(from_m, finding.from_m)
        if finding.kind in ("wasted_rise", "braking"):
            return self._momentum(finding.from_m, finding.to_m)
        return 0.0

    def _momentum(self, from_m: float, to_m: float) -> float:
        """The credit of the descents that end after one place, and no later than the other."""
        first, after_last = (bisect_right(self._feet_m, at_m + 1e-6) for at_m in (from_m, to_m))
        return sum(descent.credit for descent in self._descents[first:after_last])
