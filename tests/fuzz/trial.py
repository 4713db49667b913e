"""What must hold for any file at all: it is refused in words, or its study can be used."""

import base64
from contextlib import suppress

import app
from app import registry
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.study.example import example_study
from pages.charts.palette import LIGHT
from pages.charts.stacked import ChartStyle
from pages.runtime.context import RenderContext
from pages.server.state import save, store

HEADLINES = ("resistance-summary", "running-summary")


def drop(name, content, parts=HEADLINES):
    """Gives the refusal, if there is one. Any other error of a reader or a screen is raised."""
    upload = {"name": name, "data_url": f"data:,{base64.b64encode(content).decode()}"}
    with app.server.test_request_context("/_study", method="POST"):
        try:
            study = store().open(
                save(registry.edits["upload"].apply(example_study(), [upload]).study)
            )
        except InputError as error:
            return str(error)
        context = RenderContext(study, ChartStyle(UNIT_SYSTEMS[study.unit_system], LIGHT), None, {})
        for part in parts:
            with suppress(InputError):
                registry.parts[part](context)
    return study.drafts[0].problem if study.drafts else ""
