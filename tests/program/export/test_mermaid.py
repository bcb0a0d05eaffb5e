import mermaidx
import pytest
from constructs import SKILL, SKILLS, TASK
from lxml import etree

from snugfit import build_skill, export, load


def drawn(document):
    """The text of the picture that Mermaid itself draws, without white space, as it wraps long labels."""
    picture = etree.fromstring(mermaidx.render(export(document, "mermaid", skills=SKILLS)).svg().encode())
    etree.strip_elements(picture, "{*}style")
    return "".join("".join(picture.itertext()).split())


def test_a_stock_task_is_drawn_with_each_action():
    text = drawn("box-in-fixture")
    assert all(action.name in text for action in load("box-into-corner").actions)
    assert "fz>=touch" in text


@pytest.mark.long
def test_every_construct_is_drawn():
    text = drawn(TASK)
    names = [action.name for _, _, action in SKILL.all_actions()] + [step.name for _, step in TASK.all_steps()]
    captions = ["onfailure,upto2times", "ifattempt<count,upto3times", "abs(tz)>0.1N*m", "(acquirejig)"]
    assert [word for word in (*names, *captions) if word not in text] == []


def test_names_and_conditions_are_never_taken_for_markup():
    until = "a<b and c>d or 2*e*f > _g_"
    names = ["end", "note", "direction", "__bold__", "1.", "a--b"]
    text = drawn(build_skill("state", [{"name": name, "until": until} for name in names]))
    assert [name for name in names if name not in text] == []
    assert text.count(until.replace(" ", "")) == len(names)
