"""Stopping, failing, false success and a lost server, as the page shows them."""

import signal

import pytest
from playwright.sync_api import expect

WAIT = {"name": "wait", "until": "time > 20 minute", "within": {"time": "30 minute"}}


def active_card(page):
    return page.get_by_role("list", name="Actions").locator("[aria-current=step]")


def headline(page):
    return page.get_by_role("region", name="Verdict").get_by_role("heading", level=2)


def test_run_started_elsewhere_is_picked_up_and_stopped_by_key_or_button(page, server, new_task):
    new_task("waiting", [WAIT])
    before_load = server.deploy("waiting")
    page.goto("/tasks/waiting")
    expect(active_card(page)).to_have_accessible_name("wait")
    expect(page.get_by_role("button", name="Deploy")).to_be_disabled()
    page.get_by_role("textbox", name="until").press("Escape")
    expect(headline(page)).to_have_text("Stopped")
    assert server.ended(before_load)["outcome"] == "stopped"
    expect(active_card(page)).to_have_count(0)

    page.get_by_role("region", name="Tasks").get_by_role("link", name="peg-in-hole").click()
    of_other_task = server.deploy("waiting")
    expect(page.get_by_role("status", name="Worker").get_by_role("link")).to_have_text("waiting")
    page.get_by_role("button", name="Stop").click()
    assert server.ended(of_other_task)["outcome"] == "stopped"


def test_stop_pressed_while_deploying_stops_the_run_that_follows(page, server, new_task):
    new_task("hasty", [WAIT])
    held = []
    page.route("**/api/v1/runs", lambda route: held.append(route))
    page.goto("/tasks/hasty")
    with page.expect_request("**/api/v1/runs"):
        page.get_by_role("button", name="Deploy").click()
    page.get_by_role("button", name="Stop").click()
    held[0].continue_()
    expect(headline(page)).to_have_text("Stopped")


def test_retries_show_on_their_card_and_a_false_success_is_called_one(page, server, new_task):
    miss = {
        "name": "miss",
        "axes": {"z": {"velocity": "20 mm/s"}},
        "until": "fz <= -20 N or attempt >= 2",
        "within": {"travel": "2 mm"},
        "on_failure": {"go_to": "miss", "retries": 3},
    }
    new_task("boastful", [miss])
    run = server.ended(server.deploy("boastful"))
    assert run["outcome"] == "succeeded" and len(run["states"]) > 1

    page.goto(f"/runs/{run['id']}")
    expect(page.get_by_role("heading", level=1)).to_have_text("boastful")
    expect(headline(page)).to_have_text("False success")
    expect(page.get_by_role("region", name="State machine")).to_contain_text("Succeeded")
    physics = page.get_by_role("region", name="Physics")
    expect(physics).to_contain_text("Not assembled")
    expect(page.get_by_role("region", name="Verdict")).to_contain_text(run["truth"]["parts"][0]["reason"])
    expect(page.get_by_role("region", name="Runs").get_by_role("link")).to_contain_text("False success")
    card = page.get_by_role("listitem", name="miss")
    expect(card).to_contain_text("Try 1 failed. It reached its travel limit of 2 mm")
    expect(card).to_contain_text(f"try {len(run['states'])}")


@pytest.mark.long
def test_page_says_when_the_server_is_lost_and_recovers_with_its_draft(page, server, new_task, expected_errors):
    expected_errors.append("net::ERR_|WebSocket connection")
    new_task("orphan", [WAIT])
    page.goto("/tasks/orphan")
    page.get_by_role("button", name="Deploy").click()
    expect(active_card(page)).to_be_visible()
    page.get_by_role("textbox", name="time limit").fill("25 minute")
    notice = page.get_by_role("alert", name="Connection lost")
    server.stop(signal.SIGKILL)
    try:
        expect(notice).to_be_visible()
    finally:
        server.start()
    expect(notice).to_be_hidden()
    expect(headline(page)).to_have_text("Failed")
    expect(active_card(page)).to_have_count(0)
    expect(page.get_by_role("textbox", name="time limit")).to_have_value("25 minute")
    expect(page.get_by_role("button", name="Deploy")).to_be_enabled()
