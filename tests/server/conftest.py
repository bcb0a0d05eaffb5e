import socket
import threading
from contextlib import ExitStack

import httpx
import pytest
import uvicorn
from serving import PATIENCE

from snugfit.server.app import create_app
from snugfit.server.services import services_for


@pytest.fixture
def host():
    """Serves an application from a thread of this process, and returns a client of its API."""
    with ExitStack() as stack:

        def start(app):
            listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
            listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            address = f"http://127.0.0.1:{listener.getsockname()[1]}/api/v1"
            server = uvicorn.Server(uvicorn.Config(app, log_config=None))
            thread = threading.Thread(target=server.run, args=([listener],))
            thread.start()
            stack.callback(thread.join)
            stack.callback(setattr, server, "should_exit", True)
            return stack.enter_context(httpx.Client(base_url=address, trust_env=False, timeout=PATIENCE))

        yield start


@pytest.fixture
def api(store, host, tmp_path):
    """A server with no worker, which starts far sooner than ``server``. Its UI is ``tmp_path/ui``."""
    return host(create_app(services_for(store), tmp_path / "ui"))


@pytest.fixture
def refused():
    """Checks that a response is a problem document with this status, and returns its body."""

    def check(response, status):
        assert response.status_code == status, response.text
        assert response.headers["content-type"] == "application/problem+json"
        body = response.json()
        assert body["status"] == status
        assert body["title"] and body["detail"]
        return body

    return check
