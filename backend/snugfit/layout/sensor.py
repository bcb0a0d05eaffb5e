"""Resolves a cell's force source."""

from collections.abc import Iterator, Sequence

from snugfit.documents.cell import Cell
from snugfit.documents.problems import suggest
from snugfit.documents.source import Source
from snugfit.documents.terms import constant
from snugfit.layout.model import Mate, Part, Sensor


def resolve_sensor(source: Source[Cell], parts: Sequence[Part], mates: Sequence[Mate]) -> Sensor:
    written = source.document.force_source
    figures = {key: constant(value) for key, value in written if key not in ("type", "under")}
    under = _fixture(source, parts, mates) if written.type == "fixture" else None
    return Sensor(type=written.type, under=under, **figures)


def _fixture(source: Source[Cell], parts: Sequence[Part], mates: Sequence[Mate]) -> int:
    def downwards(part: int | None) -> Iterator[int]:
        while part is not None:
            yield part
            part = parts[part].parent

    def stands_still(part: int) -> bool:
        anchor = parts[part].anchor
        return anchor.arm is None and anchor.drift is None and not any(parts[each].loose for each in downwards(part))

    fixed = {part.name: index for index, part in enumerate(parts) if stands_still(index)}
    name = source.document.force_source.under
    if name is None:
        for mate in mates:
            *_, lowest = downwards(mate.fixed)
            if stands_still(lowest):
                return lowest
        message = "No mate goes into a fixed part, so a sensor under the fixture needs 'under'. Name the fixture."
        raise source.error(("force_source",), message)
    if name not in fixed:
        cure = suggest(name, fixed) if fixed else "Add one."
        raise source.error(("force_source", "under"), f"The cell has no fixed part called '{name}'. {cure}")
    return fixed[name]
