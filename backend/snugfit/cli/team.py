"""``snugfit user`` and ``snugfit token``. They work on the database itself, also beside a running server."""

import getpass
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from snugfit.cli.output import JsonFlag, emit, progress
from snugfit.cli.place import DatabaseOption, DataOption, data_folder
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from snugfit.store.team import Team
    from snugfit.store.team.audit import Actor

users = typer.Typer(name="user", help="Add, list, change and remove a server's users.", no_args_is_help=True)
tokens = typer.Typer(name="token", help="Make, list and revoke tokens for scripts and workers.", no_args_is_help=True)

_Role = Literal["viewer", "author", "operator", "admin"]
_Name = Annotated[str, typer.Argument(metavar="NAME")]
_ALL = 100_000


@users.command("add")
def add_user(
    name: _Name,
    role: Annotated[_Role, typer.Option(help="The first user must be an admin.")],
    data: DataOption = None,
    database: DatabaseOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Add a user. The password is asked for, or read from standard input."""
    password = _new_password()
    with _team(data, database, create=True) as (team, by):
        user = team.users.add(by, name, role, password)
    emit(user.model_dump(mode="json"), as_json, f"Added {name} as {role}. The server requires sign-in.")


@users.command("list")
def list_users(data: DataOption = None, database: DatabaseOption = None, as_json: JsonFlag = False) -> None:
    """List the users and their roles."""
    with _team(data, database) as (team, _):
        found = team.users.page(_ALL).items
    text = _table([(user.name, user.role) for user in found]) or "There are no users."
    emit([user.model_dump(mode="json") for user in found], as_json, text)


@users.command("change")
def change_user(
    name: _Name,
    role: Annotated[_Role | None, typer.Option(help="The new role.")] = None,
    password: Annotated[bool, typer.Option("--password", help="Ask for a new one, and end their sessions.")] = False,
    data: DataOption = None,
    database: DatabaseOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Give a user another role or password."""
    if not (role or password):
        raise SnugfitError("Nothing would change. Give --role, --password or both.")
    new = _new_password() if password else None
    with _team(data, database) as (team, by):
        user = team.users.change(by, name, role, new)
    emit(user.model_dump(mode="json"), as_json, f"{name} is {user.role}{', with a new password' * password}.")


@users.command("remove")
def remove_user(
    name: _Name, data: DataOption = None, database: DatabaseOption = None, as_json: JsonFlag = False
) -> None:
    """Remove a user, with their sessions and tokens."""
    with _team(data, database) as (team, by):
        team.users.remove(by, name, even_the_only=True)
        rest = "" if team.users.exist() else " No user is left, so a server on loopback asks for no sign-in."
    emit({"name": name}, as_json, f"Removed {name}.{rest}")


@tokens.command("add")
def add_token(
    name: Annotated[str, typer.Argument(metavar="NAME", help="What it is for. With --worker, the worker's name.")],
    user: Annotated[str | None, typer.Option(metavar="NAME", help="For a script that acts as this user.")] = None,
    worker: Annotated[bool, typer.Option("--worker", help="For a worker, which can only connect with it.")] = False,
    role: Annotated[_Role | None, typer.Option(help="A weaker role than the user's own.")] = None,
    days: Annotated[int | None, typer.Option(min=1, max=3650, metavar="N", help="By default until revoked.")] = None,
    data: DataOption = None,
    database: DatabaseOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Make a token and print it, this once."""
    from pydantic import TypeAdapter, ValidationError

    from snugfit.documents.fields import Name

    if worker == (user is not None) or (worker and role):
        raise SnugfitError("Give either --user NAME, with --role if you like, or --worker.")
    try:
        TypeAdapter(Name).validate_python(name)
    except ValidationError as error:
        raise SnugfitError(f"NAME: {error.errors()[0]['msg']}") from None
    with _team(data, database) as (team, by):
        token = team.credentials.add_token(by, name, user, role, days)
    progress(f"Made the {token.role} token {token.id}. Copy it now: it is not stored.")
    emit(token.model_dump(mode="json"), as_json, token.secret)


@tokens.command("list")
def list_tokens(data: DataOption = None, database: DatabaseOption = None, as_json: JsonFlag = False) -> None:
    """List the tokens that have not been revoked."""
    with _team(data, database) as (team, _):
        found = team.credentials.tokens(_ALL).items
    rows = [
        (
            *(token.id, token.name, token.role, token.owner or "-"),
            f"used {token.used:%Y-%m-%d}" if token.used else "never used",
            f"until {token.expires:%Y-%m-%d}" if token.expires else "",
        )
        for token in found
    ]
    emit([token.model_dump(mode="json") for token in found], as_json, _table(rows) or "There are no tokens.")


@tokens.command("revoke")
def revoke_token(
    id: Annotated[str, typer.Argument(metavar="ID", help="From 'snugfit token list'.")],
    data: DataOption = None,
    database: DatabaseOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Revoke a token. A worker that uses it is cut off, which stops its robot."""
    with _team(data, database) as (team, by):
        team.credentials.revoke(by, id)
    emit({"id": id}, as_json, f"Revoked {id}.")


@contextmanager
def _team(data: Path | None, address: str | None, *, create: bool = False) -> Iterator[tuple["Team", "Actor"]]:
    from snugfit.store.database import Database, database_url
    from snugfit.store.folder import explaining
    from snugfit.store.team import Team
    from snugfit.store.team.audit import Actor

    folder = data_folder(data)
    with closing(Database(database_url(folder, address))) as database, explaining(database):
        if database.is_sqlite and not Path(database.name).exists():
            if not create:
                raise SnugfitError(f"{folder} holds no database. Give the server's --data or --database.")
            folder.mkdir(parents=True, exist_ok=True)
        database.migrate()
        yield Team(database), Actor(None, "command line")


def _new_password() -> str:
    """Never from an argument, which other users of the computer can read."""
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass("Password: ")
    if password != getpass.getpass("Once more: "):
        raise SnugfitError("The two passwords differ. Nothing was changed; try again.")
    return password


def _table(rows: Sequence[tuple[str, ...]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
