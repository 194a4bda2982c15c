# Each target makes its own virtual environment, at the versions in requirements.lock.
PYTHON ?= python3
PORT ?= 8000
# The tests start many processes, and each would compile everything again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint bench schema lock

demo: .venv-demo/ready
	@.venv-demo/bin/hullbook demo --port $(PORT) --data-dir .demo

test: .venv/ready
	@.venv/bin/python -m config.embedded.system
	.venv/bin/pytest -n auto $(ARGS)

lint: .venv/ready
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports
	.venv/bin/python manage.py makemigrations --check --dry-run --data-dir .venv/scratch

# Needs LibreOffice, PostgreSQL and Redis. ARGS names the rows to run.
bench: .venv/ready
	.venv/bin/python -m tests.bench $(ARGS)

schema: .venv/ready
	.venv/bin/python manage.py spectacular --validate --file docs/openapi.yaml --data-dir .venv/scratch

# Needs uv. It keeps the pinned versions where it can; ARGS=--upgrade moves them.
lock:
	uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --all-extras --no-annotate \
		--custom-compile-command "make lock" --output-file requirements.lock $(ARGS)

.venv/ready: EXTRAS = [dev,s3]
# Most of the test tools' code is never imported, and compiling it all takes minutes.
.venv/ready: PIP_OPTIONS = --no-compile
.venv/ready .venv-demo/ready: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Hullbook needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	@$(PYTHON) -m venv $(@D) || { echo "On Debian or Ubuntu, first: sudo apt-get install python3-venv"; exit 1; }
	@echo "Installing into $(@D). This takes a minute or two, once."
	@$(@D)/bin/pip install --quiet $(PIP_OPTIONS) --constraint requirements.lock --editable ".$(EXTRAS)"
	@$(@D)/bin/python -m compileall -q config surveys rules reports
	@touch $@
