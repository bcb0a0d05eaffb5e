"""From an assembly to a task: which skills, arms and tools, in what order, and what is said about them."""

import json
import re
from itertools import pairwise
from types import SimpleNamespace

import pytest
from commandline import editing, line_of, snugfit
from products import CUBE, HANDS, PLATE, STANDS, assembly, cell, one_block, put, write

from snugfit.documents.files import read_data, read_document
from snugfit.documents.library import stock_document, stock_files
from snugfit.documents.problems import DocumentError
from snugfit.documents.references import open_assembly
from snugfit.planning.planner import plan
from snugfit.planning.planner.ordering import Option, better_order


@pytest.fixture
def planned(tmp_path):
    return lambda *documents: plan(*open_assembly(str(write(tmp_path, *documents))))


def like(stock, name, **changes):
    return stock_document("skill", stock).document.as_written() | {"name": name} | changes


def step(result, name):
    return next(step for step in result.steps if step.name == name)


def arguments(result, name):
    return next(step.arguments for _, step in result.task.all_steps() if step.name == name)


def test_the_quickest_skill_that_suits_is_chosen_and_each_other_is_told_why_not(planned):
    rivals = [
        like("place", "quick", takes="0.1 s"),
        like("place", "fussy", takes="0.01 s", suits=[{"when": "clearance > 8 mm"}]),
        like("place", "sucking", takes="0.01 s", needs={"tool": "suction"}),
        like("place", "paired", takes="0.01 s", needs={"arms": 2}),
        like("place", "threaded", takes="0.01 s", suits=[{"when": "pitch > 1 mm"}]),
    ]
    result = planned(one_block(), assembly(put("a-down")), *rivals)
    assert [each.skill for each in result.steps] == ["transfer", "pick", "transfer", "quick", "release"]
    lost = {each.skill: each.reason for each in step(result, "a-down-place").candidates}
    assert "clearance is 5 mm" in lost["fussy"]
    assert "needs a suction tool" in lost["sucking"]
    assert "two arms" in lost["paired"]
    assert "'pitch', which this mate does not have" in lost["threaded"]
    assert "against 0.1 s" in lost["place"]
    assert (arguments(result, "a-down-pick")["grip_width"], arguments(result, "a-down-place")["depth"]) == (
        "20 mm",
        "1 mm",
    )


def test_overrides_are_kept_and_may_use_the_facts(planned):
    actions = [
        {"activity": "place", "skill": "fussy", "with": {"depth": "2 * depth", "touch": "2 N"}},
        {"activity": "release", "with": {"retreat": "55 mm"}},
    ]
    grasp = {"parent": "a", "position": [0, 0, "4 mm"]}
    fussy = like("place", "fussy", suits=[{"when": "clearance > 8 mm"}])
    result = planned(one_block(), assembly(put("a-down", actions=actions, grasp=grasp)), fussy)
    placing = step(result, "a-down-place")
    assert (placing.skill, placing.chosen_by, placing.action) == ("fussy", "user", 0)
    assert [each.skill for each in placing.candidates if each.suits and each.usable] == ["place"]
    assert {"depth": "2 mm", "touch": "2 N"}.items() <= arguments(result, "a-down-place").items()
    assert arguments(result, "a-down-release")["retreat"] == "55 mm"
    assert arguments(result, "a-down-pick")["grasp"].position == ("0 mm", "0 mm", "4 mm")
    # The foot is 10 mm below the block's middle, and so 14 mm below the fingertips.
    tip = arguments(result, "a-down-place")["tip"]
    assert (tip.parent, tip.position) == ("fingers", ("0 mm", "0 mm", "-14 mm"))
    assert [(each.field, "may not suit" in each.message) for each in result.warnings] == [
        ("operations[0].actions[0].skill", True)
    ]


def test_one_skill_stands_for_several_activities(tmp_path):
    calls = {
        "pick": {"grasp": "grasp", "grip_width": "grip_width", "mass": "mass"},
        "place": {"mouth": "mouth", "tip": "tip", "depth": "depth"},
        "release": {},
    }
    kinds = {"frame": ("grasp", "mouth", "tip"), "length": ("grip_width", "depth"), "mass": ("mass",)}
    over = {"name": "over", "frame": "mouth", "tool": "tip", "axes": {"x": {"move_to": 0}, "y": {"move_to": 0}}}
    actions = [{"name": name, "skill": name, "with": given} for name, given in calls.items()]
    whole = {
        "format": 1,
        "kind": "skill",
        "name": "move-over",
        "activities": ["pick", "transfer", "place", "release"],
        "parameters": {name: {"type": kind} for kind, names in kinds.items() for name in names},
        "actions": [actions[0], over, *actions[1:]],
    }
    write(tmp_path, one_block(), assembly(put("a-down")), whole)
    steps = snugfit("plan", tmp_path, "-o", tmp_path, "--json").json["steps"]
    assert [each["skill"] for each in steps] == ["transfer", "move-over"]
    assert "covers the most" in steps[1]["reason"]
    assert snugfit("run", tmp_path, "--json").json["truth"]["assembled"]


def test_operations_are_reordered_for_fewer_tool_changes(tmp_path):
    """Fingers cannot span the plate."""
    blocks = {"a": (CUBE, 0, -130), "b": (PLATE, 0, -40), "c": (CUBE, 0, 50)}
    pads = {f"{name}-pad": (110, y) for name, (_, _, y) in blocks.items()}
    bench = cell(blocks, pads, {name: (name, f"{name}-pad") for name in blocks}, STANDS)
    write(tmp_path, bench, assembly(put("a", tool="fingers"), put("b"), put("c", tool="fingers")))
    result = snugfit("plan", tmp_path, "-o", tmp_path, "--json").json
    work = [each["name"] for each in result["steps"] if each["skill"] in ("place", "change-tool")]
    assert (work, result["tool_changes"]) == (["a-place", "c-place", "b-change-tool", "b-place"], 1)
    assert snugfit("run", tmp_path, "--json").json["truth"]["assembled"]


@pytest.mark.parametrize(
    ("after", "changes"), [({}, 1), ({2: {1}}, 2), ({2: {1}, 3: {2}}, 3), ({3: {2}, 2: {1}, 4: {3}}, 4)]
)
def test_the_search_finds_the_fewest_tool_changes_that_after_allows(after, changes):
    """As listed, five jobs take the two tools by turns."""
    jobs = [SimpleNamespace(after=frozenset(after.get(number, ()))) for number in range(5)]
    options = [[Option(0, "xy"[number % 2], 1.0, 1.0, ((0, None, None),), frozenset())] for number in range(5)]
    listed = tuple((number, own[0]) for number, own in enumerate(options))
    order = better_order(jobs, options, listed, ("x",), (None,)) or listed
    numbers, tools = [number for number, _ in order], ["x", *(option.tool for _, option in order)]
    assert sum(one != other for one, other in pairwise(tools)) == changes
    assert all(numbers.index(first) < numbers.index(then) for then, firsts in after.items() for first in firsts)


def test_a_part_without_a_mate_is_put_down_at_its_target_and_taken_from_there(planned):
    aside = [{"activity": "place", "targets": [{"position": ["80 mm", "-80 mm", "10 mm"]}]}]
    result = planned(one_block(), assembly({"name": "aside", "part": "a", "actions": aside}, put("a-down")))
    assert step(result, "aside-place").skill == "place"
    assert arguments(result, "a-down-pick")["grasp"].position[:2] == ("80 mm", "-80 mm")


def two_sides():
    blocks = {"a": (CUBE, 0, -190), "b": (CUBE, 0, 190)}
    return cell(blocks, {"p": (0, -120), "q": (0, 120)}, {"a": ("a", "p"), "b": ("b", "q")}, HANDS, "yumi")


def test_two_arms_share_the_work_and_take_turns_at_a_shared_resource(planned):
    free = planned(two_sides(), assembly(put("a"), put("b")))
    assert {each.operation: each.arms for each in free.steps} == {"a": ["right"], "b": ["left"]}
    assert free.duration_s < 0.6 * sum(each.duration_s for each in free.steps)

    shared = planned(two_sides(), assembly(put("a", arm="right", uses=["lamp"]), put("b", arm="left", uses=["lamp"])))
    first, second = step(shared, "a-release"), step(shared, "b-place")
    assert second.after == [first.name]
    assert second.start_s == pytest.approx(first.start_s + first.duration_s, abs=0.02)
    assert step(shared, "b-pick").start_s < first.start_s


def test_two_arms_work_at_one_fixture_without_meeting(tmp_path):
    blocks = {"a": (CUBE, 0, -130), "b": (CUBE, 0, 130)}
    mates = {"clamp": ("a", "vice", {"temporary": True}), "b-on": ("b", "a")}
    operations = put("clamp", arm="right"), put("b-on", arm="left", fixture="vice")
    write(tmp_path, cell(blocks, {"vice": (0, 0)}, mates, HANDS, "yumi"), assembly(*operations))
    steps = {each["name"]: each for each in snugfit("plan", tmp_path, "-o", tmp_path, "--json").json["steps"]}
    assert steps["b-on-to-place"]["after"] == ["b-on-right-makes-room"]
    assert steps["b-on-pick"]["start_s"] < steps["clamp-release"]["start_s"]
    assert snugfit("run", tmp_path, "--json").json["truth"]["assembled"]

    missing = snugfit("run", tmp_path, "--missing", "b", "--json", status=1).json
    assert missing["outcome"] == "failed"
    assert "'b-on-pick'" in missing["reason"]
    assert "missing" in missing["reason"]


def test_the_work_is_put_in_the_fixture_that_an_operation_names(planned):
    blocks = {"a": (CUBE, 0, -100), "b": (CUBE, 0, 0)}
    mates = {"clamp": ("a", "vice", {"temporary": True}), "b-on": ("b", "a")}
    result = planned(cell(blocks, {"vice": (110, -60)}, mates), assembly(put("b-on", fixture="vice")))
    assert list(dict.fromkeys(each.operation for each in result.steps)) == ["a-into-vice", "b-on"]
    # The pad is 10 mm high, the cube 20 mm, and the mouth 1 mm above that.
    mouth = arguments(result, "b-on-place")["mouth"]
    assert (mouth.parent, mouth.position) == ("world", ("110 mm", "-60 mm", "31 mm"))


def test_where_no_skill_suits_a_draft_is_written_that_the_next_plan_uses(tmp_path):
    write(tmp_path, one_block(), assembly(put("a-down", actions=[{"activity": "glue"}])))
    assert "No skill has the activity 'glue'" in snugfit("check", tmp_path / "assembly.yaml", status=2).err
    assert "Wrote a draft" in snugfit("plan", tmp_path, "-o", tmp_path, status=2).out
    assert not (tmp_path / "task.yaml").exists()
    assert "glue-a-down" in snugfit("plan", tmp_path, "-o", tmp_path).out
    assert snugfit("run", tmp_path, "--json").json["truth"]["assembled"]


@pytest.mark.parametrize(
    ("keys", "field", "words"),
    [
        ({"mate": "a-dwon"}, "mate", "Did you mean 'a-down'?"),
        ({"arm": "left"}, "arm", "no arm called 'left'"),
        ({"grasp": "pad-top"}, "grasp", "'pad-top' is not on 'a'"),
        ({"fixture": "a"}, "fixture", "no temporary mate"),
        ({"actions": [{"activity": "place", "skill": "plaice"}]}, "actions[0].skill", "Did you mean 'place'?"),
        ({"actions": [{"activity": "place", "skill": "screw"}]}, "actions[0].skill", "needs 'pitch'"),
        (
            {"actions": [{"activity": "place", "with": {"tuch": "1 N"}}]},
            "actions[0].with.tuch",
            "Did you mean 'touch'?",
        ),
        ({"actions": [{"activity": "place", "with": {"touch": "1 mm"}}]}, "actions[0].with.touch", "must be a force"),
        ({"actions": [{"activity": "pick", "with": {"speed": "9 m/s"}}]}, "actions[0].with.speed", "at most 500 mm/s"),
    ],
)
def test_a_slip_is_reported_at_its_field(planned, keys, field, words):
    with pytest.raises(DocumentError) as raised:
        planned(one_block(), assembly(put("a-down") | keys))
    [problem] = raised.value.problems
    assert (problem.field, words in problem.message) == (f"operations[0].{field}", True), problem


def test_a_part_out_of_reach_is_reported_at_its_operation(tmp_path):
    write(tmp_path, one_block(), assembly(put("a-down")))
    with editing(tmp_path / "cell.yaml") as data:
        data["parts"][0]["pose"]["position"][0] = "3 m"
    said = snugfit("plan", tmp_path, status=2).err
    assert f"assembly.yaml:{line_of(tmp_path / 'assembly.yaml', 'name: a-down')}: operations[0]: 'a-down'" in said
    assert "reach" in said


def test_planning_overwrites_only_its_own_task(tmp_path):
    own = {"format": 1, "kind": "task", "name": "mine", "cell": "bench", "steps": []}
    write(tmp_path, one_block(), assembly(put("a-down")), own)
    assert "--replace" in snugfit("plan", tmp_path, "-o", tmp_path, status=2).err
    assert "would be lost" in snugfit("plan", tmp_path, "-o", tmp_path / "cell.yaml", "--replace", status=2).err
    assert read_data(tmp_path / "task.yaml")[0] == own
    snugfit("plan", tmp_path, "-o", tmp_path, "--replace")
    assert read_document(tmp_path / "task.yaml").document.assembly == "stack"


def words_and_numbers(task):
    """The last digits, and with them the postures of a path, can differ from one processor to another."""
    lines = re.sub(r'"via": \[\[.*?\]\]', "", json.dumps(task.as_written(), sort_keys=True))
    number = r"-?\d+\.?\d*(?:e-?\d+)?"
    return re.sub(number, "#", lines), [float(each) for each in re.findall(number, lines)]


@pytest.mark.parametrize("example", stock_files("assembly"))
def test_an_example_has_the_task_that_planning_gives(example):
    words, numbers = words_and_numbers(stock_document("task", example).document)
    assert words_and_numbers(plan(*open_assembly(example)).task) == (words, pytest.approx(numbers, abs=0.02)), (
        f"Run: snugfit plan {example} -o skill_store/examples/{example}"
    )


def test_a_skill_that_cannot_grasp_the_part_gives_way_to_one_that_need_not(planned):
    wide = cell({"lid": (PLATE, 0, 0)}, {}, {})
    in_hand = like("touch-and-locate", "weigh", takes="0.1 s", needs={"hand": "part"})
    result = planned(wide, assembly({"name": "find", "part": "lid", "actions": [{"activity": "locate"}]}), in_hand)
    found = step(result, "find-locate")
    assert found.skill == "touch-and-locate"
    assert "no grasp of 'lid'" in found.candidates[0].reason


def test_a_force_above_what_the_part_bears_is_warned_of(planned):
    bench = one_block()
    bench["parts"][0]["max_force"] = "2.5 N"
    [warning] = planned(bench, assembly(put("a-down"))).warnings
    assert "its 'touch' is 3 N, and the part's 'max_force' 2.5 N" in warning.message
    assert not planned(
        bench, assembly(put("a-down", actions=[{"activity": "place", "with": {"touch": "1 N"}}]))
    ).warnings
