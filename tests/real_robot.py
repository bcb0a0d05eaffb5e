"""A worker with a config file, on a double of an ABB with a Net F/T, and the documents for it."""

from contextlib import contextmanager

import pressing
from serving import Command, eventually

from snugfit.documents.files import to_yaml
from snugfit.program.compiler import compile_task
from snugfit.runtime.simulation import simulate

CELL = {"format": 1, "kind": "cell", "name": "bench"} | pressing.cell("irb120", "12 ms")
LIMITS = {
    "force": "40 N",
    "torque": "5 Nm",
    "speed": "250 mm/s",
    "workspace": {"min": ["-300 mm", "-300 mm", "50 mm"], "max": ["300 mm", "300 mm", "400 mm"]},
}


def store_task(api, store, skill, name="job", cell=CELL):
    """Returns its program."""
    steps = [{"name": "work", "skill": skill["name"]}]
    for data in (skill, cell, {"format": 1, "kind": "task", "name": name, "cell": cell["name"], "steps": steps}):
        if api.get(f"/{data['kind']}s/{data['name']}").status_code == 404:
            response = api.post(f"/{data['kind']}s", json=data)
            assert response.status_code == 201, response.text
    return compile_task(store.library.task(name), store.library).program


def rehearse(store, program):
    """Stores a simulated run of it, as a simulated worker would, without that worker's processes and pace."""
    run, recorder = store.runs.begin(program, "simulator", 0, simulated=True)
    with recorder:
        result = simulate(program, 0, sink=recorder.add)
    store.runs.end(run.id, result)
    return result


def robot_of(api, name="abb"):
    return next((each["robot"] for each in api.get("/workers").json()["items"] if each["name"] == name), None)


@contextmanager
def real_worker(api, folder, settings, cell=CELL, **keys):
    """`snugfit worker --name abb --config`, once it has reached its robot. A busy computer never disarms it."""
    config = {"robot": settings, "cell": "cell.yaml", "limits": LIMITS, "server_timeout": "60 s"} | keys
    (folder / "cell.yaml").write_text(to_yaml(cell))
    (folder / "worker.yaml").write_text(to_yaml(config))
    worker = Command(folder, "worker", "--server", api.base_url, "--name", "abb", "--config", folder / "worker.yaml")
    try:
        eventually(lambda: (robot := robot_of(api)) and not robot["trouble"], "the robot")
        yield worker
    finally:
        worker.stop()
        print(worker.log)


def ended(api, response):
    """The run that this response began, once it has ended."""
    assert response.status_code == 201, response.text
    path = f"/runs/{response.json()['id']}"
    eventually(lambda: api.get(path).json()["outcome"], "the end of the run")
    return api.get(path).json()
