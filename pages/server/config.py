"""How an administrator has set this server up. All of it comes from the environment."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from flask import current_app

from core.errors import InputError, quoted

HOURLY_MB = 1000
WORKERS = 3


@dataclass(frozen=True)
class ServerConfig:
    password: str = field(default="", repr=False)
    prefix: str = "/"  # with a slash at each end
    proxies: int = 0  # how many stand in front of the server, trusted to give a client's address
    hourly_bytes: int = HOURLY_MB * 1_000_000
    workers: int = WORKERS
    terrain_folder: Path | None = None

    @classmethod
    def from_environment(cls) -> "ServerConfig":
        path = os.environ.get("GRADELINE_PREFIX", "").strip("/")
        if not re.fullmatch(r"([\w~-][\w.~-]*(/|$))*", path, re.ASCII):
            raise InputError(f"GRADELINE_PREFIX is a path such as /gradeline, not {quoted(path)}.")
        return cls(
            password=os.environ.get("GRADELINE_PASSWORD", ""),
            prefix=f"/{path}/" if path else "/",
            proxies=_whole_number("GRADELINE_PROXIES", 0),
            hourly_bytes=_whole_number("GRADELINE_HOURLY_MB", HOURLY_MB) * 1_000_000,
            workers=_whole_number("WEB_CONCURRENCY", WORKERS, minimum=1),
            terrain_folder=_folder("GRADELINE_TERRAIN_DIR"),
        )


def current_config() -> ServerConfig:
    """The configuration of the server that is answering this request."""
    config: ServerConfig = current_app.config["GRADELINE"]
    return config


def _folder(name: str) -> Path | None:
    """It need not exist yet, since a share may be mounted after the server starts."""
    text = os.environ.get(name, "").strip()
    return Path(text).expanduser().absolute() if text else None


def _whole_number(name: str, default: int, minimum: int = 0) -> int:
    text = os.environ.get(name, "").strip()
    if text and not (text.isdecimal() and int(text) >= minimum):
        raise InputError(f"{name} is a whole number from {minimum} up, not {quoted(text)}.")
    return int(text or default)
