"""The `ghgcheck` command.

Each command imports what it needs when it runs, so that `--help` does not wait for polars.
"""

import io
import os
import sys
import traceback
from typing import Annotated

import typer

from checker.cli import audit, check, rules, serve, start
from checker.cli.exits import FAULT, REFUSED
from checker.cli.terminal import complain
from checker.errors import InputError
from checker.process_tuning import (
    collect_garbage_rarely,
    is_own_process,
    reuse_memory,
    skip_unused_libraries,
    switch_threads_often,
)
from checker.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for commands in (check, start, rules, audit, serve):
    app.add_typer(commands.app)


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"ghgcheck {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Check every meter reading of a carbon project against its standard.

    To see what it does, run: ghgcheck demo
    """


def main() -> None:
    """Run the command, and turn any error into a message and an exit code."""
    if is_own_process():
        collect_garbage_rarely()
        skip_unused_libraries()
        reuse_memory()
        switch_threads_often()
    for stream in (sys.stdout, sys.stderr):
        # A Thai name must not stop a console whose code page lacks it.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="ghgcheck")
    except InputError as error:
        complain(f"Refused: {error}")
        sys.exit(REFUSED)
    except (SystemExit, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in polars is no Exception, and must not exit with 1
        if os.environ.get("GHGCHECK_DEBUG"):
            traceback.print_exc()
        complain(
            f"ghgcheck failed, through no fault of your files: {type(error).__name__}: {error}\n"
            "Please report it, with what it prints when GHGCHECK_DEBUG=1 is set."
        )
        sys.exit(FAULT)
