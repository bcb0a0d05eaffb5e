"""Reading and writing documents as YAML or JSON files."""

import codecs
import io
import json
import re
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode
from ruamel.yaml.reader import ReaderError

from snugfit.documents.problems import DocumentError, FieldPath, Problem
from snugfit.documents.source import AnyDocument, Origin, Source, validate

SUFFIXES = (".yaml", ".yml", ".json")
MAX_BYTES = 2_000_000
MAX_FIELDS = 200_000
MAX_NESTING = 30

_OTHER_FILES = {
    **dict.fromkeys(
        (".step", ".stp", ".stl", ".obj", ".ply", ".glb", ".3mf"), "Make a task from it with 'snugfit new'."
    ),
    **dict.fromkeys((".xml", ".scxml", ".urdf"), "Turn it into one with 'snugfit import'."),
}
_RAW_ONLY_IN_JSON = re.compile(r"[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise _refusal(path, f"Cannot read the file: {error.strerror}. Check the path.") from None
    if len(raw) > MAX_BYTES:
        raise _refusal(path, f"The file is larger than {MAX_BYTES // 1_000_000} MB, too large for a document.")
    return raw


def read_text(path: Path) -> str:
    """A text file in UTF-8, or in UTF-16 with a byte-order mark."""
    raw = read_bytes(path)
    try:
        return raw.decode("utf-16" if raw[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise _refusal(path, "This is not UTF-8 text. Save the file as UTF-8.", line) from None


def read_data(path: Path) -> tuple[Any, Origin]:
    """The plain data in a YAML or JSON file, and the line of each field."""
    if cure := _OTHER_FILES.get(path.suffix.lower()):
        raise _refusal(path, f"This is not a document. {cure}")
    text = read_text(path)
    if path.suffix.lower() == ".json":
        # YAML reads JSON but for tabs, which in JSON are only ever white space, and a few characters within strings.
        text = _RAW_ONLY_IN_JSON.sub(lambda found: f"\\u{ord(found[0]):04x}", text.replace("\t", " "))
    yaml = YAML(typ="safe", pure=True)
    lines: dict[FieldPath, int] = {}
    try:
        root = yaml.compose(text)
        if root is None:
            return None, Origin(path)
        _find_lines(root, (), root.start_mark.line + 1, lines, path)
        return yaml.constructor.construct_document(root), Origin(path, lines)
    except MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise _refusal(path, f"Not valid YAML or JSON: {error.problem}. {_cure(text, line)}", line) from None
    except ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise _refusal(path, "This line has a control character. Remove it.", line) from None
    except (YAMLError, ValueError, TypeError, LookupError, AssertionError, OverflowError, RecursionError) as error:
        cause = str(error).partition("\n")[0]
        raise _refusal(path, f"Not valid YAML or JSON: {cause}.") from None


def read_document(path: Path) -> Source[AnyDocument]:
    return validate(*read_data(path))


def write_document(path: Path, document: AnyDocument) -> None:
    """As JSON or YAML, by the suffix. A failed write leaves what was there."""
    if path.is_dir():
        raise _refusal(path, f"This is a folder. Give a file, such as {path / document.name}.yaml.")
    if path.exists() and path.suffix.lower() not in SUFFIXES:
        raise _refusal(path, "This file is not a document, and would be lost. Give a name that ends in .yaml or .json.")
    data = document.as_written()
    text = json.dumps(data, indent=2, ensure_ascii=False) + "\n" if path.suffix.lower() == ".json" else to_yaml(data)
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.part")
    try:
        unfinished.write_text(text, encoding="utf-8")
        unfinished.replace(path)
    except OSError as error:
        unfinished.unlink(missing_ok=True)
        raise _refusal(path, f"Cannot write the file: {error.strerror}. Choose another path.") from None


def to_yaml(data: dict[str, Any]) -> str:
    """YAML as a person would lay it out: short mappings and lists on one line."""
    yaml = YAML()
    yaml.width = 120
    yaml.indent(mapping=2, sequence=4, offset=2)
    text = io.StringIO()
    yaml.dump(_laid_out(data, depth=0), text)
    return text.getvalue()


def _refusal(path: Path, message: str, line: int | None = None) -> DocumentError:
    return DocumentError([Problem(message=message, file=str(path), line=line)])


def _cure(text: str, line: int | None) -> str:
    """Names the causes that cannot be seen in an editor."""
    near = text.split("\n")[max(line - 2, 0) : line] if line else []
    if any("\t" in written for written in near):
        return "Use spaces in place of tabs."
    if any("\xa0" in written for written in near):
        return "This line or the one above has a no-break space. Use a plain one."
    return "Mend this line or the one above."


def _join_surrogates(node: Node) -> None:
    """JSON escapes a character beyond U+FFFF as two halves, which the YAML reader leaves apart."""
    if isinstance(node, ScalarNode):
        node.value = node.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _find_lines(node: Node, at: FieldPath, line: int, lines: dict[FieldPath, int], file: Path) -> None:
    """Also stops aliases that loop or multiply, before anything is built from them."""
    lines[at] = line
    _join_surrogates(node)
    if len(at) > MAX_NESTING or len(lines) > MAX_FIELDS:
        raise _refusal(file, f"The document nests over {MAX_NESTING} deep or has over {MAX_FIELDS} fields.", line)
    if isinstance(node, MappingNode):
        for key, value in node.value:
            _join_surrogates(key)
            below = (*at, str(key.value))
            if below in lines:
                message = f"The key '{key.value}' is given twice, here and on line {lines[below]}. Remove one."
                raise _refusal(file, message, key.start_mark.line + 1)
            _find_lines(value, below, key.start_mark.line + 1, lines, file)
    elif isinstance(node, SequenceNode):
        for index, item in enumerate(node.value):
            _find_lines(item, (*at, index), item.start_mark.line + 1, lines, file)


def _laid_out(data: Any, depth: int) -> Any:
    node: CommentedMap | CommentedSeq
    if isinstance(data, dict):
        node = CommentedMap({key: _laid_out(value, depth + 1) for key, value in data.items()})
        nested = "name" in data and len(data) > 3
    elif isinstance(data, list):
        node = CommentedSeq([_laid_out(item, depth + 1) for item in data])
        nested = any(isinstance(item, dict) for item in data)
    else:
        return data
    if depth > 0 and not nested and len(str(data)) < 100:
        node.fa.set_flow_style()
    return node
