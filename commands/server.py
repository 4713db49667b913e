"""Serving an office, and keeping its studies."""

from pathlib import Path
from typing import Annotated

import typer

from commands.terminal import show
from core.resources import data_folder
from core.storage.backup import back_up
from core.storage.repository import StudyRepository
from core.storage.store import Store


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 opens it to the network.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8050,
    debug: Annotated[
        bool, typer.Option("--debug", help="For developers: reload at each change of a file.")
    ] = False,
) -> None:
    """Run the web app."""
    import app  # noqa: PLC0415 - the other commands should not wait for Dash

    app.serve(host, port, debug=debug)


def backup(file: Annotated[Path, typer.Argument(metavar="FILE", help="The copy to make.")]) -> None:
    """Copy the store of studies, even while the server runs."""
    store = Store(data_folder())
    links, named = back_up(store, file), len(StudyRepository(store).all())
    show(f"Copied {store.path} to {file}. Named studies: {named:,}. Links: {links:,}.")
