"""Runs the UR and EGM drivers in real time, against the doubles of the tests, which do not wait for them here.

For each: the search and the 10 N press; how far the arm runs on when commands cease, and when the process dies.
"""

import argparse
import gc
import multiprocessing
import os
import signal
import sys
import time
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import numpy as np

from snugfit.layout.model import Layout
from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.runtime.loop import Loop

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
pressing, contract, cells = (import_module(name) for name in ("pressing", "contract", "cells"))

# Radians and seconds. Commands cease halfway, at 0.52 rad/s.
SHIFT, DURATION = 0.2, 0.6


def press(peer: Any, kind: str, runs: int) -> str:
    model, delay, sensors = pressing.DOUBLED[kind]
    program, peaks, means, failures = pressing.program(model, delay), [], [], []
    gc.freeze()
    for seed in range(runs):
        with peer.robot(kind, program.layout, sensors=sensors, lockstep=False, seed=seed) as settings:
            with open_robot(program.layout, DriverSettings(**settings)) as robot:
                ending = Loop(program, robot).run()
                times, _, _, forces = peer.log()
            if ending.outcome == "succeeded":
                peaks.append(forces[:, 2].max())
                means.append(forces[times > times[-1] - 0.4, 2].mean())
            else:
                failures.append(ending.reason)
    figures = f", peak {max(peaks):.1f} N, held {min(means):.2f} to {max(means):.2f} N" if peaks else ""
    return "\n    ".join([f"{len(peaks)} of {runs}{figures}", *failures])


def move_and_cease(layout: Layout, settings: dict[str, Any], die: bool, pipe: Connection) -> None:
    gc.freeze()
    with open_robot(layout, DriverSettings(**settings)) as robot:
        robot.activate()
        last = contract.glide(robot, np.array(layout.start), np.full(6, SHIFT), DURATION, share=0.5)
        pipe.send(last.q)
        if die:
            os.kill(os.getpid(), signal.SIGKILL)
        time.sleep(1)


def cease(peer: Any, kind: str, die: bool) -> str:
    layout = cells.layout_of(robot={"model": pressing.DOUBLED[kind][0]})
    context, keys = multiprocessing.get_context("spawn"), {"comm_timeout": 0.1} if kind == "egm" else {}
    with peer.robot(kind, layout, lockstep=False, **keys) as settings:
        ours, theirs = context.Pipe()
        worker = context.Process(target=move_and_cease, args=(layout, settings, die, theirs))
        worker.start()
        theirs.close()
        try:
            last, ceased = ours.recv(), peer.now()
        except EOFError:
            return "the move itself failed"
        finally:
            worker.join()
        peer.wait(0.6)
        times, _, q, _ = peer.log()
    rest = times[np.abs(q - q[-1]).max(axis=1) > np.radians(0.05)][-1]
    return (
        f"at rest after {(rest - ceased) * 1e3:.0f} ms, {np.degrees((q[-1] - last).max()):.1f}° past the last command"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    runs, peer = parser.parse_args().runs, import_module("doubles.peer").Peer()
    try:
        for kind in pressing.DOUBLED:
            print(f"{kind}\n  press: {press(peer, kind, runs)}")
            print(f"  commands cease: {cease(peer, kind, False)}\n  process dies: {cease(peer, kind, True)}")
    finally:
        peer.close()


if __name__ == "__main__":
    main()
