"""Runs the Franka driver, through the real pylibfranka, against two simulators of the controller that others wrote.

franky-sim: the search and the 10 N press, deployed from the API. franka-sim: free motion, with its motion limits on.
"""

import argparse
import gc
import json
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

import httpx
import numpy as np
import uvicorn

from snugfit.errors import RobotFault
from snugfit.robots.drivers.franka import connect
from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.runtime.loop import Loop
from snugfit.server.app import create_app
from snugfit.server.services import services_for
from snugfit.store.folder import open_store

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))
pressing, contract, programs, real_robot, peers = (
    import_module(name) for name in ("pressing", "contract", "programs", "real_robot", "doubles.peer")
)

ROBOT = {"driver": "franka", "address": "127.0.0.1"}
# franky-sim trails its targets by 0.1 s. The gains of its joints come to this stiffness along z, where it presses.
DELAY, STIFFNESS = "110 ms", "8.5 N/mm"
PACES = {
    "lockstep": "waiting for each answer",
    "dropping": "in real time, dropping late answers as the robot does",
    "stock": "in real time, applying late answers",
}
MOVES = """
- {name: out, axes: {x: {move_by: -100 mm}, y: {move_by: 150 mm}, rz: {move_by: 40 deg}}}
- {name: down, axes: {z: {move_by: -120 mm}, rz: {move_by: -40 deg}}}
- {name: back, axes: {x: {move_by: 100 mm}, y: {move_by: -150 mm}, z: {move_by: 120 mm}}}
"""


@contextmanager
def simulator(folder: Path, name: str, *arguments: Any) -> Iterator[list[Any]]:
    """The list holds the simulator's log once the block has ended."""
    log: list[Any] = []
    script = ROOT / "tests/doubles/franka_simulators.py"
    command = [str(folder / name / "bin/python"), "-P", str(script), name, json.dumps(arguments)]
    with peers.fixed_ports("franka"), subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as peer:
        if not (peer.stdout and peer.stdout.readline()):
            sys.exit(f"{name} did not start. See its message above.")
        yield log
        log.extend(json.loads(peer.communicate()[0]) or [])


@contextmanager
def served(app: Any) -> Iterator[httpx.Client]:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = uvicorn.Server(uvicorn.Config(app, log_config=None))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/api/v1"
        try:
            with httpx.Client(base_url=address, trust_env=False, timeout=120) as api:
                yield api
        finally:
            server.should_exit = True
            thread.join()


def press(folder: Path, seed: int) -> str:
    cell = real_robot.CELL | pressing.cell("fr3", DELAY)
    cell["robot"]["stiffness"] = STIFFNESS
    with tempfile.TemporaryDirectory() as name, open_store(Path(name) / "data") as store:
        app = create_app(services_for(store), Path(name) / "ui")
        with served(app) as api:
            program = real_robot.store_task(api, store, pressing.SKILL, cell=cell)
            real_robot.rehearse(store, program)
            start = [*program.layout.start[:6], program.layout.start[6] + np.pi / 4]
            with (
                simulator(folder, "franky-sim", start, seed) as log,
                real_robot.real_worker(api, Path(name), ROBOT | peers.LOCKSTEP, cell, first_run_speed=0.5),
            ):
                api.post("/workers/abb/arm").raise_for_status()
                run = real_robot.ended(api, api.post("/runs", json={"task": "job", "worker": "abb"}))
    ending = f"{run['outcome']} ({run['reason']}) after {', '.join(run['states'])}"
    if not log:
        return ending
    times, forces, askew = np.array(log).T
    held = forces[times > times[-1] - 0.4].mean()
    return f"{ending}; peak {forces.max():.2f} N, held {held:.2f} N, fingers {askew.max():.1f}° from the cell's"


def provoke() -> str:
    """Shows that the limits are on, and leaves a reflex for the driver to clear: a step, sent past the driver."""
    library = import_module("pylibfranka")
    robot = connect(library, ROBOT["address"])
    control = robot.start_joint_position_control(library.ControllerMode.JointImpedance)
    q = np.array(control.readOnce()[0].q_d)
    try:
        for cycle in range(200):
            control.writeOnce(library.JointPositions((q + 1e-4 * (cycle > 50)).tolist()))
            control.readOnce()
    except library.ControlException as error:
        return str(error).splitlines()[0]
    return "no reflex, so the limits are OFF"


def move(trial: str, pace: str) -> str:
    """From wherever the arm stands."""
    # franka-sim has no estimate of the wrench.
    keys = ROBOT | {"options": {"estimate": False}} | (peers.LOCKSTEP if pace == "lockstep" else {})
    settings = DriverSettings.model_validate(keys)
    program = programs.compiled(MOVES, robot={"model": "fr3"}).program
    # It takes a moment to be ready for the next client.
    time.sleep(0.5)
    gc.freeze()
    with open_robot(program.layout, settings) as robot:
        q = robot.read().q
        if trial == "program":
            ending = Loop(program, robot).run()
            return f"{ending.outcome} ({ending.reason}) in {ending.duration:.1f} s"
        if trial == "hand":
            robot.activate()
            robot.grip(0, 0.03)
            contract.hold(robot, q, 0.1)
            while (reading := contract.hold(robot, q, 0.02)).grips_moving[0]:
                pass
            return f"sent to 30 mm, at {reading.grip_widths[0] * 1e3:.1f} mm"
        robot.activate()
        # Commands cease halfway, at 1 rad/s and after 6.7 rad/s².
        shift = np.array((0.3, -0.1, 0.2, -0.2, 0.3, 0.2, -0.3)) * (-1 if q[0] > 0.1 else 1)
        last = contract.glide(robot, q, shift, 0.472, share=0.5)
        robot.deactivate()
        time.sleep(0.3)
        return f"no reflex, at rest {np.degrees(np.abs(robot.read().q - last.q).max()):.1f}° past the last command"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", choices=("franky-sim", "franka-sim"))
    parser.add_argument("--paces", nargs="+", choices=PACES, default=list(PACES))
    options = parser.parse_args()
    install = [sys.executable, str(ROOT / "scripts/franka_simulators.py")]
    folder = Path(subprocess.check_output(install, text=True).strip())
    if options.only != "franka-sim":
        for seed in range(options.runs):
            print(f"franky-sim, press: {press(folder, seed)}", flush=True)
    if options.only != "franky-sim":
        model = str(next(folder.glob("franky-sim/lib/*/site-packages/franky_sim/assets/fr3.xml")))
        for pace in options.paces:
            with simulator(folder, "franka-sim", model, pace) as log:
                print(f"franka-sim, {PACES[pace]}\n  a step of 0.1 mrad without the driver: {provoke()}", flush=True)
                for trial in ("program", "braking") * options.runs + ("hand",):
                    try:
                        print(f"  {trial}: {move(trial, pace)}", flush=True)
                    except RobotFault as fault:
                        print(f"  {trial}: {fault}", flush=True)
            print(f"  {log[0]} of {log[1]} cycles had no answer in time", flush=True)
        gc.unfreeze()


if __name__ == "__main__":
    main()
