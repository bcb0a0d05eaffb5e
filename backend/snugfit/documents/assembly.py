"""An assembly: which parts of a cell go into which, and in what order."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from snugfit.documents.fields import Document, Model, Name, Prose, refusal, refuse_repeats
from snugfit.documents.problems import suggest


class Operation(Model):
    """One node of the graph: it joins two parts or sub-assemblies."""

    name: Name
    description: Prose = ""
    mate: Name
    """The mate of the cell that this makes."""
    activity: Name = "insert"
    after: list[Name] = []
    """Operations, listed above, that must be finished first."""


class Assembly(Document):
    kind: Literal["assembly"]
    cell: Name
    operations: Annotated[list[Operation], Field(min_length=1, max_length=500)]

    @model_validator(mode="after")
    def _is_ordered(self) -> Self:
        names = [operation.name for operation in self.operations]
        refuse_repeats(names, "operations")
        for index, operation in enumerate(self.operations):
            for earlier in operation.after:
                if earlier not in names[:index]:
                    message = f"No operation above is called '{earlier}'. {suggest(earlier, names[:index])}"
                    raise refusal(message, "operations", index, "after")
        return self
