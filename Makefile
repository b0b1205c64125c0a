PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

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

bench: $(INSTALLED)-bench
	$(BIN)/python -m benchmarks.run

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

$(INSTALLED)-%: $(INSTALLED)
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
