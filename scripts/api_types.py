"""Generates the browser's API types from the server's OpenAPI document. With --check, fails if they have drifted."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TYPES = ROOT / "frontend/src/api/schema.gen.ts"


def generate() -> str:
    with tempfile.TemporaryDirectory() as folder:
        document, types = Path(folder, "openapi.json"), Path(folder, "schema.ts")
        document.write_bytes(subprocess.check_output([sys.executable, "-m", "snugfit.server.openapi"]))
        command = ["exec", "--no", "--", "openapi-typescript", str(document), "--output", str(types)]
        subprocess.run(["sh", str(ROOT / "scripts/npm.sh"), *command], check=True, stdout=subprocess.DEVNULL)
        return types.read_text(encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true")
    if not parser.parse_args().check:
        TYPES.write_text(generate(), encoding="utf-8")
    elif generate() != TYPES.read_text(encoding="utf-8"):
        sys.exit(f"{TYPES.relative_to(ROOT)} no longer matches the server's models. Run 'make types' and commit it.")


if __name__ == "__main__":
    main()
