"""How an administrator has set this server up. All of it comes from the environment."""

import os
import re
from dataclasses import dataclass, field

from core.errors import InputError, quoted

HOURLY_MB = 1000
WORKERS = 3


@dataclass(frozen=True)
class ServerConfig:
    password: str = field(default="", repr=False)
    prefix: str = "/"  # with a slash at each end
    proxies: int = 0  # in front of the server, whose word on a client's address is taken
    hourly_bytes: int = HOURLY_MB * 1_000_000
    workers: int = WORKERS

    @classmethod
    def from_environment(cls) -> "ServerConfig":
        path = os.environ.get("GRADELINE_PREFIX", "").strip("/")
        if not re.fullmatch(r"([\w~-][\w.~-]*(/|$))*", path, re.ASCII):
            raise InputError(f"GRADELINE_PREFIX is a path such as /gradeline, not {quoted(path)}.")
        return cls(
            password=os.environ.get("GRADELINE_PASSWORD", ""),
            prefix=f"/{path}/" if path else "/",
            proxies=_count("GRADELINE_PROXIES", 0),
            hourly_bytes=_count("GRADELINE_HOURLY_MB", HOURLY_MB) * 1_000_000,
            workers=_count("WEB_CONCURRENCY", WORKERS, least=1),
        )


def _count(name: str, default: int, least: int = 0) -> int:
    given = os.environ.get(name, "").strip()
    if given and not (given.isdecimal() and int(given) >= least):
        raise InputError(f"{name} is a whole number from {least} up, not {quoted(given)}.")
    return int(given or default)
