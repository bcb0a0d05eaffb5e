import re
from pathlib import Path

from cells import at
from programs import TWO_ARMS, compiled, parsed


def test_the_examples_of_the_language_page_compile_without_findings():
    page = (Path(__file__).parents[2] / "docs/language.md").read_text()
    skill, task = map(parsed, re.findall(r"```yaml\n(.*?)```", page, re.DOTALL))
    result = compiled(skill, steps=task["steps"], frames=[{"name": "nest", **at(0, 0, 50)}], **TWO_ARMS)
    assert result.warnings == []
    assert [len(stage) for stage in result.program.stages] == [1, 2]
