"""An SCXML file as a tree of standard and Snugfit elements, whatever prefixes an editor has given them."""

from dataclasses import dataclass, replace
from typing import Any

from snugfit.documents.problems import DocumentError, FieldPath, Problem, suggest
from snugfit.documents.scxml.vocabulary import PREFIX, SCXML, SNUGFIT, read_value, unescaped
from snugfit.documents.xml import Element

Lines = dict[FieldPath, int]
PROSE = ("description", "text")

_ATTRIBUTES = {
    "scxml": ("version", "name", "initial", "datamodel", "binding"),
    "state": ("id", "initial"),
    "parallel": ("id",),
    "final": ("id",),
    "initial": (),
    "transition": ("event", "cond", "target", "type", f"{PREFIX}outcome", f"{PREFIX}times", f"{PREFIX}pinned"),
    "raise": ("event",),
}
# Some editors add these to every state. They mean nothing while they are empty.
_IDLE = ("onentry", "onexit", "datamodel")


def standard_tree(root: Element) -> Element:
    """Standard names without a prefix, Snugfit's with ``snug:``, and those of other namespaces left out."""
    tree = _resolved(root, {"": SCXML, "xml": "xml"})
    if tree is None or tree.tag != "scxml":
        raise root.error(f'Expected <scxml xmlns="{SCXML}"> at the top.')
    return tree


def _resolved(element: Element, namespaces: dict[str, str]) -> Element | None:
    declared = {key[6:]: value for key, value in element.attributes.items() if key.partition(":")[0] == "xmlns"}
    namespaces = namespaces | declared

    def name(written: str) -> str | None:
        prefix, _, local = written.rpartition(":")
        if prefix not in namespaces:
            raise element.error(f"The prefix '{prefix}' is not declared. Snugfit's is xmlns:snug=\"{SNUGFIT}\".")
        namespace = namespaces[prefix]
        if namespace.startswith("urn:snugfit") and namespace != SNUGFIT:
            raise element.error(f"This Snugfit reads the namespace {SNUGFIT}, not {namespace}.")
        return {SCXML: local, "": local, SNUGFIT: PREFIX + local}.get(namespace)

    if (tag := name(element.tag)) is None:
        return None
    attributes = {
        key: value
        for written, value in element.attributes.items()
        if written.partition(":")[0] != "xmlns" and (key := name(written) if ":" in written else written)
    }
    children = [child for written in element.children if (child := _resolved(written, namespaces))]
    if tag in _IDLE and not children:
        return None
    if element.text and (tag in _ATTRIBUTES or tag.startswith(PREFIX)):
        raise element.error(f"The text '{element.text[:40]}' has no meaning here. Values stand in attributes.")
    for key in attributes if tag in _ATTRIBUTES else ():
        if key not in _ATTRIBUTES[tag]:
            raise element.error(f"The attribute '{key}' is not known. {suggest(key, _ATTRIBUTES[tag])}")
    return replace(element, tag=tag, attributes=attributes, children=children)


def allow(element: Element, *tags: str) -> None:
    """Refuses what would otherwise be lost."""
    for child in element.children:
        if child.tag not in tags:
            cure = f"This <{element.tag}> may hold: {', '.join(f'<{tag}>' for tag in tags) or 'nothing'}."
            raise child.error(f"Snugfit cannot carry this out here. Remove it. {cure}")


def warning(element: Element, message: str) -> Problem:
    return element.error(message).problems[0].model_copy(update={"severity": "warning"})


@dataclass(frozen=True)
class Arc:
    """A ``<transition>``. A missing attribute is empty."""

    element: Element
    event: str
    cond: str
    target: str

    def error(self, message: str) -> DocumentError:
        return self.element.error(message)


def arcs(state: Element, targets: list[str]) -> list[Arc]:
    found = []
    for element in state.all("transition"):
        event, cond, target = (element.attributes.get(key, "").strip() for key in ("event", "cond", "target"))
        if target and target not in targets:
            raise element.error(f"There is no state '{target}' to go to from here. {suggest(target, targets)}")
        allow(element, *(() if target else ("raise",)))
        found.append(Arc(element, event, cond, target))
    return found


def initial(parent: Element, ids: list[str]) -> str:
    """By the attribute, by the element, or else the first state."""
    first, where = parent.attributes.get("initial", "").strip(), parent
    if parent.all("initial"):
        where = parent.one("initial").one("transition")
        allow(where)
        if first or where.attributes.keys() - {"target", "type"}:
            raise where.error("Give the initial state once, with a target and nothing else.")
        first = where.attribute("target").strip()
    if not ids:
        raise parent.error("There is no <state> in here. Add one.")
    if first and first not in ids:
        raise where.error(f"There is no state '{first}' to begin in. {suggest(first, ids)}")
    return first or ids[0]


def fields(owner: Element, tag: str, at: FieldPath, lines: Lines, standard: dict[str, str]) -> dict[str, Any]:
    """The data in the child ``snug:tag``, if any. ``standard`` says where SCXML itself keeps the other keys."""
    lines[at] = owner.line
    if not owner.all(PREFIX + tag):
        return {}
    element = owner.one(PREFIX + tag)
    data = _mapping(element, dict(element.attributes), at, lines)
    for key in data.keys() & standard.keys():
        raise element.error(f"Remove '{key}' from here. It is given by {standard[key]}.")
    return data


def _mapping(element: Element, attributes: dict[str, str], at: FieldPath, lines: Lines) -> dict[str, Any]:
    data = {key: unescaped(text) if key in PROSE else read_value(text) for key, text in attributes.items()}
    lines |= {(*at, key): element.line for key in data}
    for child in element.children:
        key = child.tag.removeprefix(PREFIX)
        if key == child.tag:
            raise child.error(f"Write <{PREFIX}{key}>, in Snugfit's namespace.")
        if key in data:
            raise child.error(f"'{key}' is given twice. Remove one.")
        data[key] = _data(child, dict(child.attributes), (*at, key), lines)
    return data


def _data(element: Element, attributes: dict[str, str], at: FieldPath, lines: Lines) -> Any:
    """A scalar ``value``, a list of ``item``, a mapping of ``entry``, or fields."""
    lines[at] = element.line
    tags = {child.tag for child in element.children}
    if not tags and attributes.keys() == {"value"}:
        return read_value(attributes["value"])
    if (not tags and attributes == {"items": "0"}) or (not attributes and tags == {f"{PREFIX}item"}):
        return [_data(item, dict(item.attributes), (*at, n), lines) for n, item in enumerate(element.children)]
    if not attributes and tags == {f"{PREFIX}entry"}:
        entries = {}
        for entry in element.all(f"{PREFIX}entry", unique="key"):
            key = unescaped(entry.attribute("key"))
            rest = {name: text for name, text in entry.attributes.items() if name != "key"}
            entries[key] = _data(entry, rest, (*at, key), lines)
        return entries
    return _mapping(element, attributes, at, lines)
