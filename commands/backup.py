"""`gradeline backup`."""

from pathlib import Path
from typing import Annotated

import typer

from commands.terminal import show
from core.resources import data_folder
from core.storage.backup import back_up
from core.storage.repository import StudyRepository
from core.storage.store import Store


def backup(file: Annotated[Path, typer.Argument(metavar="FILE", help="The copy to make.")]) -> None:
    store = Store(data_folder())
    links = back_up(store, file)
    named = len(StudyRepository(store).all())
    show(f"Copied {store.path} to {file}. Named studies: {named:,}. Links: {links:,}.")
