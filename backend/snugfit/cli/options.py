"""Arguments that several commands share."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from snugfit.cli.output import progress
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from snugfit.program.model import Program

TaskArgument = Annotated[
    str, typer.Argument(metavar="TASK", help="A task file, its folder, a bundle, or the name of an example.")
]
SeedOption = Annotated[int, typer.Option(min=0, help="Decides the hidden errors and the sensor's noise.")]
ROBOT_HELP = "A stock robot (ur5e, fr3, yumi, irb120, irb140), or a URDF, MJCF or robot file."
RobotOption = Annotated[str | None, typer.Option(metavar="NAME|FILE", help=f"{ROBOT_HELP} By default the cell's.")]
ForceSourceOption = Annotated[str | None, typer.Option(metavar="NAME", help="wrist or fixture. By default the cell's.")]
MissingOption = Annotated[
    list[str] | None, typer.Option(metavar="PART", help="Leave this part out, unknown to the program. Repeatable.")
]
UnitsOption = Annotated[
    Literal["m", "cm", "mm", "inch"] | None, typer.Option(help="The units of files that declare none.")
]

_LARGEST_ERROR = {"length": "500 mm", "angle": "180 deg"}


def error_size(flag: str, written: str, kind: Literal["length", "angle"]) -> float:
    """The SI value of a flag such as ``--position-error 3mm``."""
    from snugfit.documents import units
    from snugfit.documents.terms import constant

    try:
        value = constant(written.strip().removeprefix("±"), units.LENGTH if kind == "length" else units.ANGLE)
    except SnugfitError as error:
        raise SnugfitError(f"{flag}: {error}") from None
    if value < 0:
        raise SnugfitError(f"{flag}: '{written}' is negative. Give the size of the error; it applies both ways.")
    largest = _LARGEST_ERROR[kind]
    if value > constant(largest):
        raise SnugfitError(f"{flag}: '{written}' is more than {largest}. Check the unit.")
    return value


def load_program(task: str, robot: str | None, force_source: str | None) -> "Program":
    from snugfit.documents.library import open_task
    from snugfit.program.compiler import compile_task
    from snugfit.program.variants import cell_variant

    source, library = open_task(task)
    compiled = compile_task(source, library, cell_variant(source, library, robot, force_source))
    for warning in compiled.warnings:
        progress(str(warning))
    return compiled.program
