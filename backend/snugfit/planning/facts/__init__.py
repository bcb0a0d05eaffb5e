"""What is known of a mate, by name. A skill's parameter gets the fact of its own name.

Each module here but ``model`` knows one kind of mate. It has ``facts(joining) -> Facts``, which is empty for a mate of
another kind. If that kind is not made by inserting, it also has ``ACTIVITY``. ``shape`` gives the facts that every mate
has, and the others may replace them.
"""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType

from snugfit.planning.facts import shape
from snugfit.planning.facts.model import Facts, Joining

INSERT = "insert"


def mate_facts(joining: Joining) -> tuple[str, Facts]:
    """The activity that the mate calls for, and its facts."""
    activity, facts = INSERT, shape.facts(joining)
    for kind in _kinds():
        if own := kind.facts(joining):
            activity, facts = getattr(kind, "ACTIVITY", activity), facts | own
    return activity, facts


@cache
def _kinds() -> list[ModuleType]:
    names = sorted(found.name for found in iter_modules(__path__) if found.name not in ("model", "shape"))
    return [import_module(f"{__name__}.{name}") for name in names]
