"""Plans of single picks and transfers, strung together by hand, and simulated runs of them that note every touch."""

import numpy as np
from programs import Documents, compiled, execute

from snugfit.geometry.poses import invert, pose
from snugfit.layout.resolve import resolve_cell
from snugfit.planning.motion import Workspace, follow, plan_transfer, propose_grasps, way_out
from snugfit.planning.writing import written_length, written_placement
from snugfit.robots.simulator.simulator import Simulator

UNSURE = {"per_run": {"position": "1 mm", "angle": "1 deg"}}


class Errand:
    def __init__(self, **cell):
        self.cell = {"robot": {"model": "ur5e"}, "tools": [{"name": "gripper"}], "start": []} | cell
        library = Documents({"kind": "cell", "name": "bench"} | self.cell)
        self.space = Workspace(resolve_cell(library.find("cell", "bench"), library))
        self.now, self.steps, self.transfers = self.space.start, [], {}

    def part(self, name):
        return self.space.layout.frames[name].part

    def step(self, skill, arm, **arguments):
        name = f"{skill}-{len(self.steps)}"
        self.steps.append({"name": name, "skill": skill, "arm": self.space.layout.arms[arm].name, "with": arguments})
        return name

    def transfer(self, X_WT, arm=0, then=()):
        motion = plan_transfer(self.space, self.now, arm, X_WT, then=then)
        self.transfers[self.step("transfer", arm, target=written_placement("world", X_WT), **motion.arguments)] = motion
        self.now = motion.end
        return motion

    def grasps(self, name, X_WP=None, arm=0, **more):
        ways = [] if X_WP is None else [(pose((0, 0, 0.02)) @ X_WP, X_WP)]
        return propose_grasps(self.space, self.now, arm, [self.part(name)], ways, **more)

    def carry(self, name, X_WP, arm=0):
        """Picks a part, and puts it down at a pose."""
        space, part, grasp = self.space, self.part(name), next(self.grasps(name, X_WP, arm))
        X_WG = space.part_pose(self.now, part) @ grasp.X_PG
        self.now = self.now.with_width(arm, grasp.opening)
        self.transfer(X_WG @ pose((0, 0, grasp.above)), arm, [X_WG])
        width, opening = written_length(grasp.width), written_length(grasp.opening)
        taking = {"grasp": written_placement("world", X_WG), "mass": "20 g", "above": written_length(grasp.above)}
        if self.now.tools[arm].type == "suction":
            self.step("pick-by-suction", arm, **taking)
        else:
            self.step("pick", arm, grip_width=width, opening=opening, **taking, **grasp.arguments)
        held = space.attach(follow(space, self.now, arm, [X_WG]).end, [part], arm).with_width(arm, grasp.width)
        self.now = follow(space, held, arm, [X_WG @ pose(grasp.above * grasp.out)]).end

        over, down = (X @ grasp.X_PG for X in grasp.way)
        self.transfer(over, arm, [down])
        X_WM = pose(X_WP[:3, 3])
        tip = written_placement("tool", invert(down) @ X_WM)
        self.step("place", arm, mouth=written_placement("world", X_WM), tip=tip, position_error="3 mm")
        self.now = space.attach(follow(space, self.now, arm, [down]).end, [part], None).with_width(arm, grasp.opening)
        retreat = way_out(space, self.now, arm)
        self.step("release", arm, opening=opening, retreat=written_length(retreat))
        self.now = follow(space, self.now, arm, [down @ pose((0, 0, retreat))]).end
        return grasp

    def program(self, steps=None):
        return compiled([{"name": "unused", "until": "arrived"}], steps=steps or self.steps, **self.cell).program

    def run(self, seed=0, steps=None, override=None):
        """The trace, and the steps during which the robot or what it holds touched anything."""
        program = self.program(steps)
        robot = Simulator(program.layout, seed, override)
        write, touches = robot.write, []

        def watching(command):
            write(command)
            model, data = robot._world.model, robot._world.data
            bodies = model.geom_bodyid[data.contact.geom[data.contact.dist < 0]]
            moving = (model.body_rootid[bodies] == model.body("link0").id) & (model.body_weldid[bodies] != 0)
            touches.append(moving.any())

        robot.write = watching
        trace = execute(program, robot)
        return trace, {step for step, ticks in spans(trace).items() if np.any(touches[ticks])}


def spans(trace):
    """The ticks of each step of a task with one lane."""
    starts = {}
    for message in trace.messages:
        if message.type == "state":
            starts.setdefault(message.step, round(message.t / trace.layout.period))
    ends = [*list(starts.values())[1:], len(trace.q)]
    return {step: slice(start, end) for (step, start), end in zip(starts.items(), ends, strict=True)}
