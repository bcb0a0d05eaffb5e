"""From a server with no users to a team, in the browser."""

from playwright.sync_api import expect
from team import PASSWORD


def test_first_admin_adds_a_viewer_who_can_watch_and_no_more(page, expected_errors):
    expected_errors.append("status of 401")

    def press(name, role="button"):
        page.get_by_role(role, name=name, exact=True).click()

    def fill(**boxes):
        for name, text in boxes.items():
            page.locator(f"input[name={name}]").fill(text)

    def sign_in(name, password):
        expect(page.get_by_role("heading", name="Sign in to Snugfit")).to_be_visible()
        fill(name=name, password=password)
        press("Sign in")

    page.goto("/tasks/peg-in-hole")
    press("Team")
    press("Users", "menuitem")
    fill(name="ana", password=PASSWORD, again=PASSWORD)
    press("Add user")
    sign_in("ana", "a guess")
    expect(page.get_by_role("alert")).to_contain_text("wrong")
    sign_in("ana", PASSWORD)
    expect(page.get_by_role("table", name="Users")).to_contain_text("ana (you)")
    fill(name="bo", password=PASSWORD)
    press("Add user")
    expect(page.get_by_label("Role of bo")).to_have_value("viewer")
    press("Tokens", "tab")
    fill(name="nightly")
    press("Make token")
    expect(page.get_by_role("alert")).to_contain_text("snugfit_")
    expect(page.get_by_role("table", name="Tokens")).to_contain_text("nightly")
    press("Audit log", "tab")
    expect(page.get_by_role("table", name="Audit log")).to_contain_text("Sign in: refused")
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    press("Signed in as ana, admin")
    press("Sign out", "menuitem")

    sign_in("bo", PASSWORD)
    for name in ("New task", "Deploy", "Stop"):
        expect(page.get_by_role("button", name=name, exact=True).first).to_be_disabled()
    page.get_by_role("button", name="Stop", exact=True).hover(force=True)
    reason = "Only an author, an operator or an admin may do this. Your role is viewer."
    expect(page.get_by_role("tooltip")).to_have_text(reason)
