PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
READY := $(VENV)/.installed

.PHONY: report test formal setup lint lowest record mutants seeds soundness benchmarks

report: $(READY)  ## the quick profile, into reports/latest/
	$(BIN)/gapfree-claims run

test: $(READY)  ## tests/ and every claim
	$(BIN)/pytest -n auto

formal: $(READY)  ## the checks by Coq's kernel, into reports/formal/
	$(BIN)/gapfree-claims run --formal --out reports/formal

setup: $(READY)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

lowest:  ## tests/ and every claim, on the lowest versions that pyproject.toml declares
	$(PYTHON) -m venv --clear $(VENV)-lowest
	$(PYTHON) -m tools.floors > $(VENV)-lowest/floors.txt
	$(VENV)-lowest/bin/pip install --quiet --constraint $(VENV)-lowest/floors.txt --editable '.[test]'
	$(VENV)-lowest/bin/pytest -n auto --claims-out=$(VENV)-lowest/report

record: $(READY)  ## the full profile, into reports/; after an interruption add ARGS=--resume
	$(if $(findstring --resume,$(ARGS)),,rm -rf reports/.cache/coq)
	$(BIN)/gapfree-claims run --profile full --require-complete --out reports $(ARGS)
	$(BIN)/gapfree-claims run
	$(BIN)/gapfree-claims baseline reports/latest/results.json reports/quick-baseline.json

mutants: $(READY)  ## plant false constants in the claims and bugs in the library, into docs/
	$(BIN)/python -m tools.mutants.constants
	$(BIN)/python -m tools.mutants

seeds soundness: $(READY)  ## measure the suite itself, into docs/
	$(BIN)/python -m tools.$@

benchmarks: $(READY)  ## measure the estimators and the claims' commands, into docs/
	$(BIN)/python -m benchmarks streaming
	$(BIN)/python -m benchmarks private
	$(BIN)/python -m benchmarks claims
	$(BIN)/python -m benchmarks products

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or newer is needed: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[test]'
	touch $@
