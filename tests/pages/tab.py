"""A browser's tab, as far as the routes can tell: its address, its undo, and the forms it fills."""

import base64
import json
from typing import NamedTuple

import app


def elements(node):
    """The properties of every element in a dialog or a part, as the server sent it."""
    if isinstance(node, dict):
        if "props" in node:
            yield node["props"]
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from elements(child)


class Form(NamedTuple):
    edit: str
    fields: dict  # what would be sent if nothing were typed
    can_be_sent: bool
    text: str


class Tab:
    def __init__(self):
        self.client = app.server.test_client()
        self.key = None
        self.send()

    def send(self, control=None, value=None, parts=()):
        """Gives the refusal, if there is one."""
        edits = [{"control": control, "value": value}] if control else []
        body = {"study": self.key, "edits": edits, "parts": list(parts)}
        self.reply = self.client.post("/_study", json=body).json
        assert self.reply["found"]
        self.key = self.reply["study"]
        return self.reply["field_errors"].get(control, self.reply["problem"])

    def follow(self, link):
        reply = self.client.get(link)
        assert reply.status_code in (200, 302)
        self.key = (reply.location or link).rpartition("=")[2]
        self.send()

    @property
    def standing(self):
        return self.reply["properties"]["standing"]["children"]

    def form(self, name, about=""):
        body = {"study": self.key, "name": name, "about": about}
        dialog = self.client.post("/_dialog", json=body).json
        if dialog is None:
            return None
        found = list(elements(dialog))
        edit = next(each["data-form"] for each in found if "data-form" in each)
        fields = {
            each["name"]: str(each["value"]) if "value" in each else "".join(each["children"])
            for each in found
            if "name" in each and each.get("type") not in ("checkbox", "submit")
        }
        can_be_sent = any(each.get("type") == "submit" for each in found)
        return Form(edit, fields, can_be_sent, json.dumps(dialog, ensure_ascii=False))

    def submit(self, form, **typed):
        return self.send(form.edit, form.fields | typed)

    def save(self, **typed):
        return self.submit(self.form("save"), **typed)

    def restore_buttons(self):
        """What each of them sends, on the Studies screen as it is now."""
        self.send(parts=["studies"])
        found = elements([self.reply["parts"], self.reply["pieces"]])
        return [
            json.loads(each["data-value"]) for each in found if each.get("data-edit") == "restore"
        ]

    def download(self, **query):
        return self.client.get("/_study.gradeline", query_string={"study": self.key, **query}).data

    def export(self, study_id):
        return self.client.get(f"/_studies/{study_id}.gradeline").data

    def drop(self, content, name="sent.gradeline"):
        url = "data:;base64," + base64.b64encode(content).decode()
        return self.send("upload", [{"name": name, "data_url": url}])
