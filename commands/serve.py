"""`gradeline serve`."""

from typing import Annotated

import typer


def serve(
    host: Annotated[str, typer.Option(help="0.0.0.0 opens it to the network.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8050,
    debug: Annotated[
        bool, typer.Option("--debug", help="For developers: reload at each change of a file.")
    ] = False,
) -> None:
    import app  # noqa: PLC0415 - `--help` should not wait for Dash

    app.serve(host, port, debug=debug)
