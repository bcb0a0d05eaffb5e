"""Signing in and out, and one's own password."""

from dataclasses import replace
from functools import partial
from typing import Annotated

from fastapi import APIRouter, HTTPException, Request, Response
from pydantic import Field

from snugfit.server.access.callers import Caller
from snugfit.server.access.gate import COOKIE, Calling, Gate, TheGate
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.schemas import Answer, RequestBody
from snugfit.store.errors import Conflict
from snugfit.store.team.audit import Actor
from snugfit.store.team.credentials import SESSION_LIFE
from snugfit.store.team.roles import Right, Role

router = APIRouter(prefix="/session", tags=["team"])

_WRONG = "The name or the password is wrong. An admin can set a new password."


class Session(Answer, frozen=True):
    sign_in_required: bool
    user: str | None
    role: Role | None
    rights: list[Right]


class SignIn(RequestBody):
    name: Annotated[str, Field(max_length=100)]
    password: str


class PasswordChange(RequestBody):
    current: str
    new: str


@router.get("")
async def get_session(caller: Calling) -> Session:
    """Who is asking, and what they may do."""
    return _describe(caller)


@router.post("", openapi_extra=json_body(SignIn))
async def sign_in(gate: TheGate, caller: Calling, data: JsonBody, request: Request, response: Response) -> Session:
    """Sets the session's cookie. 401 for a wrong name or password, and 429 after too many."""
    asked = SignIn.read(data)
    by = Actor(asked.name.strip().lower(), "password", caller.address)
    hashed = await _verify(gate, by, "sign_in", asked.password)
    opened = await gate.hashing(partial(gate.team.credentials.open_session, by, hashed)) if hashed else None
    if opened is None:
        raise HTTPException(401, _WRONG, {"WWW-Authenticate": "Bearer"})
    secret, holder = opened
    page = request.headers.get("origin") or gate.site.pages(request.headers["host"].lower())[0]
    life, secure = int(SESSION_LIFE.total_seconds()), page.startswith("https:")
    response.set_cookie(COOKIE, secret, life, secure=secure, httponly=True, samesite="strict")
    return _describe(replace(caller, holder=holder))


@router.delete("", status_code=204)
def sign_out(gate: TheGate, caller: Calling, response: Response) -> None:
    if caller.holder and not caller.holder.token:
        gate.team.credentials.close_session(caller.actor, caller.holder.id)
    response.delete_cookie(COOKIE, httponly=True, samesite="strict")


@router.post("/password", status_code=204, openapi_extra=json_body(PasswordChange))
async def change_password(gate: TheGate, caller: Calling, data: JsonBody) -> None:
    """Ends the user's other sessions. Their tokens stay."""
    asked = PasswordChange.read(data)
    if not (caller.holder and caller.holder.user):
        raise Conflict("Nobody is signed in, as this server has no users. Add an admin first.")
    if not await _verify(gate, caller.actor, "change_password", asked.current):
        raise HTTPException(422, "The current password is wrong. An admin can set a new one.")
    change = partial(gate.team.users.change, caller.actor, caller.holder.user)
    await gate.hashing(partial(change, password=asked.new, keep=caller.holder.id))


async def _verify(gate: Gate, by: Actor, action: str, password: str) -> str | None:
    """The user's hash, if the password is right."""
    name = by.user or ""
    gate.throttle.count(name, by.address)
    is_right, hashed = await gate.hashing(partial(gate.team.users.verify, name, password))
    if is_right:
        gate.throttle.forgive(name, by.address)
        return hashed
    # A name that is nobody's may be a password typed in the wrong box.
    entry = (f"/users/{name}", "wrong password") if hashed else ("/users", "unknown name")
    await gate.write(
        partial(gate.team.audit.add, by if hashed else replace(by, user=None), action, *entry, refused=True)
    )
    return None


def _describe(caller: Caller) -> Session:
    user, role = (caller.holder.user, caller.holder.role) if caller.holder else (None, None)
    return Session(sign_in_required=caller.must_sign_in, user=user, role=role, rights=list(caller.rights))
