"""The models of terrain that an office keeps in a folder, for its users to choose from."""

from dataclasses import replace
from pathlib import Path

from core.errors import InputError, quoted
from core.terrain.files import StreamedFile
from core.terrain.read import files_at
from core.terrain.recognising import may_be_terrain

MAX_MODELS = 500


def model_names(folder: Path) -> list[str]:
    """Each file of terrain is a model, and so is each folder of tiles. Nothing is opened."""
    try:
        paths = [path for path in folder.iterdir() if not path.name.startswith(".")]
    except OSError:
        return []
    names = [
        path.name
        for path in paths
        if path.name.isprintable()
        and (path.is_dir() or (may_be_terrain(path.name) and path.suffix.lower() != ".txt"))
    ]
    return sorted(names, key=str.casefold)[:MAX_MODELS]


def model_files(folder: Path, name: str) -> list[StreamedFile]:
    """Only a listed name is taken, and no message tells where the folder is."""
    if name not in model_names(folder):
        raise InputError(f"The office has no terrain called {quoted(name)}. Choose from the list.")
    try:
        files = files_at(folder / name)
    except InputError as error:
        raise InputError(str(error).replace(str(folder / name), name)) from None
    return [replace(file, name=Path(file.name).relative_to(folder).as_posix()) for file in files]
