"""A button that takes files."""

import base64

from dash import Input, State, clientside_callback, dcc, html
from dash.development.base_component import Component
from pydantic import BaseModel

from core.errors import InputError
from core.io.files.source import SourceFile
from core.io.files.together import check_together
from core.limits import MAX_FILE_BYTES
from core.terrain.files import StreamedFile
from pages.server.held_files import held_file


class Upload(BaseModel):
    name: str
    data_url: str = ""
    held: str = ""  # in place of `data_url`, the token of a large file that was sent ahead

    def streamed(self) -> StreamedFile:
        if self.held:
            return held_file(self.held, self.name.encode(errors="replace").decode())
        return StreamedFile.of(self.file())

    def file(self) -> SourceFile:
        try:
            content = base64.b64decode(self.data_url.partition(",")[2], validate=True)
        except ValueError:
            raise InputError(f"{self.name}: the file did not arrive whole. Try again.") from None
        return SourceFile.from_bytes(self.name, content)


def files_of(uploads: list[Upload]) -> list[SourceFile]:
    files = [each.file() for each in uploads]
    check_together(files)
    return files


def upload_button(control_id: str, label: str) -> Component:
    """Call once for each id. The files go to the edit of that name."""
    clientside_callback(
        f"(files, names) => window.gradeline.uploadFiles(files, names, '{control_id}')",
        Input(control_id, "contents"),
        State(control_id, "filename"),
        prevent_initial_call=True,
    )
    button = html.Button(label, type="button", className="button")
    return dcc.Upload(
        button, id=control_id, multiple=True, max_size=MAX_FILE_BYTES, style_active={}
    )
