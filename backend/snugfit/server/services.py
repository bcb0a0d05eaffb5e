"""What the routes work with."""

from dataclasses import dataclass
from typing import Annotated, cast

from fastapi import Depends
from starlette.requests import HTTPConnection

from snugfit.server.dispatch import Dispatcher
from snugfit.server.workers import Workers
from snugfit.store.folder import Store


@dataclass(frozen=True)
class Services:
    store: Store
    workers: Workers
    dispatcher: Dispatcher


def services_for(store: Store) -> Services:
    workers = Workers()
    return Services(store, workers, Dispatcher(store, workers))


async def _provide(connection: HTTPConnection) -> Services:
    return cast(Services, connection.app.state.services)


Provided = Annotated[Services, Depends(_provide)]
