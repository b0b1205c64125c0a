"""`ghgcheck serve`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from checker.cli.terminal import say
from checker.service.settings import Settings

app = typer.Typer()


@app.command()
def serve(
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any but loopback needs a token.")
    ] = Settings.host,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="0 picks a free one.")
    ] = Settings.port,
    data: Annotated[
        Path, typer.Option(metavar="DIR", help="Where uploads and results are kept.")
    ] = Settings.data,
    token: Annotated[
        str | None,
        typer.Option(
            envvar="GHGCHECK_TOKEN",
            metavar="SECRET",
            help="Ask every user for this. The variable keeps it out of the list of processes.",
        ),
    ] = None,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A further name that users reach the service by."),
    ] = None,
    workers: Annotated[
        int, typer.Option(min=1, metavar="N", help="How many checks run at once.")
    ] = Settings.workers,
    queue: Annotated[
        int, typer.Option(min=1, metavar="N", help="How many checks may be unfinished.")
    ] = Settings.queue,
    upload_limit: Annotated[
        int, typer.Option(min=1, metavar="MB", help="The largest upload.")
    ] = Settings.upload_mb,
    time_limit: Annotated[
        int, typer.Option(min=1, metavar="SECONDS", help="The longest that one check may run.")
    ] = Settings.seconds,
    memory_limit: Annotated[
        int, typer.Option(min=1, metavar="MB", help="The most memory that one check may use.")
    ] = Settings.memory_mb,
) -> None:
    """Check projects in the browser, or over an HTTP API."""
    settings = Settings(
        data=data,
        host=host,
        port=port,
        token=token,
        allowed_hosts=tuple(allow_host or ()),
        workers=workers,
        queue=queue,
        upload_mb=upload_limit,
        seconds=time_limit,
        memory_mb=memory_limit,
    )
    from checker.service import server

    def announce(address: str) -> None:
        say("Open ", (address, "bold"), " in your browser.")
        say(f"Checks are kept in {data}. Press Ctrl+C to stop.")

    with suppress(KeyboardInterrupt):
        server.serve(settings, announce)
