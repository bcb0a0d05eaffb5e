#!/bin/sh
# Makes .venv with Python 3.11 or later, unless a working one is there. PYTHON chooses the interpreter.
set -eu
cd "$(dirname "$0")/.."

if .venv/bin/python -m pip --version >/dev/null 2>&1; then
    exit 0
fi

is_recent() { "$1" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; }

if [ -n "${PYTHON:-}" ]; then
    set -- "$PYTHON"
else
    set -- python3 python3.11 python3.12 python3.13 python3.14 python
fi
for python in "$@"; do
    if is_recent "$python"; then
        "$python" -m venv .venv && exit 0
        echo "$python could not make .venv. On Debian and Ubuntu, install python3-venv." >&2
        exit 1
    fi
done
echo "Snugfit needs Python 3.11 or later, and tried: $*. Install it, or name it: make setup PYTHON=/path/to/python3" >&2
exit 1
