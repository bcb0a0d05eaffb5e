"""Where the other parts that guide or stop a mate's moving part lie, once they are assembled. S is the fixed part."""

from snugfit.documents.cell import Cell
from snugfit.documents.problems import suggest
from snugfit.documents.source import Source
from snugfit.geometry.poses import Array, invert, numbers_from_pose, pose, pose_from_numbers
from snugfit.layout.model import Layout, Mate


def with_neighbours(source: Source[Cell], layout: Layout) -> Layout:
    names, mates = [part.name for part in layout.parts], []
    for index, (mate, written) in enumerate(zip(layout.mates, source.document.mates, strict=True)):
        X_SNs = _assembled(layout, mate) if written.neighbours else {}
        found = []
        for place, name in enumerate(written.neighbours):
            at = ("mates", index, "neighbours", place)
            if name not in names:
                raise source.error(at, f"The cell has no part called '{name}'. {suggest(name, names)}")
            if names.index(name) in (mate.moving, mate.fixed):
                raise source.error(at, f"'{name}' is one of the mate's own two parts. Remove it.")
            if names.index(name) not in X_SNs:
                message = (
                    f"Nothing joins '{name}' to '{names[mate.fixed]}'. Mount it there, give it a mate, or remove it."
                )
                raise source.error(at, message)
            found.append((names.index(name), numbers_from_pose(X_SNs[names.index(name)].round(12))))
        mates.append(mate.model_copy(update={"neighbours": tuple(found)}))
    return layout.model_copy(update={"mates": tuple(mates)})


def _assembled(layout: Layout, without: Mate) -> dict[int, Array]:
    """The pose in S of each part that is mounted on it or mated to it, however indirectly."""
    links = [
        (mate.fixed, mate.moving, _seat(mate)) for mate in layout.mates if mate is not without and not mate.temporary
    ]
    for number, part in enumerate(layout.parts):
        if part.parent is not None and not part.loose:
            X_WA = pose_from_numbers(layout.parts[part.parent].anchor.pose)
            links.append((part.parent, number, invert(X_WA) @ pose_from_numbers(part.anchor.pose)))
    links += [(second, first, invert(X_AB)) for first, second, X_AB in links]
    X_SNs, waiting = {without.fixed: pose()}, [without.fixed]
    for known in waiting:
        for first, second, X_AB in links:
            if first == known and second not in X_SNs:
                X_SNs[second] = X_SNs[first] @ X_AB
                waiting.append(second)
    return X_SNs


def _seat(mate: Mate) -> Array:
    return pose_from_numbers(mate.X_SM) @ pose((0, 0, -mate.depth)) @ invert(pose_from_numbers(mate.X_PT))
