"""What the parts of a screen are drawn from."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from core.diagram.equivalent import Equivalent
from core.display.units import UnitSystem
from core.running.simulate import Run
from core.study.comparison import Comparison
from core.study.study import Study
from pages.charts.ruler import Zoom
from pages.charts.sheet import Look


@dataclass(frozen=True)
class Scene:
    """Each result is computed when a part first asks for it, and shared with the others."""

    study: Study
    look: Look
    zoom: Zoom

    @property
    def units(self) -> UnitSystem:
        return self.look.units

    @cached_property
    def equivalent(self) -> Equivalent:
        return self.study.equivalent()

    @cached_property
    def run(self) -> Run:
        return self.study.run()

    @cached_property
    def comparison(self) -> Comparison:
        return self.study.comparison()


Part = Callable[[Scene], dict[str, Any]]  # gives the Dash properties of one element
