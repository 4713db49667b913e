"""Requests as the browser makes them, and the studies that several tests start from."""

import base64
from dataclasses import is_dataclass

import app
from app import registry
from core.settings.operation import Operation
from core.study.study import Study
from pages.reports.context import ReportContext

LINE = b"chainage_m,elevation_m\n0,0\n900,9"
HILL = b"chainage_m,ground_m\n0,0\n1500,45\n3000,5"
METHODS_PARTS = {"method-contents", "method-chapters", "checks"}  # the same for every study
# Keys whose values are for programs.
NOT_SHOWN = {"bdata", "piece", "path", "id", "key", "data-key", "data-value", "data-path", "href"}
NOT_SHOWN |= {"value", "meta", "study", "className", "data-assume"}


def post(edits=(), study=None, **view):
    body = {"study": study, "edits": [{"control": c, "value": v} for c, v in edits], **view}
    return app.server.test_client().post("/_study", json=body)


def unpacked(reply, value):
    return reply["pieces"][value["piece"]] if isinstance(value, dict) else value


def upload(**files):
    return "upload", [
        {
            "name": f"{name}.csv",
            "data_url": "data:text/csv;base64," + base64.b64encode(content).decode(),
        }
        for name, content in files.items()
    ]


def setting(edit, key, value):
    return edit, {"key": key, "value": value}


def height(start, kind, metres, **more):
    return "height", {"name": "", "start": start, "end": "", "kind": kind, "height": metres, **more}


def job(action, key):
    return app.server.test_client().post("/_job", json={"study": key, "action": action})


def saved(key=None, *edits, **form):
    return post([*edits, ("save", {"name": "Pass", **form})], key).json["study"]


def report_context(study):
    return ReportContext(registry, study, "k" * 20, None, "https://plan.example/")


def study_of(train, *lines):
    study = Study("Study", (), train, Operation())
    for line in lines:
        study = study.with_line(line)
    return study


def texts_in(sent):
    if isinstance(sent, str):
        yield sent
    elif isinstance(sent, dict):
        is_list_of_file_units = "data-assume" in sent and "alignment" not in sent["data-assume"]
        for key, value in sent.items():
            if key not in NOT_SHOWN and not is_list_of_file_units:
                yield from texts_in(value)
    elif is_dataclass(sent):
        yield from texts_in(vars(sent))
    elif isinstance(sent, list | tuple):
        for value in sent:
            yield from texts_in(value)


def downloaded(route, key):
    reply = app.server.test_client().get(f"/{route}?study={key}")
    assert reply.status_code == 200
    return reply.data
