"""Who sent a request."""

from dataclasses import dataclass

from fastapi import HTTPException

from snugfit.store.team.audit import Actor
from snugfit.store.team.credentials import Holder
from snugfit.store.team.roles import RIGHTS, Right, roles_with

_DOING: dict[Right, str] = {
    "watch": "Reading",
    "edit": "Changing documents",
    "simulate": "Running a task",
    "operate": "Stopping a run, and arming or moving a real robot,",
    "administer": "Managing users and workers' tokens, and reading the audit log,",
    "link": "Connecting as a worker",
}


@dataclass(frozen=True)
class Caller:
    must_sign_in: bool
    holder: Holder | None
    digest: str | None
    """Of the secret that was shown, good or not."""
    address: str | None

    @property
    def rights(self) -> tuple[Right, ...]:
        if not self.must_sign_in:
            return (*RIGHTS["admin"], *RIGHTS["worker"])
        return RIGHTS[self.holder.role] if self.holder else ()

    @property
    def actor(self) -> Actor:
        if self.holder is None:
            return Actor(None, "no sign-in", self.address)
        return Actor(self.holder.user, f"token {self.holder.token}" if self.holder.token else "password", self.address)

    @property
    def worker(self) -> str | None:
        """The only name that it may connect under, if it is held to one."""
        return self.holder.token if self.holder and self.holder.role == "worker" else None

    def require(self, right: Right) -> None:
        if right in self.rights:
            return
        if self.holder is None:
            cause = "The session or token has expired, was revoked or is mistyped." if self.digest else ""
            detail = f"{cause} Sign in, or give a token with --token or as 'Authorization: Bearer TOKEN'.".lstrip()
            raise HTTPException(401, detail, {"WWW-Authenticate": "Bearer"})
        whose = "this token's" if self.holder.token else "yours"
        needed = " or ".join(roles_with(right))
        raise HTTPException(
            403, f"{_DOING[right]} needs the role {needed}; {whose} is {self.holder.role}. Ask an admin."
        )
