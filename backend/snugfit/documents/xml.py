"""XML elements that know their line, so that a reader's errors can name it."""

import io
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.sax import ContentHandler, SAXParseException

from defusedxml import DefusedXmlException
from defusedxml.sax import parse

from snugfit.documents.files import MAX_NESTING, read_bytes
from snugfit.documents.problems import DocumentError, Problem, suggest

_DECLARATION = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")


@dataclass
class Element:
    file: Path
    line: int
    tag: str
    attributes: dict[str, str]
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    def error(self, message: str) -> DocumentError:
        return DocumentError([Problem(message=message, file=str(self.file), line=self.line, field=f"<{self.tag}>")])

    def allow(self, *tags: str) -> None:
        """Refuses any other child, so that a misspelt one is never ignored."""
        for child in self.children:
            if child.tag not in tags:
                raise child.error(f"This does not belong in <{self.tag}>. {suggest(child.tag, tags)}")

    def allow_attributes(self, known: Mapping[str, Sequence[str]]) -> None:
        """Refuses any attribute, here or below, that ``known`` does not give for its tag. Namespaces pass."""
        allowed = known.get(self.tag, ())
        for name in self.attributes:
            if name not in allowed and name != "xmlns" and ":" not in name:
                cure = suggest(name, allowed) if allowed else "Remove it."
                raise self.error(f"The attribute '{name}' does not belong here. {cure}")
        for child in self.children:
            child.allow_attributes(known)

    def all(self, tag: str, unique: str | None = None) -> list["Element"]:
        """The children with this tag. No two may agree in the attribute ``unique``."""
        found = [child for child in self.children if child.tag == tag]
        seen: set[str] = set()
        for child in found if unique else ():
            if (value := child.attribute(str(unique))) in seen:
                raise child.error(f"The {unique} '{value}' is used twice. Rename one.")
            seen.add(value)
        return found

    def one(self, tag: str) -> "Element":
        found = self.all(tag)
        if len(found) != 1:
            raise self.error(f"This needs exactly one <{tag}>, and has {len(found)}.")
        return found[0]

    def attribute(self, name: str) -> str:
        if name not in self.attributes:
            raise self.error(f"The attribute '{name}' is missing. Add it.")
        return self.attributes[name]

    def numbers(self, count: int) -> list[float]:
        """The text as ``[1, 2, 3]``, or as one number."""
        try:
            values = [float(part) for part in self.text.strip("[]").split(",")]
        except ValueError:
            values = []
        if len(values) != count or not all(map(math.isfinite, values)):
            wanted = "a number with a decimal point" if count == 1 else f"{count} numbers with commas between them"
            raise self.error(f"Expected {wanted}, but found '{self.text}'.")
        return values


class _Builder(ContentHandler):
    def __init__(self, file: Path) -> None:
        super().__init__()
        self.open = [Element(file, 1, "", {})]

    def setDocumentLocator(self, locator: Any) -> None:
        self._position = locator

    def startElement(self, name: str, attrs: Any) -> None:
        element = Element(self.open[0].file, self._position.getLineNumber(), name, dict(attrs))
        if len(self.open) > MAX_NESTING:
            raise element.error(f"The file nests over {MAX_NESTING} deep.")
        self.open[-1].children.append(element)
        self.open.append(element)

    def characters(self, content: str) -> None:
        self.open[-1].text += content

    def endElement(self, name: str) -> None:
        element = self.open.pop()
        element.text = element.text.strip()


def _stream(raw: bytes) -> io.BytesIO | io.StringIO:
    """Expat follows a byte-order mark, but knows no East Asian code page."""
    declared = _DECLARATION.match(raw)
    if not declared:
        return io.BytesIO(raw)
    encoding = declared[1].decode()
    # .NET declares UTF-16 in text that is then saved as UTF-8. Real UTF-16 would not have matched.
    return io.StringIO(raw.decode("utf-8" if encoding.lower() == "utf-16" else encoding))


def read_xml(path: Path) -> Element:
    """The root element. Entities and references to other files are refused."""
    builder = _Builder(path)
    try:
        parse(_stream(read_bytes(path)), builder)
    except SAXParseException as error:
        message = f"Not well-formed XML: {error.getMessage()}. Mend this line."
        raise DocumentError([Problem(message=message, file=str(path), line=error.getLineNumber())]) from None
    except DefusedXmlException:
        raise DocumentError([Problem(message="XML entities are not read. Write them out.", file=str(path))]) from None
    except UnicodeDecodeError as error:
        message = f"This is not {error.encoding.upper()} text. Save the file in the encoding that it declares."
        line = error.object.count(b"\n", 0, error.start) + 1
        raise DocumentError([Problem(message=message, file=str(path), line=line)]) from None
    except (LookupError, ValueError):
        raise DocumentError([Problem(message="Its encoding is not known. Save it as UTF-8.", file=str(path))]) from None
    return builder.open[0].children[0]
