"""Chooses the stock skill for a plug and a socket on their own: the one that makes most of their measured fit."""

from collections.abc import Mapping
from typing import cast

from snugfit.documents.library import stock_document, stock_files
from snugfit.documents.skill import Skill
from snugfit.documents.source import Source
from snugfit.errors import SnugfitError


def choose_skill(activity: str, facts: Mapping[str, object]) -> tuple[Source[Skill], dict[str, object]]:
    """Of the skills whose required parameters are all among the facts, the one that uses most; and its arguments."""
    skills = [cast(Source[Skill], stock_document("skill", name)) for name in stock_files("skill")]
    fitting = [
        skill
        for skill in skills
        if activity in skill.document.activities
        and all(name in facts or p.default is not None for name, p in skill.document.parameters.items())
    ]
    if not fitting:
        raise SnugfitError(f"No stock skill can '{activity}' from what is known of these parts. Write one.")
    best = max(fitting, key=lambda skill: len(facts.keys() & skill.document.parameters.keys()))
    return best, {name: facts[name] for name in best.document.parameters if name in facts}
