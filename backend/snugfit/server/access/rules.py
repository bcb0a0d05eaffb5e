"""The right that each route needs, by the route's name. Where sign-in is required, one that is not here is refused."""

from dataclasses import dataclass

from snugfit.documents.source import KINDS
from snugfit.store.team.roles import Right


@dataclass(frozen=True)
class Rule:
    right: Right | None
    """None lets anyone in."""
    audited: bool = False
    keep: tuple[str, ...] = ()
    """The fields of its answer that go into the audit log."""
    unless: str | None = None
    """The query parameter that makes it change nothing."""
    urgent: bool = False
    """It stops a robot, so it must work while the database does not."""


PUBLIC, WATCH, LINK = Rule(None), Rule("watch"), Rule("link")
EDIT, OPERATE = Rule("edit", audited=True), Rule("operate", audited=True)
# The store writes the audit entries of users and tokens itself, as the command line changes them too.
ADMINISTER = Rule("administer")

_PLURALS = {kind: "assemblies" if kind == "assembly" else f"{kind}s" for kind in KINDS}


def _each(rule: Rule, *names: str) -> dict[str, Rule]:
    """A name with ``{kind}`` or ``{kinds}`` stands for one route of each kind of document."""
    return {name.format(kind=kind, kinds=kinds): rule for name in names for kind, kinds in _PLURALS.items()}


RULES: dict[str, Rule] = {
    **_each(PUBLIC, "get_health", "get_worker_health", "get_session", "sign_in", "sign_out"),
    # Documents
    **_each(WATCH, "list_{kinds}", "get_{kind}", "list_{kind}_uses", "list_{kind}_versions", "get_{kind}_version"),
    **_each(WATCH, "search_library", "export_bundle", "get_task_scene", "get_mesh", "get_features"),
    **_each(EDIT, "create_{kind}", "replace_{kind}", "delete_{kind}", "rename_{kind}"),
    "upload": Rule("edit", audited=True, keep=("name",)),
    "import_bundle": Rule("edit", audited=True, keep=("task", "documents"), unless="dry_run"),
    # These store nothing. The editor needs the first two rows to show a document, and the third only to change one.
    **_each(WATCH, "check", "export", "preview_scene", "find_posture", "check_reach"),
    **_each(WATCH, "plan_assembly", "plan_mate"),
    **_each(Rule("edit"), "import", "plan_pair", "plan_set_down", "plan_grasp", "plan_from_cad", "plan_join"),
    # Runs. On a real robot, "simulate" is not enough: see `simulation.py`.
    **_each(WATCH, "list_runs", "get_run", "list_prompts", "get_run_scene", "get_run_traces", "list_samples"),
    **_each(WATCH, "get_run_recording", "stream_run"),
    "create_run": Rule("simulate", audited=True, keep=("task", "worker", "simulated")),
    "pace_run": Rule("simulate", audited=True),
    "answer_prompt": Rule("simulate", audited=True, keep=("choice",)),
    "stop_run": Rule("simulate", audited=True, keep=("task", "worker"), urgent=True),
    # Workers
    **_each(WATCH, "list_workers", "check_worker"),
    "arm_worker": OPERATE,
    "home_worker": Rule("operate", audited=True, keep=("task", "worker")),
    "disarm_worker": Rule("operate", audited=True, keep=("task", "worker"), urgent=True),
    "link_worker": LINK,
    # The team. Each user has their own password and tokens.
    **_each(WATCH, "change_password", "list_tokens", "create_token", "revoke_token"),
    **_each(ADMINISTER, "list_users", "create_user", "change_user", "delete_user", "list_audit"),
}
