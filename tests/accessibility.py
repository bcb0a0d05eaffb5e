"""axe-core on the page as it stands."""

from pathlib import Path

AXE = Path(__file__).resolve().parents[1] / "frontend/node_modules/axe-core/axe.min.js"


def assert_accessible(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text())
    found = page.evaluate("axe.run({resultTypes: ['violations']}).then(({violations}) => violations)")
    serious = [
        f"{rule['id']}: {node['html'][:160]}: {node['failureSummary']}"
        for rule in found
        if rule["impact"] in ("serious", "critical")
        for node in rule["nodes"]
    ]
    assert not serious, "\n".join(serious)
