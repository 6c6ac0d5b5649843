PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest --numprocesses 2 --dist loadfile
LOWEST := .venv-lowest/bin/python
EXTRAS = $(shell $(PYTHON) -c "import tomllib; extras = tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']; print(*extras.keys() - {'dev', 'teacher'}, sep=',')")

# The tests start many processes. Compile only what they import, and only once.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: train test check lint lowest browser

train: .venv/.parser
	$(BIN)/python -m spacy project run train
	@$(BIN)/python scripts/example.py training/model

test: lint browser
	$(PYTEST)

check: lint
	$(PYTEST) -m "not slow"

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

# Installs the lowest version of every dependency and extra, and runs each command.
# The teacher is left out: transformers would raise the encoder's versions.
lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	$(LOWEST) -m pip install --quiet uv
	$(LOWEST) -m uv pip install --python $(LOWEST) --resolution lowest-direct --editable '.[$(EXTRAS)]'
	$(LOWEST) scripts/run_each_command.py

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
