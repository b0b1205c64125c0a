"""`ghgcheck diff` and `ghgcheck verify`."""

import typer

app = typer.Typer()
