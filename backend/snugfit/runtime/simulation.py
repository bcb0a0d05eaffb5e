"""One run of a program on the simulator."""

import time
from collections.abc import Callable

from snugfit.program.model import Program
from snugfit.robots.simulator.hidden import ErrorOverride
from snugfit.robots.simulator.simulator import Simulator
from snugfit.runtime.debugger import Wish
from snugfit.runtime.loop import Loop
from snugfit.runtime.machines import Factories
from snugfit.runtime.sampler import Sampler
from snugfit.runtime.telemetry import Conditions, Operator, RunEnded, RunResult, Sink

# Seconds. A run that has fallen further behind than this goes on from where it is, and does not race to catch up.
_LARGEST_DEBT = 0.1


def simulate(
    program: Program,
    seed: int,
    *,
    override: ErrorOverride | None = None,
    sink: Sink | None = None,
    stop_reason: Callable[[], str | None] | None = None,
    operator: Operator | None = None,
    machines: Factories | None = None,
    wishes: Callable[[], Wish | None] | None = None,
    real_time: bool = False,
) -> RunResult:
    """Runs as fast as it goes, or at the pace of a real robot. ``stop_reason`` and ``wishes`` are asked each tick."""
    layout = program.layout
    simulator = Simulator(layout, seed, override)
    sampler = Sampler(sink, simulator.body_poses, layout.period, simulator.contacts) if sink else None
    loop = Loop(program, simulator, sampler, operator, machines)
    due = time.monotonic()

    def before_tick() -> str | None:
        nonlocal due
        if real_time:
            now = time.monotonic()
            time.sleep(max(due - now, 0.0))
            due = max(due, now - _LARGEST_DEBT) + layout.period
        while wishes and (wish := wishes()):
            loop.grant(wish)
        return stop_reason() if stop_reason else None

    ending = loop.run(before_tick)
    result = RunResult(
        outcome=ending.outcome,
        reason=ending.reason,
        duration_s=ending.duration,
        states=ending.states,
        truth=simulator.truth(),
        simulated=True,
        seed=seed,
        conditions=Conditions(
            robot=layout.robot,
            force_source=layout.sensor.type,
            delay_s=layout.delay,
            force_noise_n=layout.sensor.force_noise,
            torque_noise_nm=layout.sensor.torque_noise,
            friction=layout.friction,
            stiffness_n_per_mm=layout.stiffness / 1e3,
        ),
        program=program.digest,
    )
    if sink:
        sink(RunEnded(result=result))
    return result
