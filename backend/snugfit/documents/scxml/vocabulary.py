"""How names, values and conditions are spelt in SCXML. Each spelling reads back exactly."""

import json
import re
import sys
from typing import Any

SCXML = "http://www.w3.org/2005/07/scxml"
SNUGFIT = "urn:snugfit:scxml:1"
PREFIX = "snug:"

# Raised by an action that has ended, to choose among its branches.
BRANCH = "branch"
# Between a step and a state in it. Not a dot: the event `done.state.a.b` would also match `done.state.a`.
WITHIN = "--"
TASK_SUCCEEDED, TASK_FAILED, TASK_STOPPED = (f"task{WITHIN}{end}" for end in ("succeeded", "failed", "stopped"))

_ESCAPE = re.compile(r"_x([0-9A-F]{4,6})?_")
_LIKE_ESCAPE = r"_(?=x[0-9A-F]{0,6}(?![0-9A-Za-z]))"
# Letters that every edition of XML allows in a name.
_LETTERS = "A-Za-z_À-ÖØ-öø-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-ώА-яぁ-ゔァ-ヺ一-龥가-힣"
_NOT_IN_ID = re.compile(f"{_LIKE_ESCAPE}|^[^{_LETTERS}]|[^{_LETTERS}0-9.-]")
_NOT_IN_STEP_ID = re.compile(rf"{_NOT_IN_ID.pattern}|\.|-(?=-|$)|^t(?=ask$)")
_NOT_IN_XML = re.compile(f"{_LIKE_ESCAPE}|[^\t\n\r -~\xa0-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_LITERAL = re.compile(r"true|false|-?(0|[1-9][0-9]{0,400})(\.[0-9]+)?([eE][+-]?[0-9]+)?")


def _escaped(pattern: re.Pattern[str], text: str) -> str:
    """With ``_x0031_`` for each character that may not stand, as in ISO/IEC 9075-14."""
    return pattern.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def unescaped(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        code = int(match[1] or "D800", 16)
        return match[0] if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF else chr(code)

    return _ESCAPE.sub(character, text)


def state_id(name: str) -> str:
    return _escaped(_NOT_IN_ID, name)


def step_id(name: str) -> str:
    return _escaped(_NOT_IN_STEP_ID, name)


def spell_text(text: str) -> str:
    return _escaped(_NOT_IN_XML, text)


def spell(value: str | float) -> str:
    """A number or truth value as in JSON. Text that would be taken for one stands in single quotes."""
    if not isinstance(value, str):
        return json.dumps(value)
    return spell_text(f"'{value}'" if _LITERAL.fullmatch(value) or value.startswith("'") else value)


def read_value(text: str) -> Any:
    if _LITERAL.fullmatch(text):
        return json.loads(text)
    return unescaped(text[1:-1] if len(text) > 1 and text[0] == text[-1] == "'" else text)


def spell_condition(expression: str | float) -> str:
    """A look-up by quoted text: valid in ECMAScript and Python, and never run as either."""
    if not isinstance(expression, str):
        return f"holds[{json.dumps(expression)}]"
    return "holds['" + _escaped(re.compile(f"{_NOT_IN_XML.pattern}|[\n\r\u2028\u2029'\\\\]"), expression) + "']"


def read_condition(text: str) -> Any:
    """A bare expression is taken too."""
    if quoted := re.fullmatch(r"""\s*holds\[\s*(['"])(.*)\1\s*\]\s*""", text, re.DOTALL):
        return unescaped(quoted[2])
    number = re.fullmatch(r"holds\[(.*)\]", text)
    return read_value(number[1] if number else text)
