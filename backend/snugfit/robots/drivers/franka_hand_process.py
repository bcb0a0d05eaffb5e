"""The process that works a Franka Hand. It is run by its path, and imports nothing of Snugfit, so as to start quickly.

It takes a width a line. It gives lines of JSON: the gap and the count of widths that it has reached, or a fault.
"""

import importlib
import json
import os
import select
import sys


def serve(address: str, speed: float, force: float) -> None:
    hand, done = importlib.import_module("pylibfranka").Gripper(address), 0
    while True:
        state = hand.read_once()
        if state.max_width <= 0:
            raise RuntimeError("it has not been homed")
        print(json.dumps({"width": state.width, "done": done}), flush=True)
        if not select.select([sys.stdin], [], [], 0.01)[0]:
            continue
        if not (widths := os.read(sys.stdin.fileno(), 1 << 16).split()):
            return
        if (width := float(widths[-1])) > 0:
            if not hand.move(min(width, state.max_width), speed):
                raise RuntimeError("its fingers did not reach their width")
        elif not state.is_grasped:
            # Any gap counts as a grasp. The skill judges it.
            hand.grasp(0.0, speed, force, state.max_width, state.max_width)
        done += len(widths)


if __name__ == "__main__":
    try:
        serve(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
    except Exception as error:
        print(json.dumps({"fault": str(error).strip()}), flush=True)
