"""The building blocks of every document model."""

import re
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    StringConstraints,
    Tag,
    model_validator,
)
from pydantic_core import PydanticCustomError

from snugfit.documents import units
from snugfit.documents.problems import suggest
from snugfit.documents.syntax import KEYWORDS, ExpressionError, parse
from snugfit.documents.terms import constant

FORMAT = 1


def refusal(message: str, *at: str | int) -> PydanticCustomError:
    """An error for a validator to raise, about the field ``at`` below the one being validated."""
    return PydanticCustomError("refused", "{message}", {"message": message, "at": at})


class Model(BaseModel):
    """A part of a document. An unknown key is an error that suggests the nearest one."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, serialize_by_alias=True, use_attribute_docstrings=True
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in known:
                    raise refusal(f"Unknown key '{key}'. {suggest(str(key), known)}", str(key))
        return data

    def as_written(self) -> dict[str, Any]:
        """JSON data with just the keys that the author gave."""
        return self.model_dump(mode="json", exclude_unset=True)


def _name(text: str) -> str:
    if not re.fullmatch(r"\w[\w.-]{0,99}", text):
        raise refusal(f"'{text}' cannot be a name. Use up to 100 letters, digits, '-', '_' and '.', with no spaces.")
    return text


def name_from(text: str, fallback: str) -> str:
    """The nearest valid name to any text, such as that of a file."""
    # macOS writes an accent as a character of its own, which is no letter.
    return re.sub(r"[^\w.-]+", "-", unicodedata.normalize("NFC", text)).strip("-.")[:100] or fallback


def _identifier(text: str) -> str:
    if not re.fullmatch(r"[^\W\d]\w{0,99}", text) or text in KEYWORDS:
        raise refusal(f"'{text}' cannot be used in an expression. Use letters, digits and '_', a letter first.")
    if text in units.UNIT_NAMES:
        raise refusal(f"'{text}' is the name of a unit. Choose a longer name.")
    return text


def _written(check: Callable[[str | float], object]) -> BeforeValidator:
    def validate(value: object) -> object:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise refusal("Expected a value such as '3 mm' or 'fz >= 3 N'.")
        try:
            check(value)
        except ExpressionError as error:
            raise refusal(str(error)) from None
        return value

    return BeforeValidator(validate)


def _quantity(dimension: units.Dimension, sign: Literal["any", "positive", "not negative"] = "any") -> BeforeValidator:
    def check(written: str | float) -> None:
        value = constant(written, dimension)
        if (sign == "positive" and value <= 0) or (sign == "not negative" and value < 0):
            raise ExpressionError(f"'{written}' must be {'above zero' if sign == 'positive' else 'zero or more'}.")

    return _written(check)


def by_shape(value: object) -> str:
    """Tells the members of a union apart, so that only the one that was meant reports its errors."""
    return "<list>" if isinstance(value, list) else "<mapping>" if isinstance(value, dict | Model) else "<scalar>"


SCALAR, MAPPING, LIST = Tag("<scalar>"), Tag("<mapping>"), Tag("<list>")
BY_SHAPE = Discriminator(by_shape, custom_error_type="shape", custom_error_message="This cannot be written so")

Name = Annotated[str, AfterValidator(_name)]
Identifier = Annotated[str, AfterValidator(_identifier)]
Prose = Annotated[str, StringConstraints(max_length=10_000)]
Count = Annotated[int, Field(ge=0, le=10_000, strict=True)]

# A quantity keeps the text that its author wrote; `terms.constant` gives its value. An expression may also name
# parameters and signals, so its dimension is checked when it is compiled.
Written = str | int | float
Expression = Annotated[Written, _written(lambda value: parse(str(value)))]
Length = Annotated[Written, _quantity(units.LENGTH)]
Size = Annotated[Written, _quantity(units.LENGTH, "positive")]
Distance = Annotated[Written, _quantity(units.LENGTH, "not negative")]
Angle = Annotated[Written, _quantity(units.ANGLE)]
Turn = Annotated[Written, _quantity(units.ANGLE, "not negative")]
Mass = Annotated[Written, _quantity(units.MASS, "positive")]
Inertia = Annotated[Written, _quantity(units.INERTIA, "positive")]
Duration = Annotated[Written, _quantity(units.TIME, "not negative")]
Frequency = Annotated[Written, _quantity(units.TIME**-1, "positive")]
Force = Annotated[Written, _quantity(units.FORCE, "not negative")]
Torque = Annotated[Written, _quantity(units.TORQUE, "not negative")]
Stiffness = Annotated[Written, _quantity(units.FORCE / units.LENGTH, "positive")]
Modulus = Annotated[Written, _quantity(units.FORCE / units.LENGTH**2, "positive")]
AngularStiffness = Annotated[Written, _quantity(units.TORQUE / units.ANGLE, "positive")]
AngularDamping = Annotated[Written, _quantity(units.TORQUE / units.ANGULAR_SPEED, "not negative")]
Speed = Annotated[Written, _quantity(units.SPEED, "positive")]
Velocity = Annotated[Written, _quantity(units.SPEED)]
AngularVelocity = Annotated[Written, _quantity(units.ANGULAR_SPEED)]
AngularSpeed = Annotated[Written, _quantity(units.ANGULAR_SPEED, "positive")]
AngularAcceleration = Annotated[Written, _quantity(units.ANGULAR_SPEED / units.TIME, "positive")]
Point = tuple[Length, Length, Length]
Colour = Annotated[str, StringConstraints(pattern=r"^#[0-9a-fA-F]{6}$")]


class Pose(Model):
    """A position and an orientation. What is left out is zero."""

    position: Point = (0, 0, 0)
    rpy: tuple[Angle, Angle, Angle] | None = None
    """Turns about the parent's x, then y, then z axis."""
    quaternion: tuple[float, float, float, float] | None = None
    """w, x, y, z."""

    @model_validator(mode="after")
    def _one_orientation(self) -> Self:
        if self.rpy is not None and self.quaternion is not None:
            raise refusal("Give 'rpy' or 'quaternion', not both.", "quaternion")
        if self.quaternion is not None and not 0.98 < sum(part * part for part in self.quaternion) < 1.02:
            raise refusal("A quaternion (w, x, y, z) must have length 1.", "quaternion")
        return self


class Placement(Pose):
    """A pose in a named frame."""

    parent: Name = "world"
    """A frame, part or tool of the cell, or one of world, base, flange and tool."""


class Document(Model):
    """What all kinds have in common."""

    format: Literal[1]
    kind: str
    name: Name
    description: Prose = ""


def refuse_repeats(names: list[str], *at: str | int) -> None:
    """Raises if two items of the list at ``at`` have one name."""
    seen: set[str] = set()
    for index, name in enumerate(names):
        if name in seen:
            raise refusal(f"The name '{name}' is used twice. Rename one.", *at, index, "name")
        seen.add(name)
