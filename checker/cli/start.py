"""`ghgcheck init` and `ghgcheck schema`."""

import typer

app = typer.Typer()
