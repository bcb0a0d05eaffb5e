"""A run as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from snugfit.documents.motion import AXES, WRENCH
from snugfit.runtime.telemetry import Message, Samples, StateEntered

_UNITS = ("n",) * 3 + ("nm",) * 3 + ("m",) * 3 + ("rad",) * 3
_HEADER = ("t_s", "arm", "step", "action", *(f"{n}_{unit}" for n, unit in zip((*WRENCH, *AXES), _UNITS, strict=True)))
# What a spreadsheet may take for a formula, a number, a truth value or a date.
_NOT_TEXT = re.compile(
    r"[\W\d]|(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\W_]*\d", re.IGNORECASE
)
_CHUNK = 64 * 1024


def as_text(name: str) -> str:
    """A leading apostrophe is the spreadsheets' mark of text."""
    return f"'{name}" if _NOT_TEXT.match(name) else name


def csv_chunks(messages: Iterable[Message]) -> Iterator[str]:
    """A row for each tick and arm. The byte order mark tells a spreadsheet that this is UTF-8."""
    text = io.StringIO()
    text.write("\ufeff")
    writer = csv.writer(text)
    writer.writerow(_HEADER)
    places: dict[str, tuple[str, str]] = {}
    for message in messages:
        if isinstance(message, StateEntered):
            places[message.arm] = as_text(message.step), as_text(" > ".join([*message.calls, message.action]))
        elif isinstance(message, Samples):
            writer.writerows(
                (t, as_text(name), *places.get(name, ("", "")), *arm.wrench[row], *arm.pose[row])
                for row, t in enumerate(message.t)
                for name, arm in message.arms.items()
            )
        if text.tell() > _CHUNK:
            yield text.getvalue()
            text.seek(0)
            text.truncate()
    yield text.getvalue()
