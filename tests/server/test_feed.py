import asyncio

from snugfit.runtime.telemetry import ActionFailed, RunEnded, RunResult, Samples, StateEntered
from snugfit.server.feed import LARGEST_LAG, Feed
from snugfit.store.tape import Tape

END = RunEnded(result=RunResult.model_construct())


def stretch(start):
    """A state, more samples than a viewer may lag by, and a failure."""
    place = {"arm": "arm", "step": "step", "action": f"from-{start}"}
    samples = [Samples(t=[start + n], arms={}, joints=[], bodies=[]) for n in range(3 * LARGEST_LAG)]
    return [StateEntered(t=start, **place), *samples, ActionFailed(t=start, reason="", **place)]


def events(messages):
    return [message for message in messages if not isinstance(message, Samples)]


async def everything(viewer):
    return [message async for message in viewer]


def test_stalled_viewer_loses_only_samples_and_holds_up_nobody(tmp_path):
    run = [*stretch(0), *stretch(1000), END]

    async def watch():
        feed = Feed(Tape(tmp_path))
        await feed.publish(run[0])
        stalled = feed.follow()
        first = await anext(stalled)
        prompt = asyncio.create_task(everything(feed.follow()))
        for message in run[1:]:
            await feed.publish(message)
            await asyncio.sleep(0)
        return await prompt, [first, *await everything(stalled)]

    prompt, stalled = asyncio.run(watch())
    assert prompt == run
    assert events(stalled) == events(run)
    assert len(stalled) <= LARGEST_LAG + len(events(run))


def test_late_viewer_gets_all_of_a_long_run_so_far(tmp_path):
    async def watch():
        feed = Feed(Tape(tmp_path))
        for message in stretch(0):
            await feed.publish(message)
        late = asyncio.gather(everything(feed.follow()), everything(feed.follow(past_samples=False)))
        await asyncio.sleep(0)
        await feed.publish(END)
        return await late

    state, *samples, failure = stretch(0)
    assert asyncio.run(watch()) == [[state, *samples, failure, END], [state, samples[-1], failure, END]]
