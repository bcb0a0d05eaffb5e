"""Gathers ticks into messages."""

from collections.abc import Callable, Sequence

import numpy as np

from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.poses import Array
from snugfit.robots.truth import Contact
from snugfit.runtime.arm import Arm
from snugfit.runtime.telemetry import ArmSamples, Message, Samples, Sink

_MESSAGES_A_SECOND = 25


class Sampler:
    """Passes every message on to a sink in the order of time, with the ticks between them in batches."""

    def __init__(
        self,
        sink: Sink,
        body_poses: Callable[[], list[PoseNumbers]],
        period: float,
        contacts: Callable[[], list[Contact]] = list,
    ) -> None:
        self._sink, self._body_poses, self._contacts = sink, body_poses, contacts
        self._batch = max(1, round(1 / (_MESSAGES_A_SECOND * period)))
        self._rows: list[list[float]] = []
        self._arms: list[str] = []

    def add(self, now: float, arms: Sequence[Arm], q: Array) -> None:
        row = [now]
        for arm in arms:
            row += arm.wrench + arm.pose
        self._rows.append(row + q.tolist())
        self._arms = self._arms or [arm.name for arm in arms]
        if len(self._rows) >= self._batch:
            self.flush()

    def send(self, message: Message) -> None:
        self.flush()
        self._sink(message)

    def flush(self) -> None:
        if not self._rows:
            return
        table, self._rows = np.round(self._rows, 7), []
        blocks = np.split(table[:, 1:], range(6, 12 * len(self._arms) + 1, 6), axis=1)
        arms = {
            name: ArmSamples(wrench=blocks[2 * index].tolist(), pose=blocks[2 * index + 1].tolist())
            for index, name in enumerate(self._arms)
        }
        t, joints = table[:, 0].tolist(), blocks[-1].tolist()
        self._sink(Samples(t=t, arms=arms, joints=joints, bodies=self._body_poses(), contacts=self._contacts()))
