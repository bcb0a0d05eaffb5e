"""Compiles joint moves, and the paths that they follow."""

from collections.abc import Sequence

from snugfit.documents import motion, units
from snugfit.documents.action import Argument
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.terms import Term, constant, show
from snugfit.program.model import Chain, JointMove
from snugfit.program.scope import Scope


def compile_joints(scope: Scope, at: FieldPath, move: motion.JointMove, chain: Chain) -> JointMove:
    speed = scope.size((*at, "speed"), move.speed, units.NUMBER)
    if isinstance(speed, float) and speed > 1:
        scope.note((*at, "speed"), "This is a share of the joints' top speed. Give at most 1, such as 0.3.")
    via = compile_path(scope, (*at, "via"), move.via)
    if isinstance(move.to, str):
        place, reach = scope.frame((*at, "to"), move.to), scope.setting.reach
        if reach and place and (fault := reach.of_pose(place, chain.tool, None, via[-1] if via else ())):
            scope.note((*at, "to"), *fault)
        return JointMove(to=place or (), speed=speed, via=via)
    angles = tuple(scope.term((*at, "to", index), angle, units.ANGLE) for index, angle in enumerate(move.to))
    known = [angle for angle in angles if isinstance(angle, float)]
    if _fits_the_arm(scope, (*at, "to"), angles) and len(known) == len(angles):
        _is_clear(scope, (*at, "to"), [known], "In this posture {}. Change its angles.")
    return JointMove(to=angles, speed=speed, via=via)


def compile_path(scope: Scope, at: FieldPath, written: Argument | None) -> tuple[tuple[float, ...], ...]:
    """A list of postures, or the name of a path parameter. One that is unknown or at fault is empty."""
    if isinstance(written, list):
        path = tuple(tuple(constant(angle) for angle in posture) for posture in written)
        fits = [_fits_the_arm(scope, (*at, index), posture) for index, posture in enumerate(path)]
        if path and all(fits):
            _is_clear(scope, at, path, "On this path {}. Plan again, or change its postures.")
        return path if all(fits) else ()
    if isinstance(written, str) and written in scope.paths:
        return scope.paths[written]
    if written is not None:
        cure = suggest(str(written), scope.paths) if scope.paths else "Give a list of postures, each a list of angles."
        scope.note(at, f"This is neither a path nor a path parameter. {cure}")
    return ()


def _is_clear(scope: Scope, at: FieldPath, postures: Sequence[Sequence[float]], message: str) -> None:
    if (obstacles := scope.setting.obstacles) and (touch := obstacles.on(scope.setting.arm, postures)):
        scope.note(at, message.format(touch), "warning")


def _fits_the_arm(scope: Scope, at: FieldPath, angles: Sequence[Term]) -> bool:
    if (layout := scope.setting.layout) is None:
        return True
    mechanism = layout.mechanism
    links = [mechanism.jointed[index] for index in mechanism.chain(layout.arms[scope.setting.arm].flange)]
    if not (fits := len(angles) == len(links)):
        scope.note(at, f"This arm of {layout.robot} has {len(links)} joints. Give an angle for each.")
    for index, (link, angle) in enumerate(zip(links, angles, strict=False)):
        if link.joint and isinstance(angle, float) and not link.joint.lower <= angle <= link.joint.upper:
            ends = " and ".join(show(end, units.ANGLE) for end in (link.joint.lower, link.joint.upper))
            scope.note((*at, index), f"This is out of reach. Keep joint '{link.name}' between {ends}.")
            fits = False
    return fits
