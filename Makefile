PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
BENCH := .venv/bench

.PHONY: demo test lint docs examples bench

demo: $(INSTALLED)  ## Check a synthetic landfill, and write its PDF
	$(BIN)/ghgcheck demo

test: $(INSTALLED)-dev
	$(BIN)/pytest -q -n auto

lint: $(INSTALLED)-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(INSTALLED)  ## Write the generated pages again, after a pack or a table changes
	$(BIN)/python -m tools.pack_pages

examples: $(INSTALLED)  ## Write the examples' synthetic logs again
	$(BIN)/python -m tools.gas_examples
	$(BIN)/python -m tools.charcoal_example

# Each side has an environment of its own, as its users would: pandera loads pandas if it is there.
bench:
	$(PYTHON) -m venv $(BENCH)/ghgcheck && $(BENCH)/ghgcheck/bin/pip install --quiet .
	$(PYTHON) -m venv $(BENCH)/pecos && $(BENCH)/pecos/bin/pip install --quiet 'pecos==1.0.*'
	$(BENCH)/ghgcheck/bin/python -m benchmarks.run --pecos $(BENCH)/pecos/bin/python

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

$(INSTALLED)-dev: $(INSTALLED)
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
