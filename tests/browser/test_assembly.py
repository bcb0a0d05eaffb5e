"""From three CAD files to an assembled product, by way of a graph that is drawn with the mouse."""

import re

from accessibility import assert_accessible
from drawings import bushed_pin, write_cad
from locators import button, drag
from playwright.sync_api import expect


def test_a_graph_of_three_parts_is_drawn_planned_and_run(page, server, tmp_path, fixed_seed):
    files = [write_cad(tmp_path / f"{name}.glb", {name: solid}) for name, solid in bushed_pin().items()]
    page.goto("/?view=library")
    button(page, "New task").click()
    page.get_by_role("radio", name="Draw an assembly").click()
    button(page, "Create task").click()
    with page.expect_file_chooser() as chooser:
        button(page, "Choose files").click()
    chooser.value.set_files(files)

    graph = page.get_by_role("region", name="Graph of my-task")
    expect(page.get_by_role("dialog")).to_have_count(0)
    drag(page, button(graph, "Part bush"), button(graph, "Part housing"))
    first = graph.get_by_role("button", name=re.compile("Step 1.*bush → housing"))
    expect(first).to_have_attribute("aria-pressed", "true")
    drag(page, button(page.get_by_role("region", name="Parts"), "pin"), first)
    second = graph.get_by_role("button", name=re.compile("Step 2.*pin → bush"))
    expect(second).to_have_attribute("aria-pressed", "true")

    plan = page.get_by_role("region", name="Plan", exact=True)
    button(plan, "Plan").click()
    expect(plan.get_by_role("heading")).to_have_text("Planned")
    expect(page.get_by_role("region", name="Skills")).to_contain_text("it is the quickest")
    expect(page.get_by_role("region", name="Timeline").get_by_role("button", name="pick for")).to_have_count(2)
    assert_accessible(page)

    choice = page.get_by_role("combobox", name="Skill for pin-bush-insert")
    chosen = choice.input_value()
    other = "insert-spiral" if chosen != "insert-spiral" else "insert-tilted"
    choice.select_option(other)
    expect(second).to_contain_text(other)
    expect(choice.get_by_role("option", name=chosen, exact=True)).to_have_count(1)
    button(page, "Let the planner choose").click()
    expect(second).to_contain_text(chosen)

    button(plan, "Run").click()
    expect(page.get_by_role("region", name="Verdict").get_by_role("heading", level=2)).to_have_text("Assembled")
    expect(second).to_have_attribute("data-status", "done")
    (run,) = server.api.get("/runs", params={"task": "my-task"}).json()["items"]
    assert run["outcome"] == "succeeded"
    assert {part["name"]: part["assembled"] for part in run["truth"]["parts"]} == {"bush": True, "pin": True}
    assert {"housing", "bush", "pin"} <= {error["name"] for error in run["truth"]["errors"] if error["position_mm"] > 0}
    assert len(server.api.get("/assemblies/my-task").json()["operations"]) == 2
