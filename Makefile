PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# The claims need only the packages' own dependencies. Python compiles the few modules that it imports when it does.
RUNNABLE := $(VENV)/.runnable
READY := $(VENV)/.installed
INSTALL := $(BIN)/pip install --quiet --no-compile --constraint constraints.txt --editable
FRESH := $(filter --fresh,$(ARGS))

.PHONY: report test formal setup docs lint lowest record mutants seeds soundness benchmarks

report: $(RUNNABLE)  ## the quick profile, into reports/latest/; ARGS=--fresh reuses no earlier result
	$(BIN)/gapfree-claims run $(ARGS)

test: $(READY)  ## tests/ and every claim
	$(BIN)/pytest -n auto

formal: $(RUNNABLE)  ## the checks by Coq's kernel, into reports/formal/
	$(BIN)/gapfree-claims run --formal --out reports/formal $(ARGS)

setup: $(READY)

docs: $(READY)  ## the reference of the public names, into docs/reference/
	$(BIN)/python -m tools.reference

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# AnnData brings array-api-compat, beside which scikit-learn 1.6's test helpers load only with SCIPY_ARRAY_API.
lowest:  ## tests/ and every claim, on the lowest versions that pyproject.toml declares
	$(PYTHON) -m venv --clear $(VENV)-lowest
	$(PYTHON) -m tools.floors > $(VENV)-lowest/floors.txt
	$(VENV)-lowest/bin/pip install --quiet --constraint $(VENV)-lowest/floors.txt --editable '.[test]'
	SCIPY_ARRAY_API=1 $(VENV)-lowest/bin/pytest -n auto --claims-out=$(VENV)-lowest/report

record: $(READY)  ## the full profile, into reports/; ARGS=--fresh reuses no result and no compiled proof
	$(if $(FRESH),rm -rf reports/.cache/coq)
	$(BIN)/gapfree-claims run --profile full --require-complete --out reports $(ARGS)
	$(BIN)/gapfree-claims run $(FRESH)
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

$(RUNNABLE): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or newer is needed: make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(INSTALL) .
	touch $@

$(READY): $(RUNNABLE)
	$(INSTALL) '.[test]'
	touch $@
