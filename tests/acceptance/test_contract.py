"""What scripts rely on: the JSON of each command, its exit status, and runs that repeat."""

import json
import math
import os
import signal
import statistics
import subprocess
import sys
from pathlib import Path

import pytest
from commandline import copy_example, editing, snugfit, spawn, trial
from mcap.reader import make_reader

from snugfit.documents.library import SKILL_STORE

PEG = SKILL_STORE / "examples/peg-in-hole/peg.stl"
PAIR = ("--plug", PEG, "--socket", PEG.with_name("socket.stl"))


@pytest.fixture(scope="module")
def recorded(tmp_path_factory):
    path = tmp_path_factory.mktemp("recorded") / "run.mcap"
    return spawn("run", "box-in-fixture", "--seed", 7, "--record", path, "--json").json, path


@pytest.mark.parametrize("arguments", [["--help"], ["trial", "--help"]])
def test_help_loads_no_heavy_library(arguments):
    done = subprocess.run([sys.executable, "-X", "importtime", "-m", "snugfit", *arguments], capture_output=True)
    loaded = {line.split("|")[-1].strip() for line in done.stderr.decode().splitlines()}
    assert done.returncode == 0
    assert "typer" in loaded
    assert not loaded & {"numpy", "scipy", "mujoco", "trimesh", "fastapi", "sqlalchemy", "pint"}


def test_every_example_is_described_and_checks():
    examples = snugfit("examples", "--json").json
    assert {"peg-in-hole", "box-in-fixture"} <= {example["name"] for example in examples}
    for example in examples:
        assert example["description"]
        assert snugfit("check", example["name"], "--json").json["ok"]


def test_inspect_gives_millimetres():
    size = pytest.approx([100, 100, 450], abs=1e-3)
    report = snugfit("inspect", PEG, "--units", "cm").json
    assert report == {"extents_mm": size, "parts": [{"name": "peg", "extents_mm": size}]}


def test_a_run_has_every_key(recorded):
    run, _ = recorded
    assert (run["outcome"], run["simulated"], run["seed"]) == ("succeeded", True, 7)
    assert run["reason"]
    assert 0.5 < run["duration_s"] < 10
    assert run["states"] == ["approach", "find-floor", "find-side-wall", "find-end-wall", "settle"]
    truth = run["truth"]
    assert truth["assembled"] is True
    assert truth["peak_force_n"] > 4
    (error,), (part,) = truth["errors"], truth["parts"]
    assert error["name"] == "fixture"
    assert 0 < error["position_mm"] <= 3 * math.sqrt(3)
    assert 0 < error["angle_deg"] <= math.sqrt(3)
    assert part["name"] == "box"
    assert part["position_error_mm"] < 0.7
    assert part["angle_error_deg"] < 2


def test_a_recording_has_an_index_sound_checksums_and_every_tick(recorded):
    run, path = recorded
    with path.open("rb") as file:
        reader = make_reader(file, validate_crcs=True)
        count = reader.get_summary().statistics.message_count
        messages = [(channel.topic, json.loads(message.data)) for _, channel, message in reader.iter_messages()]
    assert len(messages) == count
    times = [data["t"] for topic, data in messages if topic == "/tick"]
    assert times == pytest.approx([times[0] + 0.004 * tick for tick in range(len(times))])
    assert times[0] <= 0.004
    assert times[-1] == pytest.approx(run["duration_s"], abs=0.005)
    assert [data["action"] for topic, data in messages if topic == "/state"] == run["states"]


def test_a_seed_repeats_a_run_alone_in_a_trial_and_across_processes(recorded):
    parallel = spawn("trial", "box-in-fixture", "--runs", 3, "--seed", 6, "--jobs", 2, "--json").json
    assert parallel == trial("box-in-fixture", 3, "--seed", 6)
    runs = parallel["runs"]
    assert runs[1] == recorded[0]
    assert runs[0]["truth"]["errors"] != runs[1]["truth"]["errors"]
    assert parallel == {
        "runs": runs,
        "assembled": 3,
        "false_successes": 0,
        "interval95": pytest.approx([0.4385, 1], abs=1e-4),
        "median_duration_s": statistics.median(run["duration_s"] for run in runs),
        "peak_force_n": max(run["truth"]["peak_force_n"] for run in runs),
    }


def test_error_flags_change_the_world_and_not_the_program(recorded):
    run = trial("box-in-fixture", 1, "--position-error", "±0.1mm", "--angle-error", "0")["runs"][0]
    assert run["program"] == recorded[0]["program"]
    assert 0 < run["truth"]["errors"][0]["position_mm"] <= 0.1 * math.sqrt(3)
    assert run["truth"]["errors"][0]["angle_deg"] == 0


def test_a_false_success_fails_a_run_and_is_counted_by_a_trial_that_still_exits_0(tmp_path):
    with editing(copy_example("box-in-fixture", tmp_path) / "skill.yaml") as skill:
        del skill["actions"][1:]
    assert "FALSE SUCCESS" in snugfit("run", tmp_path, status=1).out
    report = snugfit("trial", tmp_path, "--runs", 2, "--jobs", 1).out
    assert "0 of 2 assembled" in report
    assert "2 succeeded falsely, such as seed 0: 'box' is not assembled. It is" in report


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "peg-in-hol"], "Did you mean 'peg-in-hole'?"),
        (["run", "peg-in-hole", "--robot", "ur5"], "ur5e"),
        (["run", "peg-in-hole", "--force-source", "wirst"], "wrist"),
        (["run", "peg-in-hole", "--record", "absent/run.mcap"], "absent/run.mcap"),
        (["run", SKILL_STORE / "skills/box-into-corner.yaml"], "This is a skill"),
        (["trial", "peg-in-hole", "--runs", 1, "--position-error", "3"], "needs a unit"),
        (["trial", "peg-in-hole", "--runs", 1, "--position-error", "3m"], "Check the unit"),
        (["trial", "peg-in-hole", "--runs", 1, "--position-error", "-1mm"], "negative"),
        (["trial", "peg-in-hole", "--runs", 1, "--angle-error", "3mm"], "must be an angle"),
        (["inspect", PEG], "--units"),
        (["inspect", "absent.stl", "--units", "mm"], "absent.stl"),
        (["new", *PAIR, "-o", "out"], "--units"),
        (["new", *PAIR, "--units", "mm", "-o", "out"], "assembled pose"),
        (["check", "absent.yaml"], "absent.yaml"),
        (["check", PEG], "peg.stl"),
        (["run", PEG], "'snugfit new'"),
        (["check", Path(__file__).with_name("three-searches.xml")], "'snugfit import'"),
        (["new", *PAIR, "--units", "mm", "-o", "task.yaml"], "Give a folder"),
        (["trial", "peg-in-hole"], "--runs"),
    ],
)
def test_bad_input_exits_2_with_a_message_and_one_json_value(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    done = snugfit(*arguments, "--json", status=2)
    assert message in done.err
    assert done.json["ok"] is False if arguments[0] == "check" else message in done.json["error"]
    assert not list(tmp_path.iterdir())


def test_exit_statuses_reach_the_shell(tmp_path):
    with editing(copy_example("box-in-fixture", tmp_path) / "task.yaml") as task:
        task["steps"][0]["with"]["reach"] = "1 mm"
    assert spawn("run", tmp_path, "--json", status=1).json["outcome"] == "failed"
    assert spawn("run", "nothing", status=2).out == ""


def test_a_recording_never_replaces_another_kind_of_file(tmp_path):
    task = copy_example("box-in-fixture", tmp_path) / "task.yaml"
    before = task.read_bytes()
    assert "would be lost" in snugfit("run", task, "--record", task, status=2).err
    assert task.read_bytes() == before


def test_a_stock_skill_is_checked_by_its_name():
    assert snugfit("check", "box-into-corner", "--json").json == {"ok": True, "problems": []}


def test_a_name_that_the_output_cannot_encode_is_escaped(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    skill = copy_example("box-in-fixture", tmp_path / "箱") / "skill.yaml"
    assert r"\u7bb1" in spawn("check", skill).out


def interrupt(cue, *arguments):
    """Presses Ctrl-C, which reaches the whole process group, once the progress has shown ``cue``."""
    command = [sys.executable, "-m", "snugfit", *map(str, arguments), "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A shell starts background jobs with Ctrl-C ignored. Children inherit that, but not a handler.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        process = subprocess.Popen(command, **pipes, text=True, start_new_session=True)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert any(cue in line for line in process.stderr)
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=60)
    assert (process.returncode, "Traceback" in err) == (130, False)
    return json.loads(out)


def test_ctrl_c_stops_a_run_with_a_result_and_a_whole_recording(tmp_path):
    run = interrupt("approach", "run", "peg-in-hole", "--record", tmp_path / "run.mcap")
    assert (run["outcome"], run["truth"]["assembled"]) == ("stopped", False)
    assert "Ctrl-C" in run["reason"]
    with (tmp_path / "run.mcap").open("rb") as file:
        assert make_reader(file).get_summary().statistics.message_count > 0


def test_ctrl_c_keeps_the_finished_runs_of_a_trial():
    result = interrupt("1/500", "trial", "box-in-fixture", "--runs", 500, "--jobs", 2)
    assert 1 <= result["assembled"] == len(result["runs"]) < 500
