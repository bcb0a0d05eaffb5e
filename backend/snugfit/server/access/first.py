"""The first admin and a worker's token from the environment, for a server that nobody sets up by hand."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from snugfit.errors import SnugfitError
from snugfit.server.access.site import Site
from snugfit.store.team import Team
from snugfit.store.team.audit import Actor

_BY = Actor(None, "environment")


def protect(team: Team, site: Site) -> None:
    """Raises if other computers could reach a server that has no admin."""
    with _secret("SNUGFIT_ADMIN_PASSWORD") as password:
        if password and not team.users.exist():
            team.users.add(_BY, "admin", "admin", password)
    with _secret("SNUGFIT_WORKER_TOKEN") as token:
        if token:
            team.credentials.adopt_worker_token(_BY, os.environ.get("SNUGFIT_WORKER_NAME") or "worker", token)
    if site.is_shared and not team.users.exist():
        raise SnugfitError(
            "Other computers could reach this server, so sign-in is required, but it has no users. Run "
            "'snugfit user add NAME --role admin' with the same --data and --database, or set SNUGFIT_ADMIN_PASSWORD."
        )


@contextmanager
def _secret(variable: str) -> Iterator[str | None]:
    """It is taken out of the environment, which child processes inherit."""
    try:
        yield os.environ.pop(variable, None)
    except SnugfitError as error:
        raise SnugfitError(f"{variable}: {error}") from None
