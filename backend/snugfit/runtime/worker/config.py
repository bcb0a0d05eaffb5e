"""The config file of a worker with a real robot. It stays on the worker, and nothing from the server changes it."""

from pathlib import Path
from typing import Annotated, Self, cast

from pydantic import BaseModel, Field, ValidationError, model_validator

from snugfit.documents.cell import Cell
from snugfit.documents.fields import AngularSpeed, Duration, Force, Model, Point, Speed, Torque, Turn, refusal
from snugfit.documents.files import read_data
from snugfit.documents.library import open_document, require
from snugfit.documents.problems import DocumentError
from snugfit.documents.source import Origin, Source, findings
from snugfit.documents.task import Task
from snugfit.documents.terms import constant
from snugfit.errors import DriverError, SnugfitError
from snugfit.geometry.mechanism import Vector3
from snugfit.layout.model import Layout
from snugfit.layout.resolve import resolve_cell
from snugfit.robots.drivers.driver import Driver, ForceSensor
from snugfit.robots.drivers.registry import find_driver
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.runtime.rig import Rig, SafetyLimits


def _above_zero(model: Model, *keys: str) -> None:
    for key in keys:
        if (value := getattr(model, key)) is not None and constant(value) <= 0:
            raise refusal("This must be above zero.", key)


class Box(Model):
    min: Point
    max: Point

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        for axis, (least, most) in enumerate(zip(self.min, self.max, strict=True)):
            if constant(least) >= constant(most):
                raise refusal(f"This leaves no room in {'xyz'[axis]}. Make 'max' greater than 'min'.", "max", axis)
        return self


class Load(Model):
    force: Force
    torque: Torque

    @model_validator(mode="after")
    def _is_positive(self) -> Self:
        _above_zero(self, "force", "torque")
        return self


class Limits(Load):
    speed: Speed
    angular_speed: AngularSpeed = "180 deg/s"
    workspace: Box


class WorkerConfig(Model):
    robot: DriverSettings
    cell: str
    """A file with the cell or with a task on it, from this file's folder; or the name of an example."""
    limits: Limits
    sensor_range: Load | None = None
    frozen_after: Duration | None = "250 ms"
    first_run_speed: Annotated[float, Field(ge=0.05, le=0.5, strict=True)] = 0.25
    start_tolerance: Turn = "0.5 deg"
    server_timeout: Duration = "1 s"

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        _above_zero(self, "frozen_after", "start_tolerance")
        if constant(self.server_timeout) < 0.5:
            raise refusal("The server speaks five times a second. Give at least 500 ms.", "server_timeout")
        return self


class Setup(BaseModel, frozen=True):
    config: WorkerConfig
    rig: Rig
    """The part of it that the server is told, resolved."""


def read_setup(path: Path) -> Setup:
    """A DocumentError names the line of each thing that is wrong."""
    data, origin = read_data(path)
    try:
        config = WorkerConfig.model_validate(data)
    except ValidationError as error:
        raise DocumentError([origin.problem(*found) for found in findings(error).items()]) from None
    _check_drivers(config.robot, origin)
    limits, sensor = config.limits, config.sensor_range
    rig = Rig(
        driver=config.robot.driver,
        layout=_layout(config.cell, path.parent, origin),
        limits=SafetyLimits(
            force=constant(limits.force),
            torque=constant(limits.torque),
            speed=constant(limits.speed),
            angular_speed=constant(limits.angular_speed),
            workspace=(_point(limits.workspace.min), _point(limits.workspace.max)),
            sensor_range=(constant(sensor.force), constant(sensor.torque)) if sensor else None,
            frozen=None if config.frozen_after is None else constant(config.frozen_after),
        ),
        slow_speed=config.first_run_speed,
        start_tolerance=constant(config.start_tolerance),
        server_timeout=constant(config.server_timeout),
    )
    return Setup(config=config, rig=rig)


def _point(written: Point) -> Vector3:
    x, y, z = map(constant, written)
    return x, y, z


def _check_drivers(robot: DriverSettings, origin: Origin) -> None:
    sensors = [(("force_sensors", index), each.driver, ForceSensor) for index, each in enumerate(robot.force_sensors)]
    for at, name, kind in (((), robot.driver, Driver), *sensors):
        try:
            find_driver(name, kind)
        except DriverError as error:
            raise DocumentError([origin.problem(("robot", *at, "driver"), str(error))]) from None


def _layout(reference: str, folder: Path, origin: Origin) -> Layout:
    beside = folder / reference
    try:
        source, library = open_document(str(beside) if beside.suffix or beside.exists() else reference)
    except DocumentError:
        raise
    except SnugfitError as error:
        raise DocumentError([origin.problem(("cell",), str(error))]) from None
    if isinstance(source.document, Task):
        source = require(library, Cell, source.document.cell, source, ("cell",))
    if not isinstance(source.document, Cell):
        message = f"This is a {source.document.kind}. Give a cell, or a task on it."
        raise DocumentError([origin.problem(("cell",), message)])
    return resolve_cell(cast(Source[Cell], source), library).layout
