"""Reads a skill or a task in any other notation, which it tells by the content."""

import codecs
import re
import tempfile
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from snugfit.documents.fields import name_from
from snugfit.documents.files import read_bytes, read_text
from snugfit.documents.notation.listing import read_listing
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.scxml.skills import read_skill
from snugfit.documents.scxml.tasks import read_task
from snugfit.documents.scxml.tree import allow, standard_tree
from snugfit.documents.scxml.vocabulary import PREFIX, unescaped
from snugfit.documents.skill import Skill
from snugfit.documents.stolt import read_stolt_xml
from snugfit.documents.task import Task
from snugfit.documents.xml import Element, read_xml


@dataclass(frozen=True)
class Imported:
    document: Skill | Task
    skills: list[Skill] = field(default_factory=list)
    """Those drawn inside the steps of a task."""
    warnings: list[Problem] = field(default_factory=list)


def xml_root(path: Path) -> Element | None:
    """None if the file does not begin as XML does."""
    start = read_bytes(path).lstrip(codecs.BOM_UTF8 + codecs.BOM_UTF16 + b"\0 \t\r\n")
    return read_xml(path) if start.startswith(b"<") else None


def import_file(path: Path) -> Imported:
    root = xml_root(path)
    if root is None:
        return Imported(read_listing(read_text(path), path))
    if root.tag == "SkillSpecification":
        return Imported(read_stolt_xml(path))
    if root.tag.rpartition(":")[2] != "scxml":
        raise root.error("This is not a skill or a task. Expected <scxml> or Stolt's <SkillSpecification> at the top.")
    root = standard_tree(root)
    name = unescaped(root.attributes.get("name", "")) or name_from(path.stem, "skill")
    warnings: list[Problem] = []
    if root.all(f"{PREFIX}task"):
        return Imported(*read_task(root, name, warnings), warnings)
    allow(root, "state", "final", f"{PREFIX}skill")
    return Imported(read_skill(root, name, warnings), [], warnings)


def import_text(text: str, filename: str) -> Imported:
    """``filename`` stands in messages, and names a skill that has no name of its own."""

    def placed(problems: list[Problem]) -> list[Problem]:
        return [problem.model_copy(update={"file": filename}) for problem in problems]

    # The text is decoded already, so an encoding that it declares no longer holds.
    text = re.sub(r"""^(\ufeff?<\?xml[^>]*?)encoding\s*=\s*["'][\w.-]*["']""", r"\1", text)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name_from(PureWindowsPath(filename).stem, "skill")[:60] + ".txt")
        path.write_bytes(text.encode(errors="replace"))
        try:
            imported = import_file(path)
        except DocumentError as error:
            raise DocumentError(placed(error.problems)) from None
    return Imported(imported.document, imported.skills, placed(imported.warnings))
