"""From a thread's description to its numbers."""

from snugfit.documents import thread as written
from snugfit.documents.terms import constant
from snugfit.layout.model import Thread

_STRENGTH = 3.0


def resolve_thread(thread: written.Thread) -> Thread:
    tight = constant(thread.tight)
    return Thread(
        diameter=constant(thread.diameter),
        pitch=constant(thread.pitch),
        tight=tight,
        tightening=constant(thread.tightening),
        strips=_STRENGTH * tight if thread.strips is None else constant(thread.strips),
        slips=None if thread.slips is None else constant(thread.slips),
        sense=-1 if thread.hand == "right" else 1,
    )
