"""Registers the commands and turns errors into exit statuses. Commands import heavy libraries only when they run."""

import json
import sys
from typing import Annotated

import typer

from snugfit.cli.arming import arm, disarm, ready
from snugfit.cli.backup import backup, restore
from snugfit.cli.bundle import bundle
from snugfit.cli.check import check
from snugfit.cli.convert import import_document
from snugfit.cli.examples import examples
from snugfit.cli.export import export
from snugfit.cli.inspect import inspect
from snugfit.cli.new import new
from snugfit.cli.output import BAD_INPUT
from snugfit.cli.plan import plan
from snugfit.cli.push import push
from snugfit.cli.run import run
from snugfit.cli.serve import serve
from snugfit.cli.team import tokens, users
from snugfit.cli.trial import trial
from snugfit.cli.worker import worker
from snugfit.errors import SnugfitError

app = typer.Typer(
    help="Force-controlled robot assembly from CAD parts, proven in contact simulation.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (serve, examples, inspect, new, plan, check, run, trial, bundle, push, worker, backup, restore):
    app.command()(command)
for of_robot in (ready, arm, disarm):
    app.command()(of_robot)
app.command("import")(import_document)
app.command()(export)
app.add_typer(users)
app.add_typer(tokens)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"snugfit {version('snugfit')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def run_app() -> None:
    try:
        app(prog_name="snugfit")
    except SystemExit as ending:
        # Typer prints a usage error itself, and exits while it handles it.
        if ending.code == BAD_INPUT and (describe := getattr(ending.__context__, "format_message", None)):
            _report_as_json(describe(), None)
        raise
    except (SnugfitError, OSError) as error:
        message = str(error)
        if isinstance(error, OSError) and error.filename:
            message = f"{error.filename}: {error.strerror}. Check the path and its permissions."
        print(message, file=sys.stderr)
        _report_as_json(message, error)
        sys.exit(BAD_INPUT)


def _report_as_json(message: str, error: Exception | None) -> None:
    if "--json" in sys.argv:
        problems = [problem.model_dump(mode="json") for problem in getattr(error, "problems", ())]
        print(json.dumps({"error": message, "problems": problems}))
