import re
from types import SimpleNamespace

import pytest
from constructs import NOTE, SKILL, SKILLS, STOCK, TASK, TURN, seeded, skills, tasks
from hypothesis import given
from lxml import etree
from statemachine.io import load as load_statechart

from snugfit import build_skill, export, load
from snugfit.documents.exchange import import_text
from snugfit.documents.fields import Model
from snugfit.documents.problems import DocumentError

SEEK = build_skill(
    "seek",
    [
        {"name": "down", "axes": {"z": {"velocity": "-5 mm/s"}}, "until": "fz >= 3 N"},
        {"name": "rest", "until": "time >= 1 s"},
    ],
)
DOWN_ENDS = """<transition event="next" cond="holds['fz >= 3 N']" target="rest"/>"""


def scxml(document):
    return export(document, "scxml", skills=SKILLS)


def edited(document, *changes):
    text = scxml(document)
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def assert_survives(document):
    text = scxml(document)
    imported = import_text(text, "other-name.scxml")
    assert (imported.document, imported.warnings) == (document, [])
    assert export(imported.document, "scxml", skills=imported.skills) == text
    return imported


@pytest.mark.parametrize("name", STOCK)
def test_stock_documents_survive_export_and_import_unchanged(name):
    document = load(name)
    imported = assert_survives(document)
    assert imported.document.as_written() == document.as_written()
    assert imported.skills == [load(used) for used in document.skills_used() if document.kind == "task"]
    assert load_statechart(scxml(document), format="scxml")().configuration_values


def test_every_construct_survives():
    assert assert_survives(SKILL).document.description == NOTE
    assert assert_survives(TASK).skills == SKILLS


def test_the_samples_do_use_every_construct():
    used = {}

    def visit(value):
        if isinstance(value, Model):
            used.setdefault(type(value), set()).update(value.model_fields_set)
            value = dict(value)
        for inner in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
            visit(inner)

    visit([SKILL, TASK])
    # A step outside a lane inherits the keys of one inside.
    unused = {
        f"{model.__name__}.{key}"
        for model in used
        for key in model.model_fields
        if not any(key in keys for other, keys in used.items() if issubclass(model, other))
    }
    assert not unused, "Add these to tests/constructs.py."


@seeded
@given(skills() | tasks())
def test_random_documents_survive_as_well_formed_xml_with_distinct_ids(document):
    text = export(document, "scxml", skills=[TURN])
    assert import_text(text, "random.scxml").document == document
    ids = etree.fromstring(text.encode()).xpath("//@id")
    assert len(ids) == len(set(ids))
    for identifier in ids:
        etree.QName(identifier)  # Raises unless it is a valid XML name.


def walk(document, events, **facts):
    """The innermost states of an independent interpreter after each event."""
    machine = load_statechart(scxml(document), format="scxml")(model=SimpleNamespace(**facts))
    visited = []
    for event in events.split():
        machine.send(event)
        visited.append(" ".join(sorted(state.id for state in machine.configuration if not state.states)))
    return visited


def test_an_independent_interpreter_waits_for_the_conditions():
    holds = {"fz >= 3 N": True, "time >= 1 s": False}
    expected = ["down", "rest", "rest", "stopped", "finished"]
    assert walk(SEEK, "start next next stop next", holds=holds) == expected


def test_an_independent_interpreter_branches_and_retries():
    ways = [{"when": "z < 0 mm", "go_to": "failed"}, {"when": "z < 9 mm", "go_to": "c"}]
    actions = [{"name": "a", "next": ways}, {"name": "b"}, {"name": "c", "on_failure": {"go_to": "b", "retries": 2}}]
    skill, holds = build_skill("fork", actions), {"z < 0 mm": False, "z < 9 mm": True}
    assert walk(skill, "start next retry", holds=holds, retries=1) == ["a", "c", "b"]
    assert walk(skill, "start next retry fail", holds=holds, retries=2) == ["a", "c", "c", "failed"]


def test_an_independent_interpreter_goes_from_a_step_into_both_lanes():
    facts = {"succeeded": True, "failed": False, "stopped": False, "holds": {}}
    task = TASK.model_copy(update={"steps": [TASK.steps[2], TASK.steps[1]]})
    assert walk(task, "start fail next", **facts)[-1] == "left_x002E_waits take"
    assert walk(task, "start fail next", **facts | {"succeeded": False, "failed": True})[-1] == "task--failed"
    assert load_statechart(scxml(SKILL), format="scxml")().configuration_values == {"ready"}


def test_edits_to_values_names_and_flow_come_back():
    lift = """<state id="lift"><snug:action><snug:axes><snug:z move_by="2 mm"/></snug:axes></snug:action>
        <transition target="down"/></state>"""
    retry = '<transition event="retry" cond="retries &lt; 3" target="lift"/>'
    text = edited(
        SEEK,
        ("-5 mm/s", "-8 mm/s"),
        (DOWN_ENDS, f'<transition event="next" cond="fz >= 6 N" target="rest"/>{retry}'),
        ('<state id="done">', f'{lift}<state id="done">'),
    ).replace('"rest"', '"dwell"')
    imported = import_text(text, "edited.scxml")
    assert imported.document.as_written()["actions"] == [
        {
            "name": "down",
            "axes": {"z": {"velocity": "-8 mm/s"}},
            "until": "fz >= 6 N",
            "on_failure": {"go_to": "lift", "retries": 3},
        },
        {"name": "dwell", "until": "time >= 1 s", "next": "done"},
        {"name": "lift", "axes": {"z": {"move_by": "2 mm"}}, "next": "down"},
    ]
    [warning] = imported.warnings
    assert "'lift' has been given 'fail' to 'failed'" in warning.message


def test_an_editor_may_change_prefixes_and_add_its_own_layout():
    text = edited(
        SKILL,
        ("<scxml", '<scxml xmlns:qt="urn:an-editor" qt:version="6"'),
        ('<state id="ask">', '<state id="ask"><!-- mine --><qt:editorinfo geometry="1;2"/><onentry/>'),
    )
    text = re.sub(r"snug(?=[:=])", "ns1", text).replace("\n", "\r\n")
    assert import_text("\ufeff" + text, "edited.scxml").document == SKILL


def test_the_steps_of_a_task_follow_its_transitions():
    text = edited(
        TASK,
        ('initial="_x0074_ask"', 'initial="_x0032_"'),
        ('cond="succeeded" target="task--succeeded"', 'cond="succeeded" target="_x0074_ask"'),
        ('"done.state.together" target="_x0032_"', '"done.state.together" target="task--succeeded"'),
    )
    assert [step.name for step in import_text(text, "a.scxml").document.steps] == ["2", "task", "together"]


@pytest.mark.parametrize(
    ("document", "old", "new", "cure"),
    [
        (SEEK, 'target="rest"', 'target="rset"', "Did you mean 'rest'?"),
        (SEEK, "velocity=", "velocty=", "Did you mean 'velocity'?"),
        (SEEK, "fz >= 3 N", "fz >= 3 Newtn", "Newtn"),
        (SEEK, DOWN_ENDS, DOWN_ENDS + '<transition event="retry" target="down"/>', "must be bounded"),
        (SEEK, DOWN_ENDS, DOWN_ENDS + '<transition event="jump" target="done"/>', "no place for this transition"),
        (SEEK, DOWN_ENDS, DOWN_ENDS + '<transition event="next" target="done"/>', '<raise event="branch"/>'),
        (SEEK, DOWN_ENDS, DOWN_ENDS + "<onentry><script>go()</script></onentry>", "Remove it."),
        (SEEK, 'event="fail" target="failed"', 'event="fail" target="down"', "To recover, add a transition"),
        (SEEK, '<state id="rest">', '<state  id="down">', "Rename one."),
        (SEEK, "<snug:action>", '<snug:action until="arrived">', "given by the state's transitions"),
        (SEEK, "</snug:axes>", "</snug:axis>", "XML"),
        (TASK, 'cond="failed" target="task--failed"', 'cond="failed" target="together"', "recoveries in its skill"),
    ],
)
def test_an_edit_that_cannot_be_carried_out_names_its_line_and_the_cure(document, old, new, cure):
    line = scxml(document).partition(old)[0].count("\n") + 1
    with pytest.raises(DocumentError) as caught:
        import_text(edited(document, (old, new)), "edited.scxml")
    assert str(caught.value).startswith(f"edited.scxml:{line}: ")
    assert cure in str(caught.value)


def test_a_skill_changed_in_only_one_of_its_steps_is_refused():
    with pytest.raises(DocumentError, match="Make the change in both"):
        import_text(edited(TASK, ('move_by="by"', 'move_by="2 * by"')), "edited.scxml")
