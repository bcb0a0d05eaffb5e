"""What each role may do."""

from typing import Literal

UserRole = Literal["viewer", "author", "operator", "admin"]
Role = Literal["viewer", "author", "operator", "admin", "worker"]
Right = Literal["watch", "edit", "simulate", "operate", "administer", "link"]

RIGHTS: dict[Role, tuple[Right, ...]] = {
    "viewer": ("watch",),
    "author": ("watch", "edit", "simulate"),
    "operator": ("watch", "simulate", "operate"),
    "admin": ("watch", "edit", "simulate", "operate", "administer"),
    "worker": ("link",),
}


def roles_with(right: Right) -> list[Role]:
    return [role for role, rights in RIGHTS.items() if right in rights]


def covers(role: Role, other: Role) -> bool:
    return set(RIGHTS[other]) <= set(RIGHTS[role])


def lesser(role: Role, other: Role) -> Role:
    """The strongest role that both cover."""
    return other if covers(role, other) else role if covers(other, role) else "viewer"
