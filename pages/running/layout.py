"""The elements of the Running screen, and the parts that fill them."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, State, clientside_callback, html
from dash.development.base_component import Component

from core.display import consumption, run_sentences, run_tables, stall_sentences
from core.display.helper_sentences import helper_phrases
from core.display.tables import Row
from pages.running import charts
from pages.running.accounts import ACCOUNT_DIALOG, SUPPLY
from pages.runtime.context import RenderContext
from pages.runtime.part import Props
from pages.widgets.chart import chart
from pages.widgets.chart_card import chart_card
from pages.widgets.fields import number, unit_inside
from pages.widgets.fold import fold
from pages.widgets.tables import figures_table, long_table
from pages.widgets.text import (
    attributes,
    card,
    caution_notices,
    figure_button,
    headline,
    headlines,
    journey_heading,
    notice,
    term,
)


def _summary(context: RenderContext) -> Props:
    run, units = context.run, context.units
    settings = helper_phrases(run.line, run.operation, units)
    settings += run_sentences.run_settings(run.operation, units)
    title = journey_heading(context.study.shown.name, run.journey, run.train, units, *settings)
    stall = stall_sentences.explain_stall(run, units)
    result = notice(stall, "stall") if stall else _headlines(context)
    cautions = caution_notices(run_sentences.run_cautions(run, units, context.study.line_standard))
    return Props(children=[title, result, *cautions])


def _headlines(context: RenderContext) -> Component:
    """The time and the fuel come first. A figure that counts the dwell stands beside its like."""
    run, units = context.run, context.units
    rows = {row.label: row for row in run_tables.run_table(run, units).rows}
    time, total, speed = rows["Running time"], rows["Total time"], rows["Mean speed"]
    beside_time: list[Any] = [time.cells[0].change]
    beside_speed: list[Any] = []
    if schedule := rows.get("Schedule speed"):
        with_dwell = figure_button(total.cells[0].text, ACCOUNT_DIALOG, total.label)
        beside_time.append([with_dwell, " ", term("with dwell", total.label)])
        beside_speed.append([term("schedule", schedule.label), f" {schedule.cells[0].text}"])
    fuels = consumption.consumption_table(run, units).rows[:1]
    work = rows["Traction work"]
    return headlines(
        [
            _headline(time, time.label, beside_time),
            *(_headline(fuel, SUPPLY, []) for fuel in fuels),
            _headline(work, work.label, [work.cells[0].change]),
            _headline(speed, speed.label, beside_speed),
        ]
    )


def _headline(row: Row, account: str, remarks: list[Any]) -> Component:
    label = term(row.label, row.term)
    detail = [html.Span(remark, className="aside") for remark in remarks if remark]
    return headline(label, row.cells[0].text, row.unit, detail, account=(ACCOUNT_DIALOG, account))


def _trade_off_caption(context: RenderContext) -> Props:
    caption = charts.TRADE_OFF.caption_text(context)
    if not context.run.stall:
        caption += " Click a point to drive to that time."
    return Props(children=caption)


def _energy_and_phases(context: RenderContext) -> Props:
    run, units = context.run, context.units
    tables = [run_tables.energy_table(run, units), run_tables.phase_table(run, units)]
    return Props(children=[figures_table(table, units=units) for table in tables])


def _consumption_totals(context: RenderContext) -> Props:
    run, units = context.run, context.units
    tables = [figures_table(table, units=units) for table in consumption.all_tables(run, units)]
    if not tables:
        hint = "This train gives no fuel or consumption. Add one on the Trains screen."
    elif run.consumed.current and run.feeding is None:
        hint = "For the voltage and the substations, give feeding points under More settings."
    else:
        return Props(children=tables)
    return Props(children=[*tables, html.P(hint, className="caption")])


def _timetable(context: RenderContext) -> Props:
    return Props(children=long_table(run_tables.timetable(context.run, context.units), "Station"))


def _dwell_stations(context: RenderContext) -> Props:
    names = list(dict.fromkeys(stop.name for stop in context.run.journey.stops))
    prompt = "Every stop" if names else "No stops on the way"
    return Props(data=names, placeholder=prompt, disabled=not names)


def _timetable_heading() -> Component:
    dwell = [
        html.Span("Dwell at"),
        dmc.Select(
            id="dwell-station",
            size="xs",
            searchable=True,
            clearable=True,
            limit=200,
            **attributes(aria_label="Station whose dwell is to change"),
        ),
        number(
            "dwell",
            None,
            placeholder="As in the file",
            **unit_inside("s"),
            **attributes(aria_label="Dwell in seconds"),
        ),
        dmc.Button("Set", id="set-dwell", size="xs", variant="default"),
    ]
    download = html.Button("Download the run table (CSV)", id="run-table", className="link")
    return html.Div(
        [html.H2("Timetable"), html.Div(dwell, className="inline"), download], className="between"
    )


clientside_callback(
    "(clicks, submits, station, seconds) => window.gradeline.edit('dwell', {station, seconds})",
    Input("set-dwell", "n_clicks"),
    Input("dwell", "n_submit"),
    State("dwell-station", "value"),
    State("dwell", "value"),
    prevent_initial_call=True,
)
clientside_callback(
    "click => window.gradeline.edit('running-time', click.points[0].customdata)",
    Input(charts.TRADE_OFF.id, "clickData"),
    prevent_initial_call=True,
)
clientside_callback(
    "clicks => { window.gradeline.download('_run.csv'); }",
    Input("run-table", "n_clicks"),
    prevent_initial_call=True,
)

layout = [
    html.Div(id="running-summary"),
    card(chart(charts.RUN.id)),
    card(_timetable_heading(), html.Div(id="timetable")),
    fold(
        "time-and-energy",
        "Time and energy",
        html.Div(
            [chart_card(charts.TRADE_OFF), card(html.Div(id="accounts"))], className="columns"
        ),
        hint="What a slower run would save, and where the work goes",
    ),
    fold(
        "consumption",
        "Consumption",
        card(
            chart(charts.CONSUMPTION.id, "side-chart follows"),
            html.Div(id="totals"),
            title=charts.CONSUMPTION.title,
        ),
        hint="What the train uses along the line, and its CO₂",
    ),
    fold(
        "as-run",
        "Against the resistance diagram",
        card(chart(charts.AS_RUN.id, "pair-chart"), title=charts.AS_RUN.title),
        hint="The forces of this run beside those at the standard speed",
    ),
]
parts = {
    "running-summary": _summary,
    charts.TRADE_OFF.caption_id: _trade_off_caption,
    "accounts": _energy_and_phases,
    "totals": _consumption_totals,
    "dwell-station": _dwell_stations,
    "timetable": _timetable,
}
