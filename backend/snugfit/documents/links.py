"""The fields by which one document names another. These work on the plain data of a valid document."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from snugfit.documents.skill import SECTIONS

Data = dict[str, Any]
# A document's kind and name.
Key = tuple[str, str]


def key_of(data: Data) -> Key:
    return data["kind"], data["name"]


def links(data: Data) -> list[Key]:
    """The documents that this one names, each once."""
    return list(dict.fromkeys((kind, holder[field]) for kind, holder, field in _fields(data)))


def renamed(data: Data, names: Mapping[Key, str]) -> Data:
    """A copy with these new names: its own, those of its links, and those of its pins."""
    data = deepcopy(data)
    for kind, holder, field in (*_fields(data), (data["kind"], data, "name")):
        holder[field] = names.get((kind, holder[field]), holder[field])
    if pins := data.get("pins"):
        # A pin that was left over from an earlier skill of the new name must not come to hold this one.
        taken = {new for (kind, old), new in names.items() if kind == "skill" and new != old}
        data["pins"] = {
            names.get(("skill", name), name): version
            for name, version in pins.items()
            if name not in taken or ("skill", name) in names
        }
    return data


def _fields(data: Data) -> Iterator[tuple[str, Data, str]]:
    """The kind that is named, the mapping that holds the name, and its key there."""
    callers = [action for section in SECTIONS for action in data.get(section, ())]
    for step in data.get("steps", ()):
        callers += [step, *(inner for lane in (step.get("parallel") or {}).values() for inner in lane)]
    callers += [action for operation in data.get("operations", ()) for action in operation.get("actions", ())]
    yield from (("skill", caller, "skill") for caller in callers if caller.get("skill"))
    if "cell" in data:
        yield "cell", data, "cell"
    if data.get("assembly"):
        yield "assembly", data, "assembly"
    if data["kind"] == "cell":
        yield "robot", data["robot"], "model"
