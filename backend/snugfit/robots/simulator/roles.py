"""What collides with what, as MuJoCo's ``contype`` and ``conaffinity``."""

from typing import Any

from snugfit.layout.model import Layout

Role = tuple[int, int]

# After these two bits, each arm has one for its links and one for what it carries.
_TRUNK, _FREE = 1, 2
_ARMS = 14
_LINKS = sum(4 << 2 * arm for arm in range(_ARMS))
_LOADS = 2 * _LINKS
_ALL = _TRUNK | _FREE | _LINKS | _LOADS

GHOST: Role = (0, 0)
SURROUNDINGS: Role = (0, _ALL)
LOOSE: Role = (_FREE, _ALL)
PLATE: Role = (0, _FREE | _LOADS)
"""Of a parked tool, into which a flange may go."""


def carried(arm: int) -> Role:
    """A tool or a held part touches everything but the links of its own arm."""
    own = 4 << 2 * (arm % _ARMS)
    return 2 * own, _ALL & ~own


def link_roles(layout: Layout) -> list[Role]:
    """An arm's links touch everything but their own arm, its load and the trunk, which is what no one arm moves."""
    chains = [set(layout.mechanism.chain(arm.flange)) for arm in layout.arms]
    own_joints = [chain.difference(*(other for other in chains if other is not chain)) for chain in chains]
    roles = []
    for link in range(len(layout.mechanism.links)):
        joints = layout.mechanism.chain(link)
        arm = next((arm for arm, own in enumerate(own_joints) if own.intersection(joints)), None)
        bit = _TRUNK if arm is None else 4 << 2 * (arm % _ARMS)
        roles.append((bit, 0 if arm is None else _LINKS & ~bit))
    return roles


def give(geom: Any, role: Role) -> None:
    geom.contype, geom.conaffinity = role
