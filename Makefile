PYTHON ?= python3
BIN := .venv/bin

# The tests start many processes. Compile only what they import, and only once.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: train test browser

train: .venv/.parser
	$(BIN)/python -m spacy project run train
	@$(BIN)/python scripts/example.py training/model

test: .venv/.dev browser
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	$(BIN)/pytest --numprocesses 2 --dist loadfile

browser:
	@sh scripts/get_browser.sh

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

# A current pip resolves these dependencies much faster than the one that comes with Python 3.11.
.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --upgrade pip
	$(BIN)/python -m pip install --quiet --no-compile --editable '.[dev]'
	@touch $@

.venv/.parser: | .venv/.installed
	@$(BIN)/python scripts/get_parser.py
	@touch $@
