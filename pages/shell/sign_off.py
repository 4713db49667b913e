"""The dialog in which the user writes a recommendation, and names its author and its checker."""

from dataclasses import replace

from dash import html

from core.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH
from core.study.sign_off import SignOff
from core.study.study import Study
from pages.runtime.dialogs import Dialog, DialogContext
from pages.runtime.edit import Edit
from pages.server.author import author
from pages.widgets.plain import Element, form_dialog, pair, text_area, text_field

SIGN_OFF = "sign-off"


def _dialog(context: DialogContext) -> Element:
    now = context.study.sign_off or SignOff(author=author())
    return form_dialog(
        SIGN_OFF,
        "Your recommendation",
        "Keep",
        html.P("It opens both reports, and stays as you write it when the study changes."),
        text_area("recommendation", "Recommendation", now.recommendation, MAX_TEXT_LENGTH),
        pair(
            text_field("author", "Prepared by", now.author, maxlength=MAX_NAME_LENGTH),
            text_field("checker", "Checked by", now.checker, maxlength=MAX_NAME_LENGTH),
        ),
        then="download",
    )


def _sign_off(study: Study, value: SignOff) -> Study:
    return replace(study, sign_off=value)


EDITS = [Edit(SIGN_OFF, _sign_off)]
DIALOGS: dict[str, Dialog] = {SIGN_OFF: _dialog}
