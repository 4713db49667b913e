"""The map in the reports and as a download."""

import json
import re
from dataclasses import replace
from io import BytesIO

import numpy as np
import pandas as pd
import pytest
from PIL import Image

import app
from app import registry
from core.study.example import example_study
from pages.map.sheet import MARGIN_PX, map_sheet
from pages.reports.contents import board_sections, sections
from pages.reports.pictures import picture
from pages.runtime.chart import WIDE_PX
from pages.server.state import store
from tests.pages.map.scenes import (
    ORIGIN,
    context_of,
    furnished_study,
    points_of,
    terrain_of,
)
from tests.pages.support import report_context, texts_in


def download(ending, study, query):
    asked = {"study": store().save(study), "query": json.dumps(query)}
    return app.server.test_client().get(f"/_chart/map-chart.{ending}", query_string=asked).data


def test_only_a_study_with_coordinates_has_the_map_in_its_reports():
    for study, has_map in ((furnished_study(), True), (example_study(), False)):
        for contents in (sections, board_sections):
            titles = [section.title for section in contents(report_context(study))]
            assert ("The map" in titles) == has_map
    assert "the-map" in registry.topics_of(furnished_study())


@pytest.mark.parametrize(("units", "symbol", "unit_m"), [("si", "km", 1000), ("us", "ft", 0.3048)])
def test_the_sheet_has_one_scale_and_its_bar_is_true(units, symbol, unit_m):
    figure, height_px = map_sheet(context_of(replace(furnished_study(), unit_system=units)))
    layout = figure["layout"]
    margin = layout["margin"]
    across = np.ptp(layout["xaxis"]["range"]) / (WIDE_PX - margin["l"] - margin["r"])
    up = np.ptp(layout["yaxis"]["range"]) / (height_px - margin["t"] - margin["b"])
    assert across == pytest.approx(up)
    (bar,) = (trace for trace in figure["data"] if trace.get("text", [""])[0] == "0")
    length, written = bar["text"][-1].split()
    assert written == symbol
    assert np.ptp(points_of(bar).real) == pytest.approx(float(length.replace(",", "")) * unit_m)


@pytest.mark.slow
def test_the_relief_lies_under_the_lines_where_it_belongs():
    # Only the north-east quarter has ground.
    def quarter(east_m, north_m):
        return np.where((east_m > 4000) & (north_m > 2000), 100.0, np.nan)

    study = replace(furnished_study(), terrain=terrain_of(quarter))
    figure, height_px = map_sheet(context_of(study, (4000 + 2000j, 4)))
    png = Image.open(BytesIO(picture(figure, (WIDE_PX, height_px), "png"))).convert("RGB")
    middle_x = MARGIN_PX["l"] + WIDE_PX - MARGIN_PX["r"]  # in the PNG's doubled pixels
    middle_y = MARGIN_PX["t"] + height_px - figure["layout"]["margin"]["b"]
    is_tinted = {
        (dx, dy): min(png.getpixel((middle_x + 24 * dx, middle_y - 24 * dy))) < 240
        for dx in (-1, 1)
        for dy in (-1, 1)
    }
    assert [corner for corner, tinted in is_tinted.items() if tinted] == [(1, 1)]
    svg = picture(figure, (WIDE_PX, height_px), "svg")
    assert re.findall(rb'href="(?!#)([^,]*)', svg) == [b"data:image/jpeg;base64"]


def test_a_download_has_the_view_and_the_colours_of_the_screen():
    study = furnished_study()
    query = context_of(study, (4500 + 1000j, 1), colour="grade").query
    svg = download("svg", study, query).decode()
    assert "Bühl" in svg
    assert "Celle" not in svg
    assert "Colours: grade outbound, ‰." in svg


def test_the_table_has_the_coordinates_of_lines_stations_structures_and_areas():
    study = furnished_study()
    table = pd.read_csv(BytesIO(download("csv", study, {})))
    table["place"] = table["Easting (m)"] + 1j * table.Value - ORIGIN
    name = study.names[0]

    def places(series):
        return table[table.Series == series].set_index("Note").place

    assert places(name)["km 2.500"] == 3500 + 1000j
    assert places(f"{name}: stations")["Bühl"] == 4500 + 1000j
    assert places(f"{name}: tunnels").to_dict() == {"start": 2200 + 1000j, "end": 3300 + 1000j}
    assert set(places("Area: Marsh")) == {1500 + 1500j, 1900 + 1500j, 1900 + 1900j, 1500 + 1900j}


def test_the_sheet_says_what_its_contours_are_in_us_units():
    study = furnished_study(terrain_of(lambda _, north_m: 0.2 * north_m))
    figure, _ = map_sheet(context_of(replace(study, unit_system="us")))
    assert (
        "Contours every 20 ft, from cells of 164 ft. Grid: WGS 84 / UTM zone 32N (EPSG:32632)."
        in texts_in(figure["layout"]["annotations"])
    )
