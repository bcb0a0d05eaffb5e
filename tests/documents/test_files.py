import json
from contextlib import suppress

import pytest
import samples
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from snugfit.documents.files import read_document, write_document
from snugfit.documents.library import SKILL_STORE
from snugfit.documents.problems import DocumentError
from snugfit.documents.source import validate

SKILL = """\
format: 1
kind: skill
name: press
description: Füge ein
parameters:
  touch: {type: force, default: 3 N}
actions:
  - name: down
    axes:
      z:
        force: touch
        damping: 900 N*s/m
    until: fz >= touch
"""
PROSE = "no: #1 'Ø' \"8\" \\ / 🔩 \x85 \u2028 \x7f\ttab\nline "


def read(folder, content, name="skill.yaml"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read_document(folder / name).document


def problem(folder, content, name="skill.yaml"):
    with pytest.raises(DocumentError) as caught:
        read(folder, content, name)
    (found,) = caught.value.problems
    assert found.file == str(folder / name)
    return found


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_change_neither_content_nor_lines(tmp_path, encoding, newline):
    saved = SKILL.replace("\n", newline)
    assert read(tmp_path, saved.encode(encoding)) == read(tmp_path, SKILL)
    assert problem(tmp_path, saved.replace("damping", "dampin").encode(encoding)).line == 12


@pytest.mark.parametrize(
    ("old", "new", "line", "field", "message"),
    [
        ("damping", "dampin", 12, "actions[0].axes.z.dampin", "Did you mean 'damping'?"),
        ("900 N*s/m", "900 Nsm", 12, "actions[0].axes.z.damping", "not a unit"),
        ("type: force", "type: forse", 6, "parameters.touch.type", "'force'"),
        ("- name: down", "- description: down", 8, "actions[0].name", "missing"),
        ("fz >= touch", "fz >=", 13, "actions[0].until", "found its end"),
        ("name: press", "name: 2024-01-01", 3, "name", "quotes"),
        (" Füge ein", "", 4, "description", "value is missing"),
        ("kind: skill", "kind: skil", 2, "kind", "Did you mean 'skill'?"),
        ("format: 1", "format: 2", 1, "format", "Upgrade"),
        ("damping: 900 N*s/m", "force: 2 N", 12, "", "given twice, here and on line 11"),
        ("    until", "\tuntil", 13, "", "tabs"),
        ("format: 1", "format:\xa01", 2, "", "no-break space"),
        ("ein", "\x1b[0m", 4, "", "control character"),
        ("Füge ein", "!!python/object/apply:os.getcwd []", 4, "", "constructor"),
        ("Füge ein", "&loop [*loop]", 4, "", "nests"),
    ],
)
def test_an_error_names_its_line_and_field(tmp_path, old, new, line, field, message):
    found = problem(tmp_path, SKILL.replace(old, new))
    assert (found.line, found.field) == (line, field)
    assert message in found.message


def test_a_code_page_is_not_guessed(tmp_path):
    found = problem(tmp_path, SKILL.encode("cp1252"))
    assert found.line == 4
    assert "UTF-8" in found.message


@pytest.mark.parametrize("style", [{}, {"ensure_ascii": False}, {"indent": "\t"}, {"separators": (",", ":")}])
def test_json_keeps_its_text_in_any_style(tmp_path, style):
    assert read(tmp_path, json.dumps(samples.skill(description=PROSE), **style), "a.json").description == PROSE


@pytest.mark.parametrize("name", ["a.yaml", "a.json"])
@pytest.mark.parametrize("prose", [PROSE, "1e3", "null", "word  " * 50])
def test_what_is_written_reads_back(tmp_path, name, prose):
    document = validate(samples.skill(description=prose)).document
    write_document(tmp_path / name, document)
    assert read_document(tmp_path / name).document == document


@pytest.mark.parametrize("path", sorted(SKILL_STORE.glob("skills/*.yaml")), ids=lambda path: path.stem)
def test_a_stock_skill_survives_being_written(tmp_path, path):
    document = read_document(path).document
    write_document(tmp_path / path.name, document)
    assert read_document(tmp_path / path.name).document == document


def test_writing_spares_folders_and_other_kinds_of_file(tmp_path):
    (tmp_path / "skill.xml").write_text("mine")
    for path in (tmp_path, tmp_path / "skill.xml"):
        with pytest.raises(DocumentError, match=r"\.yaml"):
            write_document(path, validate(samples.skill()).document)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


SCRAPS = [*"[]{}:,-?&*!|>'\"#%\n\t\0", "<<: ", "? [a]: ", "!!int ", "!!bool ", "!!set ", "!!binary ", "---\n", "~"]


@settings(max_examples=200, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, len(SKILL)), st.integers(0, 12), st.lists(st.sampled_from(SCRAPS), max_size=3).map("".join))
def test_a_damaged_file_gives_a_document_or_a_document_error(tmp_path, at, cut, scraps):
    with suppress(DocumentError):
        assert read(tmp_path, SKILL[:at] + scraps + SKILL[at + cut :]).kind == "skill"


@pytest.mark.parametrize(("written", "cure"), [('"1"', "without quotes"), ("null", "The value is missing")])
def test_a_number_in_quotes_or_left_out_is_named_as_such(tmp_path, written, cure):
    assert cure in problem(tmp_path, SKILL.replace("format: 1", f"format: {written}")).message
