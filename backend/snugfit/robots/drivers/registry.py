"""Finds drivers by their entry points, and opens a robot with them."""

from contextlib import ExitStack
from importlib.metadata import entry_points
from typing import Any

from snugfit.documents.problems import suggest
from snugfit.documents.terms import constant
from snugfit.errors import DriverError
from snugfit.layout.model import Layout
from snugfit.robots.drivers.bridge import Bridge
from snugfit.robots.drivers.driver import Driver, ForceSensor
from snugfit.robots.drivers.settings import DriverSettings

GROUP = "snugfit.drivers"


def driver_names() -> list[str]:
    return sorted(entry_points(group=GROUP).names)


def find_driver(name: str, kind: type) -> Any:
    """The class of this name, which is a Driver or a ForceSensor."""
    if name not in (names := driver_names()):
        raise DriverError(f"No driver is called '{name}'. {suggest(name, names)}")
    try:
        found = entry_points(group=GROUP)[name].load()
    except (ImportError, AttributeError) as error:
        raise DriverError(f"The driver '{name}' cannot be loaded ({error}). Install its package again.") from None
    if not (isinstance(found, type) and issubclass(found, kind)):
        what = "a robot" if kind is Driver else "a force sensor"
        raise DriverError(f"'{name}' is not a driver for {what}. Sensors go under 'force_sensors', and robots do not.")
    return found


def open_robot(layout: Layout, settings: DriverSettings) -> Bridge:
    """Connects, and moves nothing. Close the result, or use it in a ``with``.

    Wrong settings are a DriverError, and a robot or sensor that does not answer is a RobotFault.
    """
    robot = find_driver(settings.driver, Driver)
    kinds = [find_driver(each.driver, ForceSensor) for each in settings.force_sensors]
    with ExitStack() as opened:
        sensors = []
        for kind, each in zip(kinds, settings.force_sensors, strict=True):
            sensors.append(kind(each, constant(settings.timeout)))
            opened.callback(sensors[-1].close)
        driver = robot(layout, settings)
        opened.callback(driver.close)
        bridge = Bridge(layout, settings, driver, sensors)
        opened.pop_all()
    return bridge
