# Every target does its own set-up, and stamp files make the second time quick.
# Paths stay relative, so that the checkout may lie in a folder with spaces in its name.

BIN := .venv/bin
NPM := sh scripts/npm.sh
VENV := $(BIN)/pip
PYTHON_READY := .venv/.installed
NODE_READY := frontend/node_modules/.installed
UI := backend/snugfit/server/static/index.html
# Folders are listed too, so that deleting a file rebuilds.
UI_SOURCES := $(shell find frontend/src frontend/public) frontend/index.html frontend/vite.config.ts

.PHONY: help setup run test test-long test-python test-components lint lint-python lint-browser bench types screenshot constraints
.DELETE_ON_ERROR:
# The Python side and the browser side install and check at the same time.
MAKEFLAGS += -j2
# Containers often set this. The tests start hundreds of processes, and each would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

help: ## List the targets
	@sed -n 's/^\([a-z]*\):.*## \(.*\)/\1|\2/p' Makefile | awk -F '|' '{printf "  make %-12s %s\n", $$1, $$2}'

setup: $(PYTHON_READY) $(UI) ## Install everything, leaving .venv/bin/snugfit

run: setup ## Start the server and open the browser; ARGS="--port 9000" passes flags
	$(BIN)/snugfit serve $(ARGS)

test: setup test-python lint test-components ## Run every check, and every test that is not marked long

test-long: setup ## Run the tests that are marked long
	$(MAKE) test-python ARGS="-m long"

# Many tests wait for a robot that keeps real time, so three at once keep two cores busy.
test-python: setup
	$(BIN)/python scripts/chromium.py --install
	$(BIN)/python scripts/postgresql.py --install
	$(BIN)/pytest -n 3 --dist loadfile --no-loadscope-reorder $(ARGS)

test-components: $(NODE_READY)
	$(NPM) run test

lint: lint-python lint-browser ## Check style, types, imports and the generated API types
	$(BIN)/python scripts/api_types.py --check

lint-python: $(PYTHON_READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-browser: $(NODE_READY)
	$(NPM) run lint
	$(NPM) run typecheck

bench: test-long ## Run the long tests, and print the benchmarks
	@for file in benchmarks/[!_]*.py; do echo "== $$file"; $(BIN)/python "$$file" || exit; done

types: $(PYTHON_READY) $(NODE_READY) ## Regenerate the browser's API types from the server's models
	$(BIN)/python scripts/api_types.py

screenshot: setup ## Retake the pictures of the manual
	$(BIN)/python scripts/chromium.py --install
	$(BIN)/python scripts/screenshot.py

constraints: ## Pin the versions that are installed in .venv
	$(BIN)/python scripts/pin_versions.py

$(VENV):
	sh scripts/venv.sh

$(PYTHON_READY): pyproject.toml constraints.txt | $(VENV)
	sh scripts/venv.sh
	$(BIN)/python -m pip install --disable-pip-version-check -c constraints.txt -e '.[dev]'
	@touch $@

# Where there is no Node, pip installs one, and must not do so while it installs the rest.
$(NODE_READY): frontend/package.json frontend/package-lock.json | $(if $(shell command -v npm),$(VENV),$(PYTHON_READY))
	$(NPM) ci
	@touch $@

$(UI): $(NODE_READY) $(UI_SOURCES)
	$(NPM) run build
