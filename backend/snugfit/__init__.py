"""Snugfit: force-controlled robot assembly from CAD parts.

The names in ``__all__`` are the Python API; every submodule is internal. Each is loaded when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from snugfit.documents.problems import Problem
    from snugfit.documents.skill import Skill
    from snugfit.documents.task import Task
    from snugfit.errors import RobotFault, SnugfitError
    from snugfit.robots.drivers.driver import Driver, DriverState, ForceSensor
    from snugfit.runtime.telemetry import RunResult
    from snugfit.scripting import build_skill, build_task, check, export, load, run, save

__all__ = [
    "Driver",
    "DriverState",
    "ForceSensor",
    "Problem",
    "RobotFault",
    "RunResult",
    "Skill",
    "SnugfitError",
    "Task",
    "build_skill",
    "build_task",
    "check",
    "export",
    "load",
    "run",
    "save",
]

_CLASSES = {
    "Driver": "robots.drivers.driver",
    "DriverState": "robots.drivers.driver",
    "ForceSensor": "robots.drivers.driver",
    "Problem": "documents.problems",
    "RobotFault": "errors",
    "RunResult": "runtime.telemetry",
    "Skill": "documents.skill",
    "SnugfitError": "errors",
    "Task": "documents.task",
}

# Hidden from type checkers, so that they still report a misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'snugfit' has no attribute '{name}'")
        return getattr(import_module(f"snugfit.{_CLASSES.get(name, 'scripting')}"), name)

    def __dir__() -> list[str]:
        return list(__all__)
