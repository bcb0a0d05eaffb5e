"""What `check` finds before any motion. Each case gives the field, the finding, and the words of the cure."""

import pytest
import samples
from cells import at
from programs import TWO_ARMS, compiled, problems

from snugfit.documents.library import FolderLibrary, stock_document, stock_files
from snugfit.program.checks import check_document, check_together

WAIT = "until: time > 1 s"
SEEK = "axes: {z: {velocity: -5 mm/s}}"


def one(action):
    return f"[{{name: a, {action}}}]"


ERRORS = [
    (one(f"{WAIT}, next: a"), "next", "no bound", "times: 3"),
    (f"[{{name: a, {WAIT}}}, {{name: b, {WAIT}, next: [{{when: fz > 1 N, go_to: a}}]}}]", "go_to", "no bound", "times"),
    (one(f"{WAIT}, next: dome"), "next", "No action or outcome", "done"),
    (one("axes: {z: {velocity: 5 N}}, until: fz > 1 N"), "velocity", "force", "mm/s"),
    (one(f"{SEEK}, until: fz > 3 mm"), "until", "cannot join", "same unit"),
    (one(f"{SEEK}, until: fz"), "until", "not a condition", "Compare"),
    (one(f"axes: {{z: {{velocity: 1 mm/s, force: 1 N}}}}, {WAIT}"), "force", "one law", "Remove one"),
    (one(f"chains: [{{axes: {{z: hold}}}}], {WAIT}"), "z", "two laws", "z: free"),
    (one(f"chains: [{{frame: tool, axes: {{z: hold}}}}], {WAIT}"), "chains[0]", "7 axes", "'free'"),
    (one(f"axes: {{rz: {{force: 1 N}}}}, {WAIT}"), "force", "rz takes", "torque"),
    (one(f"{SEEK}, until: fz <= -3 N"), "until", "wrong sign", "Write 'fz >= 3 N'"),
    (one(f"{SEEK}, until: -3 N > fz and time > 1 s"), "until", "wrong sign", "Write 'fz >= 3 N'"),
    (one("axes: {x: {force: -5 N}}, until: fx > 4 N"), "until", "wrong sign", "Write 'fx <= -4 N'"),
    (one(f"{SEEK}, until: fz >= 0.1 N"), "until", "inside the sensor's noise", "Raise it to 0.3 N"),
    (one(f"{WAIT}, interrupt: abs(tx) > 0.003 N*m"), "interrupt", "inside the sensor's noise", "Raise it"),
    (one(f"{SEEK}, until: fz >= 70 N"), "until", "fails at 60 N", "within.force"),
    (one(SEEK), "actions[0]", "Nothing ends", "until: fz >= 3 N"),
    (one(f"axes: {{z: {{force: 5 N, against: 10 N/mm, damping: 50 N*s/m}}}}, {WAIT}"), "damping", "unstable", "Raise"),
    (one("axes: {x: {move_to: 2 m}}"), "axes", "out of reach", "Move it nearer"),
    (one("axes: {x: {move_by: 5 m}}"), "axes", "out of reach", "Shorten"),
    (one("joints: {to: [0, 0, 0, 0, 0, 400 deg]}"), "to[5]", "out of reach", "between"),
    (one("joints: {to: [0, 0]}"), "to", "6 joints", "an angle for each"),
    (one(f"bounds: {{fz: {{min: 2 N, max: 1 N}}}}, {WAIT}"), "fz", "above the greatest", "Swap"),
    (one(f"bounds: {{fz: {{min: 1 N, max: 1.1 N}}}}, {WAIT}"), "fz", "uncertain by", "Widen"),
    (one(f"axes: {{z: free}}, bounds: {{fz: {{max: 1 N}}}}, {WAIT}"), "fz", "free axis", "Give z a law"),
    (one("patterns: [{type: wiggle, amplitude: {x: 5 mm}, frequency: 20 Hz}]"), "frequency", "swing needs", "Lower"),
    (one(f"centre: [0, 0, 1 mm], {WAIT}"), "centre", "of rotation", "compliant"),
    (one(f"blend: 1 mm, {WAIT}"), "blend", "Only a move", "Add"),
    (one("axes: {x: {move_by: gap}}, remember: {gap: z}"), "move_by", "may not have been", "earlier"),
    (one(f"{WAIT}, expect: 'held(fz > 1 N, 1 s)'"), "expect", "over time", "'until'"),
    (one("skill: main"), "skill", "cannot run itself", "times"),
    (one("skill: box-into-cornr"), "skill", "no skill called", "box-into-corner"),
    (one("prompt: {text: Go}, next: [{outcome: contnue, go_to: done}]"), "outcome", "never ends as", "continue"),
    (one("outputs: {lamp: true}"), "lamp", "not an output", "type: output"),
    (one(f"frame: wrld, {WAIT}"), "frame", "not a frame", "world"),
]
WARNINGS = [
    (f"[{{name: a, {WAIT}, next: done}}, {{name: b, {WAIT}}}]", "actions[1]", "unreachable", "remove it"),
    (one(f"{WAIT}, next: [{{go_to: done}}, {{go_to: failed}}]"), "next[1]", "never is", "Move it up"),
    (one(f"axes: {{z: {{force: 5 N, damping: 50 N*s/m}}}}, {WAIT}"), "damping", "unstable against 20 N/mm", "Raise"),
    # Gains that meet the paper's (A.7), and with which its own filter diverges: D > 2M/Ts.
    (one(f"axes: {{z: {{force: 5 N, damping: 1000 N*s/m, mass: 1 kg}}}}, {WAIT}"), "mass", "too small", "4 kg"),
    (one(f"{SEEK}, bounds: {{fz: {{max: 3 N}}}}, until: fz > 3 N"), "until", "short of this", "Lower"),
]


@pytest.mark.parametrize(
    ("severity", "skill", "field", "finding", "cure"),
    [("error", *case) for case in ERRORS] + [("warning", *case) for case in WARNINGS],
    ids=[case[2] for case in ERRORS + WARNINGS],
)
def test_a_mistake_is_found_at_its_field_with_its_cure(severity, skill, field, finding, cure):
    (problem,) = [problem for problem in problems(skill) if problem.severity == severity]
    assert problem.field.endswith(field)
    assert finding in problem.message
    assert cure in problem.message


@pytest.mark.parametrize(
    "action",
    [
        f"{SEEK}, until: fz <= -3 N or travel > 5 mm",
        f"{SEEK}, until: fz < 1 N",
        f"{SEEK}, until: 'held(fz > 0.15 N, 40 ms)'",
        f"axes: {{z: {{force: 5 N, against: 1 N/mm, damping: 50 N*s/m}}}}, {WAIT}",
        f"{WAIT}, next: [{{go_to: a, times: 3}}]",
    ],
)
def test_what_only_looks_like_a_mistake_passes(action):
    assert problems(one(action)) == []


def test_a_pose_that_the_wrist_cannot_take_is_out_of_reach():
    skill = "{parameters: {goal: {type: frame}}, actions: [{name: a, joints: {to: goal}}]}"
    upside_down = {"name": "goal", **at(250, 0, 600, rpy=[0, "90 deg", 0])}
    (problem,) = problems(skill, robot={"model": "irb120"}, frames=[upside_down], arguments={"goal": "goal"})
    assert "out of reach" in problem.message


def test_one_pass_finds_every_error():
    found = problems(f"[{{name: a, {SEEK}, until: fz < -1 N}}, {{name: b, frame: nowhere, until: time > 1 N}}]")
    assert [problem.field for problem in found] == ["actions[0].until", "actions[1].frame", "actions[1].until"]


def lanes(right, left):
    def steps(arm, words):
        keys = {"+": "acquire", "-": "release", "@": "meet"}
        return [{"name": f"{arm}{i}", keys[word[0]]: word[1:]} for i, word in enumerate(words.split())]

    step = {"name": "both", "parallel": {"right": steps("r", right), "left": steps("l", left)}}
    return [problem.message for problem in problems(one(WAIT), steps=[step], **TWO_ARMS)]


@pytest.mark.parametrize(
    ("right", "left", "finding"),
    [
        ("+a +b", "+b +a", "'r1' holds 'a' and waits for 'b', while 'l1' holds 'b' and waits for 'a'"),
        ("@x @y", "@y @x", "can deadlock"),
        ("+a @x -a", "+a -a @x", "can deadlock"),
        ("@x @x", "@x", "can deadlock"),
        ("@x", "+a", "No other lane comes to 'x'"),
        ("+a +a", "+b", "already holds 'a'"),
        ("-a", "+b", "does not hold 'a'"),
    ],
)
def test_lanes_that_can_wait_for_ever_are_refused(right, left, finding):
    (message,) = lanes(right, left)
    assert finding in message


@pytest.mark.parametrize(("right", "left"), [("+a +b", "+a +b"), ("+a -a +b", "+b -b +a"), ("+a @x +b", "@x +b -b +a")])
def test_lanes_that_always_get_through_pass(right, left):
    assert lanes(right, left) == []


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind in ("skill", "task") for name in stock_files(kind)])
def test_stock_documents_have_no_findings(kind, name):
    assert check_document(stock_document(kind, name), FolderLibrary()) == []


def test_a_program_is_named_by_its_content_and_survives_json():
    program = compiled(one(WAIT)).program
    assert type(program).model_validate_json(program.model_dump_json()).digest == program.digest
    assert compiled(one(WAIT)).program.digest == program.digest != compiled(one("until: time > 2 s")).program.digest


def test_drafts_are_checked_against_each_other_and_a_broken_one_is_reported_once():
    skill = samples.skill(parameters={"span": {"type": "time"}, "spot": {"type": "frame"}})
    task = samples.task(steps=[{"name": "wait", "skill": "pause", "with": {"span": "1 s", "spot": "new"}}])
    cell = samples.cell(frames=[{"name": "new"}])
    assert check_together([cell, skill, task], FolderLibrary()) == []
    (problem,) = check_together([cell | {"frams": []}, skill, task], FolderLibrary())
    assert (problem.kind, problem.field) == ("cell", "frams")


def test_an_empty_skill_or_task_can_be_kept_and_not_run():
    found = check_together([samples.cell(), samples.skill(actions=[]), samples.task(steps=[])], FolderLibrary())
    assert [(problem.field, problem.severity) for problem in found] == [("actions", "error"), ("steps", "error")]
