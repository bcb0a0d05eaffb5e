"""Real Chromium on the built UI, against a real server, worker and simulator."""

import re
import runpy
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from serving import PATIENCE, Server

from snugfit.server.ui import BUILT_UI

CHROMIUM = runpy.run_path(str(Path(__file__).resolve().parents[2] / "scripts/chromium.py"))

expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="module")
def browser():
    """For a module only: Playwright keeps an event loop running, which other tests' own loops cannot live with."""
    path = CHROMIUM["find_chromium"]()
    assert path, "No Chromium was found. Run 'make test', which installs one."
    assert (BUILT_UI / "index.html").is_file(), "The UI is not built. Run 'make setup'."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=CHROMIUM["LAUNCH_FLAGS"])


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """One for a module, as it takes seconds to start. A test that changes documents makes its own with `new_task`."""
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running
    assert "Traceback" not in running.command.log


@pytest.fixture
def expected_errors():
    """Patterns of the console errors that a test provokes. Chromium logs every refused request as one."""
    return []


@pytest.fixture
def page(request, browser, server, expected_errors):
    """A new user's page. The test fails if it logs an error or asks anything of another host."""
    # Drawing in software is most of a test's time. Half the scale has the same layout and a quarter of the pixels.
    scale = getattr(request.module, "SCREEN_SCALE", 0.5)
    screen = {"viewport": {"width": 1280, "height": 720}, "device_scale_factor": scale, "reduced_motion": "reduce"}
    context = browser.new_context(base_url=server.url, **screen)
    context.set_default_timeout(PATIENCE * 1000)
    page = context.new_page()
    errors, addresses = [], []
    page.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on("request", lambda request: addresses.append(request.url))
    page.on("websocket", lambda socket: addresses.append(socket.url))
    yield page
    context.close()
    # A test that adds a user shuts this client out.
    for worker in server.api.get("/workers").json().get("items", ()):
        if worker["run"]:
            server.api.post(f"/runs/{worker['run']}/stop")
            server.ended(worker["run"])
    assert [error for error in errors if not any(re.search(pattern, error) for pattern in expected_errors)] == []
    assert {address.split("/")[2] for address in addresses} == {f"127.0.0.1:{server.port}"}


@pytest.fixture
def fixed_seed(page):
    """Deploy draws new hidden errors each time. A test of whether the part goes in must be repeatable."""

    def with_seed(route):
        request = route.request
        route.continue_(post_data=request.post_data_json | {"seed": 0} if request.method == "POST" else None)

    page.route("**/api/v1/runs", with_seed)


@pytest.fixture
def new_task(server):
    """Stores a skill and a task that uses it in the peg's cell, both under one name."""

    def store(name, actions, parameters=None, arguments=None):
        step = {"name": "only", "skill": name, "with": arguments or {}}
        for kind, content in (
            ("skill", {"parameters": parameters or {}, "actions": actions}),
            ("task", {"cell": "peg-in-hole", "steps": [step]}),
        ):
            response = server.api.post(f"/{kind}s", json={"format": 1, "kind": kind, "name": name, **content})
            assert response.status_code == 201, response.text

    return store
