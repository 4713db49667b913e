PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8050
VENV ?= .venv
BIN := $(VENV)/bin
ALTRIOS := $(VENV)/altrios

.PHONY: run dev test quick lint bench docs

run: $(VENV)/.app
	$(BIN)/gradeline serve --host $(HOST) --port $(PORT)

dev: $(VENV)/.dev

test: $(VENV)/.dev
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

quick: $(VENV)/.dev
	$(BIN)/pytest --numprocesses 2 -m "not slow"

lint: $(VENV)/.dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

bench: $(VENV)/.dev $(ALTRIOS)/.installed
	$(BIN)/python -m tests.benchmarks $(ALTRIOS)/bin/python

docs: $(VENV)/.app
	$(BIN)/python -m pages.methods.manual

node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "make lint needs Node.js and npm to check the JavaScript."; exit 1; }
	npm install --no-audit --no-fund --loglevel error
	touch $@

$(ALTRIOS)/.installed: tests/benchmarks/requirements.txt | $(VENV)/.app
	$(PYTHON) -m venv $(ALTRIOS)
	$(ALTRIOS)/bin/pip install --quiet -r $<
	touch $@

$(VENV)/.app: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(None if sys.version_info >= (3, 11) else "Gradeline needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	@echo "Installing into $(VENV). This takes a minute or two, once."
	$(BIN)/pip install --quiet -r requirements.txt -e .
	touch $@

$(VENV)/.dev: $(VENV)/.app requirements-dev.txt
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@
