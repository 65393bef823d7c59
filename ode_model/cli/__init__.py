"""The `pedtb` command: argument parsing and printing only.

Commands import what they compute with inside their bodies, so that `--help` answers at once.
"""

import io
import sys
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Annotated

import typer

from ode_model.cli import (
    adults,
    base_case,
    calibrate,
    cea,
    country,
    evidence,
    explore,
    figures,
    ladder,
    optimise,
    plan,
    psa,
    report,
    rollout,
    sensitivity,
)
from ode_model.cli.help import PlainHelp
from ode_model.cli.output import tell
from ode_model.cli.process import command_process
from ode_model.errors import InputError, PedtbWarning, naming_flags
from ode_model.files.protected import protecting_inputs

app = typer.Typer(
    name="pedtb",
    cls=PlainHelp,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Example: pedtb run --set infection.annual_risk=2%",
)
for module in (
    base_case,
    ladder,
    plan,
    report,
    figures,
    explore,
    psa,
    cea,
    sensitivity,
    optimise,
    rollout,
    country,
    calibrate,
    evidence,
    adults,
):
    app.add_typer(module.app)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"pedtb {version('pedtb')}")
        raise typer.Exit


@app.callback()
def _pedtb(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Which children to screen for TB, what it costs, what it saves, and how sure that is."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command. Bad input gives one message and exit status 2."""
    for stream in (sys.stdout, sys.stderr):
        # Redirected output on Windows would otherwise fail on a name outside its code page.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")
    tell_once = cache(tell)
    with warnings.catch_warnings(), naming_flags(), protecting_inputs():
        warnings.simplefilter("default", PedtbWarning)
        warnings.showwarning = lambda message, *_, **__: tell_once(f"Warning: {message}")
        try:
            with command_process(own=arguments is None):
                app(arguments)
        except InputError as error:
            tell(f"Error: {error}")
            sys.exit(2)
