"""The parser of the expression language: ``fz >= touch and travel > 2 mm``. Nothing here is run as Python."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from snugfit.documents.problems import suggest
from snugfit.documents.units import NUMBER, UNIT_NAMES, Dimension, read_unit
from snugfit.errors import SnugfitError

MAX_LENGTH = 2000
MAX_DEPTH = 40
KEYWORDS = frozenset({"and", "or", "not"})
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")

_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_NAME = re.compile(r"[^\W\d²³]\w*")
_UNIT = re.compile(r"(°|[^\W\d²³_][^\W²³]*)(?:\^(-?[0-9])|([²³]))?")
_PUNCTUATION = re.compile(r"<=|>=|==|!=|[-+*/<>(),]")
# As a word processor or a paper sets them.
_TYPESET = str.maketrans({"−": "-", "–": "-", "×": "*", "≥": ">=", "≤": "<=", "≠": "!="})
# From the loosest binding to the tightest; `not` and the sign are prefixes, between them.
_PRECEDENCE = {"or": 1, "and": 2, **dict.fromkeys(COMPARISONS, 4), "+": 5, "-": 5, "*": 6, "/": 6}
_NOT, _SIGN = 3, 7


class ExpressionError(SnugfitError):
    """An expression is malformed, or its units do not agree."""


@dataclass(frozen=True)
class Quantity:
    value: float
    dimension: Dimension


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Call:
    """An operator or a function, applied."""

    function: str
    arguments: tuple["Node", ...]


Node = Quantity | Name | Call


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    """The tree of an expression, with each number in SI."""
    if len(text) > MAX_LENGTH:
        raise ExpressionError(f"The expression has {len(text)} characters. Keep it under {MAX_LENGTH}.")
    parser = _Parser(text.translate(_TYPESET))
    node, _ = parser.expression(0, 0)
    if parser.peek() is not None:
        raise parser.unexpected("an operator or the end")
    return node


def _tokens(text: str) -> list[str | Quantity | Name]:
    tokens: list[str | Quantity | Name] = []
    at = 0
    while at < len(text):
        if text[at].isspace():
            at += 1
        elif number := _NUMBER.match(text, at):
            quantity, at = _quantity(text, number)
            tokens.append(quantity)
        elif name := _NAME.match(text, at):
            tokens.append(name[0] if name[0] in KEYWORDS else Name(name[0]))
            at = name.end()
        elif mark := _PUNCTUATION.match(text, at):
            tokens.append(mark[0])
            at = mark.end()
        else:
            cure = {"=": " Compare with '>=', '<=' or '=='.", "&": " Write 'and'.", "|": " Write 'or'."}
            raise ExpressionError(f"'{text[at]}' has no meaning in '{text}'.{cure.get(text[at], '')}")
    return tokens


def _quantity(text: str, number: re.Match[str]) -> tuple[Quantity, int]:
    """A number with the units after it, which are joined without spaces: ``3 N*s/mm``."""
    value, dimension, at = float(number[0]), NUMBER, number.end()
    unit = _UNIT.match(text, len(text) - len(text[at:].lstrip()))
    if unit and unit[1] not in UNIT_NAMES and unit[1] not in KEYWORDS:
        raise ExpressionError(f"'{unit[1]}' is not a unit. {suggest(unit[1], UNIT_NAMES)}")
    sign = 1
    while unit and unit[1] in UNIT_NAMES:
        power = sign * int(unit[2] or {"²": 2, "³": 3}.get(unit[3], 1))
        size, unit_dimension = read_unit(unit[1])
        value, dimension, at = value * size**power, dimension * unit_dimension**power, unit.end()
        joint = text[at : at + 1]
        sign = -1 if joint == "/" else 1
        unit = _UNIT.match(text, at + 1) if joint in ("*", "/", "·") else None
    if not math.isfinite(value):
        raise ExpressionError(f"{text[number.start() : at]} is too large a number.")
    return Quantity(value, dimension), at


class _Parser:
    """Precedence climbing. Each method returns a node and the height of its tree."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _tokens(text)[::-1]

    def peek(self) -> str | Quantity | Name | None:
        return self.tokens[-1] if self.tokens else None

    def take(self, mark: str) -> bool:
        if self.peek() != mark:
            return False
        self.tokens.pop()
        return True

    def unexpected(self, wanted: str) -> ExpressionError:
        token = self.peek()
        if token == "," and re.search(r"[0-9],[0-9]", self.text):
            return ExpressionError(f"'{self.text}' has a decimal comma. Write a point, as in 0.5.")
        found = "a number" if isinstance(token, Quantity) else f"'{token.name if isinstance(token, Name) else token}'"
        return ExpressionError(f"Expected {wanted} in '{self.text}', but found {found if token else 'its end'}.")

    def check_depth(self, depth: int) -> int:
        if depth > MAX_DEPTH:
            raise ExpressionError(f"The expression nests more than {MAX_DEPTH} deep. Split it up with parameters.")
        return depth

    def expression(self, floor: int, depth: int) -> tuple[Node, int]:
        left, height = self.operand(self.check_depth(depth + 1))
        while isinstance(mark := self.peek(), str) and _PRECEDENCE.get(mark, 0) > floor:
            self.tokens.pop()
            right, right_height = self.expression(_PRECEDENCE[mark], depth + 1)
            left, height = Call(mark, (left, right)), self.check_depth(max(height, right_height) + 1)
        return left, height

    def operand(self, depth: int) -> tuple[Node, int]:
        for mark, function, floor in (("not", "not", _NOT), ("-", "negate", _SIGN)):
            if self.take(mark):
                node, height = self.expression(floor, depth)
                return Call(function, (node,)), height + 1
        if self.take("+"):
            return self.expression(_SIGN, depth)
        if self.take("("):
            inner = self.expression(0, depth)
            self.close()
            return inner
        token = self.peek()
        if token is None or isinstance(token, str):
            raise self.unexpected("a value")
        self.tokens.pop()
        if isinstance(token, Quantity) or not self.take("("):
            return token, 1
        arguments = [self.expression(0, depth)]
        while self.take(","):
            arguments.append(self.expression(0, depth))
        self.close()
        return Call(token.name, tuple(node for node, _ in arguments)), max(height for _, height in arguments) + 1

    def close(self) -> None:
        if not self.take(")"):
            raise self.unexpected("')'")
