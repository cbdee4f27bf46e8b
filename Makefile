PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
READY := $(VENV)/.installed

.PHONY: report test setup lint record mutants seeds benchmarks

report: $(READY)  ## the quick profile, into reports/latest/
	$(BIN)/gapfree-claims run

test: $(READY)  ## tests/ and every claim
	$(BIN)/pytest -n auto

setup: $(READY)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

record: $(READY)  ## the full profile, into reports/; after an interruption add ARGS=--resume
	$(BIN)/gapfree-claims run --profile full --out reports $(ARGS)

mutants seeds: $(READY)  ## measure the suite itself, into docs/
	$(BIN)/python -m tools.$@

benchmarks: $(READY)  ## measure the estimators, into docs/
	$(BIN)/python -m benchmarks streaming
	$(BIN)/python -m benchmarks private

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or newer is needed: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[test]'
	touch $@
