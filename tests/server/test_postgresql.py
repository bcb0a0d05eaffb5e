"""What differs on PostgreSQL. The other store and API tests run on both databases."""

import pytest
from databases import free_port

from snugfit.errors import SnugfitError
from snugfit.store.folder import open_store

DATABASES = ["postgresql"]


def test_database_serves_one_server_at_a_time_whatever_the_folder(database, tmp_path):
    refusal = pytest.raises(SnugfitError, match="Another server is using the database")
    with open_store(tmp_path / "one", database), refusal, open_store(tmp_path / "two", database):
        pass
    with open_store(tmp_path / "one", database):
        pass


def test_unusable_address_is_explained_without_its_password(database, postgresql, tmp_path):
    for address, message in (
        (database.replace(postgresql.password, "wrong-secret"), "password authentication failed"),
        (database.replace(f":{postgresql.port}/", f":{free_port()}/"), "that PostgreSQL is running"),
        (database + "x", "does not exist"),
        (database.replace("postgresql", "mysql"), "Write it as postgresql://"),
        (postgresql.password, "Write it as postgresql://"),
    ):
        with pytest.raises(SnugfitError, match=message) as caught, open_store(tmp_path, address):
            pass
        assert postgresql.password not in str(caught.value) and "wrong-secret" not in str(caught.value)


def test_server_outlasts_a_restart_of_the_database(api, postgresql, refused):
    before = api.get("/skills").json()
    postgresql.stop()
    try:
        assert "database" in refused(api.get("/skills"), 503)["detail"]
    finally:
        postgresql.start()
    assert api.get("/skills").json() == before


def test_text_that_postgresql_cannot_hold_finds_nothing(api, refused):
    for path in ("/skills/a%00b", "/runs/a%00b"):
        refused(api.get(path), 404)
    assert api.get("/runs", params={"task": "\0"}).json()["items"] == []
    assert api.get("/skills", params={"cursor": "\0"}).json() == api.get("/skills").json()
