"""One named study: what can be done with it, and its versions."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from core.storage.history import NamedStudy, Version
from core.study.study import Study
from pages.server.links import fixed_link, latest_link, site_url
from pages.widgets.plain import Element, dialog_opener, element, link_field, moment
from pages.widgets.text import attributes, card, edit_button


def history_card(named: NamedStudy, open_study: Study) -> Component:
    latest = named.latest
    site = site_url()
    marks = [html.Span("Archived", className="badge")] if named.is_archived else []
    archive = {"id": named.id, "is_archived": not named.is_archived}
    export = {
        "data_download": f"_studies/{named.id}.gradeline",
        "title": "One file, with its history",
    }
    actions = [
        _version_link("Open", latest, site, className="button primary"),
        dialog_opener("describe", "Rename or describe", named.id, className="button"),
        edit_button(
            "Make a copy", "copy-study", named.id, className="button", title="A separate study"
        ),
        element("button", "Export", type="button", className="button", **export),
        edit_button(
            "Take out of the archive" if named.is_archived else "Archive",
            "archive-study",
            archive,
            className="button",
            title="An archived study keeps its links",
        ),
    ]
    rows = [_version_row(named, each, open_study, site) for each in reversed(named.versions)]
    may_scroll = len(named.description) > 200
    return card(
        html.H2([latest.name, *marks], className="study-title"),
        element(
            "p",
            named.description,
            className="description",
            tabindex=0 if may_scroll else None,
        ),
        html.P(latest.contents, className="caption"),
        element("div", *actions, className="study-actions"),
        link_field("Link to the latest version", latest_link(named.id, site)),
        html.H3("History"),
        element("ol", *rows, className="versions"),
    )


def _version_row(named: NamedStudy, version: Version, open_study: Study, site: str) -> Element:
    number = version.number
    is_latest = version == named.latest
    title: list[Any] = [_version_link(f"Version {number}", version, site)]
    if is_latest:
        title.append(html.Span("Latest", className="badge published"))
    if open_study.version == (named.id, number):
        title.append(html.Span("Open now", className="badge published"))
    if version.is_aside:
        title.append(html.Span(f"Kept aside, from version {version.made_from}", className="badge"))
    copy = {"data_copy": fixed_link(version.key, site), "title": "This version's fixed link"}
    actions: list[Any] = [element("button", "Copy link", type="button", className="link", **copy)]
    if not is_latest:
        spoken = attributes(aria_label=f"Restore version {number}", title="Make it the latest")
        request = {"id": named.id, "number": number, "latest": named.latest.number}
        actions.insert(0, edit_button("Restore", "restore", request, className="link", **spoken))
    author = f" · {version.author}" if version.author else ""
    note = version.note or ("First saved" if number == 1 else "")
    return element(
        "li",
        html.Span(title),
        html.Span(actions),
        html.Span(note, className="description"),
        element("small", moment(version.saved_at), author),
    )


def _version_link(label: str, version: Version, site: str, **more: object) -> Element:
    return element("a", label, href=fixed_link(version.key, site), data_opens="", **more)
