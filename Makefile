PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
BENCH := .venv/bench
LOWEST := .venv/lowest

.PHONY: demo quick test lint lowest constraints docs pictures walkthrough examples bench

demo: $(INSTALLED)  ## Check a synthetic landfill, and write its PDF
	$(BIN)/ghgcheck demo

quick: $(INSTALLED)-dev  ## The tests that answer in about a minute
	$(BIN)/pytest -q -n auto -m 'not slow'

test: $(INSTALLED)-dev
	$(BIN)/pytest -q -n auto

lint: $(INSTALLED)-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lowest:  ## Try every command with the lowest version that pyproject.toml allows of each library
	$(PYTHON) -m venv --clear $(LOWEST)
	$(PYTHON) -m tools.lowest_versions > $(LOWEST)/lowest.txt
	$(LOWEST)/bin/pip install --quiet --constraint $(LOWEST)/lowest.txt .
	$(LOWEST)/bin/python tools/smoke_test.py

constraints:  ## Record the newest versions of the libraries, for CI to test
	$(PYTHON) -m venv --clear .venv/newest
	.venv/newest/bin/pip install --quiet '.[dev]'
	.venv/newest/bin/pip list --format freeze --exclude ghgcheck --exclude pip --exclude setuptools > constraints.txt

docs: $(INSTALLED)  ## Write the generated pages again, after a pack or a table changes
	$(BIN)/python -m tools.pack_pages

pictures: $(INSTALLED)-dev  ## Take the manual's pictures again
	$(BIN)/python -m tools.pictures

walkthrough: $(INSTALLED)-dev  ## Write the synthetic records that docs/walkthrough.md verifies
	$(BIN)/python -m tools.walkthrough_records ghgcheck-demo/walkthrough

examples: $(INSTALLED)-dev  ## Write the examples' synthetic logs again
	$(BIN)/python -m tools.gas_examples
	$(BIN)/python -m tools.charcoal_example
	$(BIN)/python -m tools.methodology_examples

# Each side has an environment of its own, as its users would: pandera loads pandas if it is there.
# scipy only makes the synthetic logs.
bench:
	$(PYTHON) -m venv $(BENCH)/ghgcheck && $(BENCH)/ghgcheck/bin/pip install --quiet . scipy
	$(PYTHON) -m venv $(BENCH)/pecos && $(BENCH)/pecos/bin/pip install --quiet 'pecos==1.0.*'
	$(BENCH)/ghgcheck/bin/python -m benchmarks.run --pecos $(BENCH)/pecos/bin/python

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet $(PIP_OPTIONS) --editable .
	touch $@

$(INSTALLED)-dev: $(INSTALLED)
	$(BIN)/pip install --quiet $(PIP_OPTIONS) --editable '.[dev]'
	touch $@
