"""Signals, grippers and tool changers on a robot's digital pins."""

from collections.abc import Sequence

from snugfit.documents.problems import suggest
from snugfit.documents.terms import constant
from snugfit.errors import DriverError, RobotFault
from snugfit.layout.model import Layout
from snugfit.robots.drivers.driver import Driver, DriverState
from snugfit.robots.drivers.settings import DriverSettings, Valve


def arm_index(layout: Layout, name: str | None, key: str) -> int:
    names = [arm.name for arm in layout.arms]
    if name in names or (name is None and len(names) == 1):
        return names.index(name) if name else 0
    raise DriverError(f"Each of '{key}' needs an 'arm' that the robot has: {', '.join(names)}.")


class Wiring:
    """A valve does not report, so a stroke counts as over when its time is up."""

    def __init__(self, layout: Layout, settings: DriverSettings, driver: Driver) -> None:
        self._layout, self._settings, self._driver = layout, settings, driver
        self._grippers = {arm_index(layout, each.arm, "grippers"): each for each in settings.grippers}
        self._changers = {arm_index(layout, each.arm, "changers"): each for each in settings.changers}
        self._switches = {
            arm: [(switch.input, constant(switch.width)) for switch in gripper.switches]
            for arm, gripper in self._grippers.items()
        }
        read = [*settings.inputs.values(), *(pin for switches in self._switches.values() for pin, _ in switches)]
        valves = (*settings.grippers, *settings.changers)
        driven = [*settings.outputs.values(), *(p for each in valves for p in (each.close, each.open) if p is not None)]
        changed = [tool.name for arm in layout.arms if arm.spares for tool in arm.tools]
        for key, names, wired, pins, count in (
            ("inputs", layout.inputs, settings.inputs, read, driver.input_pins),
            ("tools", changed, settings.tools, settings.tools.values(), driver.input_pins),
            ("outputs", layout.outputs, settings.outputs, driven, driver.output_pins),
        ):
            if missing := [name for name in names if name not in wired]:
                raise DriverError(f"The cell's '{missing[0]}' has no pin. Give it one under '{key}'.")
            if beyond := [pin for pin in pins if pin >= count]:
                raise DriverError(f"Under '{key}': the robot has {count} such pins, from 0, so none is {beyond[0]}.")
        self._widths = [arm.tool.width if arm.tool else 0.0 for arm in layout.arms]
        self._busy_until = [-float("inf")] * len(layout.arms)

    def inputs(self, state: DriverState) -> dict[str, bool]:
        return {name: bool(state.pins >> pin & 1) for name, pin in self._settings.inputs.items()}

    def tools(self, state: DriverState) -> list[str | None]:
        pins = self._settings.tools
        return [
            next((tool.name for tool in arm.tools if not arm.spares or state.pins >> pins[tool.name] & 1), None)
            for arm in self._layout.arms
        ]

    def widths(self, state: DriverState) -> Sequence[float]:
        widths = list(state.grip_widths or self._widths)
        for arm, switches in self._switches.items():
            widths[arm] = next((width for pin, width in switches if state.pins >> pin & 1), self._widths[arm])
        return widths

    def moving(self, state: DriverState) -> list[bool]:
        own = state.grips_moving or [False] * len(self._busy_until)
        return [moving or state.time < until for moving, until in zip(own, self._busy_until, strict=True)]

    def output_pin(self, name: str) -> int:
        if name not in (outputs := self._settings.outputs):
            raise RobotFault(f"No output is called '{name}'. {suggest(name, outputs) if outputs else 'Give it a pin.'}")
        return outputs[name]

    def check_gripper(self, arm: int) -> None:
        if arm not in self._grippers and not self._driver.has_gripper(arm):
            name = self._layout.arms[arm].name
            raise RobotFault(f"The gripper of the arm '{name}' is not wired. Give its outputs under 'grippers'.")

    def check_changer(self, arm: int) -> None:
        if arm not in self._changers:
            name = self._layout.arms[arm].name
            raise RobotFault(f"The tool changer of the arm '{name}' is not wired. Give its outputs under 'changers'.")

    def grip(self, arm: int, width: float, now: float) -> None:
        if arm not in self._grippers:
            self._driver.grip(arm, width)
            return
        tool = self._layout.arms[arm].tool
        self._stroke(arm, self._grippers[arm], width <= 0, now)
        self._widths[arm] = tool.opening if width > 0 and tool and tool.type == "parallel" else 0.0

    def couple(self, arm: int, locked: bool, now: float) -> None:
        self._stroke(arm, self._changers[arm], locked, now)

    def _stroke(self, arm: int, valve: Valve, close: bool, now: float) -> None:
        # Off before on, so that the two coils never pull against each other.
        for pin, value in sorted(((valve.close, close), (valve.open, not close)), key=lambda each: each[1]):
            if pin is not None:
                self._driver.set_pin(pin, value)
        self._busy_until[arm] = now + constant(valve.time)
