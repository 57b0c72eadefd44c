PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify test test-full lint docs bench mutants clean

verify: .venv/.base
	$(BIN)/viager verify

test: .venv/.test
	$(BIN)/pytest -n auto -m "not slow"

test-full: docs
	$(BIN)/pytest -n auto -m slow

# mypy and import-linter cannot follow the mapping of four folders into one package,
# so they check a copy laid out as the package is installed.
lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	tree=$$(mktemp -d) && trap 'rm -rf $$tree' EXIT && \
	cp -r app $$tree/viager && cp -r spec numeric proofs $$tree/viager && cd $$tree && \
	$(CURDIR)/$(BIN)/mypy --config-file $(CURDIR)/pyproject.toml \
		--cache-dir $(CURDIR)/.mypy_cache -p viager && \
	$(CURDIR)/$(BIN)/lint-imports --config $(CURDIR)/pyproject.toml --no-cache

docs: .venv/.dev
	$(BIN)/sphinx-build -q -W --keep-going -b html docs docs/_build/html

bench: .venv/.bench
	$(BIN)/python benchmarks/annuities.py
	$(BIN)/python benchmarks/returns.py

mutants: .venv/.base
	$(BIN)/python tools/mutants.py

clean:
	rm -rf .venv build dist docs/_build docs/reference *.egg-info

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.base: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check -e .
	touch $@

.venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check -e ".[$*]"
	touch $@
