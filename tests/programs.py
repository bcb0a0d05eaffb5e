"""Programs written in a few lines of YAML, and runs of them that keep every tick for a test to look at."""

from dataclasses import dataclass, field

import numpy as np
from cells import at
from ruamel.yaml import YAML

from snugfit.documents.library import FolderLibrary
from snugfit.documents.problems import DocumentError
from snugfit.documents.source import validate
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import cross, pose_from_numbers
from snugfit.program.compiler import compile_task
from snugfit.robots.simulator.simulator import Simulator
from snugfit.runtime.debugger import Wish
from snugfit.runtime.loop import Loop
from snugfit.runtime.sampler import Sampler
from snugfit.sensing.reading import Reading
from snugfit.sensing.source import GRAVITY

# YuMi with a gripper on each arm, 200 mm apart.
TWO_ARMS = {
    "robot": {"model": "yumi"},
    "tools": [{"name": "right_hand", "arm": "right", "mass": "0.28 kg"}, {"name": "left_hand", "arm": "left"}],
    "start": [{"tool": "right_hand", "pose": at(0, -100, 100)}, {"tool": "left_hand", "pose": at(0, 100, 100)}],
}


def parsed(text):
    return YAML(typ="safe").load(text) if isinstance(text, str) else text


class Documents(FolderLibrary):
    def __init__(self, *documents):
        super().__init__()
        self._own = {(data["kind"], data["name"]): validate({"format": 1} | data) for data in documents}

    def find(self, kind, name):
        return self._own.get((kind, name)) or super().find(kind, name)


def compiled(skill, *others, steps=None, solver="daqp", arguments=None, **cell):
    """A skill is a list of actions or a whole document; the first is called 'main' unless it has a name."""
    skills = [{"actions": each} if isinstance(each, list) else each for each in map(parsed, (skill, *others))]
    skills = [{"kind": "skill", "name": "main"} | each for each in skills]
    bench = {"robot": {"model": "ur5e"}, "tools": [{"name": "gripper"}], "start": [{"pose": at(0, 0, 100)}]}
    steps = parsed(steps) or [{"name": "work", "skill": skills[0]["name"], "with": arguments or {}}]
    task = {"kind": "task", "name": "job", "cell": "bench", "solver": solver, "steps": steps}
    library = Documents(*skills, {"kind": "cell", "name": "bench"} | bench | cell, task)
    return compile_task(library.find("task", "job"), library)


def problems(*skills, **keys):
    try:
        return compiled(*skills, **keys).warnings
    except DocumentError as error:
        return error.problems


class Puppet:
    """A robot without physics, for tests of logic and geometry. ``push`` gives each tool's wrench, in the world."""

    def __init__(self, layout, push=None, inputs=None):
        self._layout, self._push, self._inputs = layout, push, inputs or (lambda _: {})
        self._kinematics = Kinematics(layout.mechanism)
        self._q, self._qd, self._time = np.array(layout.start), np.zeros(len(layout.start)), 0.0

    def activate(self):
        pass

    deactivate = activate

    def write(self, command):
        self._q, self._qd, self._time = command.q, command.qd, self._time + self._layout.period

    def read(self):
        self._kinematics.update(self._q)
        wrist = []
        for index, arm in enumerate(self._layout.arms):
            X_WL = self._kinematics.pose(arm.flange)
            load = np.zeros(6)
            if arm.tool:
                weight = -GRAVITY * arm.tool.mass * X_WL[2, :3]
                load += (*weight, *cross(np.array(arm.tool.centre_of_mass), weight))
            if arm.tool and self._push:
                X_WT = X_WL @ pose_from_numbers(arm.tool.point)
                force, torque = np.reshape(self._push(self._time, index, X_WT), (2, 3))
                torque = torque + cross(X_WT[:3, 3] - X_WL[:3, 3], force)
                load += np.concatenate((force @ X_WL[:3, :3], torque @ X_WL[:3, :3]))
            wrist.append(load)
        still = [False] * len(wrist)
        return Reading(
            self._q, self._qd, 0 * self._q, np.array(wrist), [0.02] * len(wrist), still, self._inputs(self._time)
        )


@dataclass
class Trace:
    """One row a tick. ``q`` and ``qd`` are the commands, and ``forces`` the true contact force on the first part."""

    layout: object
    robot: object
    ending: object = None
    messages: list = field(default_factory=list)
    q: np.ndarray = None
    qd: np.ndarray = None
    forces: np.ndarray = None

    @property
    def t(self):
        return self.layout.period * np.arange(len(self.q))

    @property
    def outcome(self):
        return self.ending.outcome, self.ending.reason

    def sensed(self, key="wrench", arm=0):
        name = self.layout.arms[arm].name
        return np.array([row for m in self.messages if m.type == "samples" for row in getattr(m.arms[name], key)])

    def tool(self, arm=0):
        """The commanded pose of the tool point in the world."""
        kinematics, own = Kinematics(self.layout.mechanism), self.layout.arms[arm]
        poses = []
        for q in self.q:
            kinematics.update(q)
            poses.append(kinematics.pose(own.flange) @ pose_from_numbers(own.tool.point))
        return np.array(poses)

    def path(self, arm=0):
        """In millimetres."""
        return self.tool(arm)[:, :3, 3] * 1e3

    def entered(self, action):
        return [m.t for m in self.messages if m.type == "state" and m.action == action]

    def during(self, action):
        """The ticks of the action's first entry."""
        times = [m.t for m in self.messages if m.type == "state"]
        start = self.entered(action)[0]
        return (self.t >= start) & (self.t < min((t for t in times if t > start), default=np.inf))

    def assert_within_limits(self):
        joints, h = self.layout.mechanism.joints, self.layout.period
        lower, upper, speed, acceleration = np.array([(j.lower, j.upper, j.speed, j.acceleration) for j in joints]).T
        q, qd = self.q, np.vstack((0 * speed, self.qd))
        assert (q >= lower).all() and (q <= upper).all()
        assert (np.abs(qd) <= speed * (1 + 1e-9)).all()
        assert (np.abs(np.diff(qd, axis=0)) <= acceleration * h * (1 + 1e-9)).all()
        np.testing.assert_allclose(np.diff(q, axis=0), h * (qd[2:] + qd[1:-1]) / 2, atol=1e-12)
        assert np.abs(qd[-1]).max() < 1e-4


def execute(program, robot, stop=None, operator=None, wishes=()):
    """``stop`` is asked with the time and the states so far; ``wishes`` are by time. No run may break a joint limit."""
    wishes = sorted(dict(wishes).items())
    trace, commands, forces, write = Trace(program.layout, robot), [], [], robot.write

    def recording(command):
        write(command)
        commands.append((command.q, command.qd))
        if isinstance(robot, Simulator) and program.layout.parts:
            forces.append(robot.contact_forces(0).mean(axis=0))

    def states():
        return [message.action for message in trace.messages if message.type == "state"]

    robot.write = recording
    loop = Loop(program, robot, Sampler(trace.messages.append, list, program.layout.period), operator)

    def before_tick():
        while wishes and wishes[0][0] <= loop.now:
            loop.grant(Wish(**wishes.pop(0)[1]))
        return stop and stop(loop.now, states())

    trace.ending = loop.run(before_tick)
    robot.write = write
    (trace.q, trace.qd), trace.forces = np.swapaxes(commands, 0, 1), np.array(forces)
    trace.assert_within_limits()
    return trace


def simulated(*skills, seed=0, stop=None, operator=None, wishes=(), **keys):
    program = compiled(*skills, **keys).program
    return execute(program, Simulator(program.layout, seed), stop, operator, wishes)


def mimed(*skills, push=None, reads=None, stop=None, operator=None, wishes=(), **keys):
    program = compiled(*skills, **keys).program
    return execute(program, Puppet(program.layout, push, reads), stop, operator, wishes)
