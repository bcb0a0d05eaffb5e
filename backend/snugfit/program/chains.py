"""Compiles the chains of an action: their frames, patterns and centres, and checks that they can act together."""

import math

from snugfit.documents import action as written
from snugfit.documents import motion, units
from snugfit.documents.motion import AXES, WRENCH
from snugfit.documents.problems import FieldPath
from snugfit.documents.terms import show
from snugfit.geometry.mechanism import IDENTITY
from snugfit.layout.model import Anchor
from snugfit.program.laws import KINDS, compile_bounds, compile_laws
from snugfit.program.model import Chain, Law, Pattern, Place
from snugfit.program.scope import Scope


def compile_chains(scope: Scope, at: FieldPath, action: written.Action) -> tuple[Chain, ...]:
    chains = [_chain(scope, at, action, first=True)]
    owners = {(action.frame, action.tool, axis) for axis in _steered(chains[0])}
    for index, further in enumerate(action.chains):
        here = (*at, "chains", index)
        chains.append(chain := _chain(scope, here, further, first=False))
        for axis in _steered(chain):
            if (further.frame, further.tool, axis) in owners:
                message = f"The axis {AXES[axis]} has two laws. Write '{AXES[axis]}: free' in the other chain."
                scope.note((*here, "axes", AXES[axis]), message)
                return tuple(chains)
            owners.add((further.frame, further.tool, axis))
        count = sum(len(_steered(other)) for other in chains if other.tool.arm == chain.tool.arm)
        if count > len(AXES) and (scope.setting.layout or further.tool == action.tool):
            message = f"The chains now steer {count} axes of one tool, which has six. Mark {count - 6} of them 'free'."
            scope.note(here, message)
    return tuple(chains)


def _steered(chain: Chain) -> list[int]:
    return [axis for axis, law in enumerate(chain.laws) if law.motion != "free"]


def _chain(scope: Scope, at: FieldPath, chain: motion.Chain, first: bool) -> Chain:
    frame, tool = scope.frame((*at, "frame"), chain.frame), _tool(scope, (*at, "tool"), chain.tool, first)
    laws = compile_laws(scope, (*at, "axes"), chain.axes, "hold" if first else "free")
    bounds = compile_bounds(scope, (*at, "bounds"), chain.bounds)
    for bound in bounds:
        if laws[bound.axis].motion == "free":
            scope.note(
                (*at, "bounds", WRENCH[bound.axis]), f"A free axis keeps no bound. Give {AXES[bound.axis]} a law."
            )
    centre = chain.centre and tuple(scope.term((*at, "centre", i), v, units.LENGTH) for i, v in enumerate(chain.centre))
    if centre and not any(law.yielding for law in laws[3:]):
        scope.note((*at, "centre"), "A centre of compliance is one of rotation. Make rx, ry or rz compliant.")
    if (reach := scope.setting.reach) and frame and tool and (fault := reach.of_laws(frame, tool, laws)):
        scope.note((*at, "axes"), *fault)
    return Chain(
        frame=frame or Place(anchor=Anchor(arm=None, pose=IDENTITY)),
        tool=tool or Anchor(arm=scope.setting.arm, pose=IDENTITY),
        laws=laws,
        bounds=bounds,
        patterns=tuple(_pattern(scope, (*at, "patterns", i), each, laws) for i, each in enumerate(chain.patterns)),
        centre=centre,
    )


def _tool(scope: Scope, at: FieldPath, name: str, first: bool) -> Anchor | None:
    if (place := scope.frame(at, name)) is None:
        return None
    arm = place.anchor.arm
    if arm is None or (first and arm != scope.setting.arm):
        scope.note(at, f"The arm does not carry '{name}'. Bind it to a frame on the tool or on the held part.")
    elif arm in scope.setting.taken_arms:
        scope.note(at, f"'{name}' is on an arm that another lane steers. Run this skill outside the parallel step.")
    else:
        return place.anchor
    return None


def _pattern(scope: Scope, at: FieldPath, pattern: motion.Pattern, laws: tuple[Law, ...]) -> Pattern:
    """Its axes are taken in the order x y z rx ry rz, however they are written."""
    axes = sorted(AXES.index(name) for name in pattern.amplitude)
    sizes = {AXES.index(name): size for name, size in pattern.amplitude.items()}
    amplitudes = [scope.size((*at, "amplitude", AXES[i]), sizes[i], KINDS[i].position) for i in axes]
    dimensions = {
        "pitch": KINDS[axes[-1]].position,
        "speed": KINDS[axes[0]].position / units.TIME,
        "frequency": units.TIME**-1,
    }
    rates = {
        key: scope.size((*at, key), value, dimension)
        for key, dimension in dimensions.items()
        if (value := getattr(pattern, key)) is not None
    }
    for axis, amplitude in zip(axes, amplitudes, strict=True):
        frequency, most = rates.get("frequency"), laws[axis].acceleration
        if laws[axis].motion == "free":
            scope.note((*at, "amplitude", AXES[axis]), f"A free axis follows no pattern. Give {AXES[axis]} a law.")
        elif isinstance(frequency, float) and isinstance(amplitude, float) and isinstance(most, float):
            needed, dimension = amplitude * (math.tau * frequency) ** 2, KINDS[axis].position / units.TIME**2
            if needed > most:
                message = (
                    f"This swing needs {show(needed, dimension)} on {AXES[axis]}, which may use "
                    f"{show(most, dimension)}. Lower the frequency or the amplitude, "
                    "or raise the axis's 'acceleration'."
                )
                scope.note((*at, "frequency"), message)
    return Pattern(type=pattern.type, axes=tuple(axes), amplitudes=tuple(amplitudes), rates=rates)
