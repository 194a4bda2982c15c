# Each target makes its own virtual environment, at the versions in requirements.lock.
PYTHON ?= python3
PORT ?= 8000
# The tests start many processes, and each would compile everything again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-fast lint mutation bench schema lock

demo: .venv-demo/ready
	@.venv-demo/bin/hullbook demo --port $(PORT) --data-dir .demo

test: .venv/ready
	@.venv/bin/python -m config.embedded.system
	.venv/bin/pytest -n auto $(ARGS)

# Leaves out every test that needs the database, a browser, a server or another program.
test-fast: .venv/ready
	.venv/bin/pytest -n auto -m "not slow and not database" $(ARGS)

lint: .venv/ready
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports
	.venv/bin/python manage.py makemigrations --check --dry-run --data-dir .venv/scratch

# Changes the engine in thousands of small ways, and lists the changes that no test catches.
# It goes on where it stopped. ARGS names the packages, such as side_frames; see ARGS=--help.
mutation: .venv/ready
	.venv/bin/python -m tests.mutation $(ARGS)

# Needs LibreOffice, PostgreSQL and Redis. ARGS names the rows to run.
bench: .venv/ready
	.venv/bin/python -m tests.bench $(ARGS)

schema: .venv/ready
	.venv/bin/python manage.py spectacular --validate --file docs/openapi.yaml --data-dir .venv/scratch

# It keeps the pinned versions where it can; ARGS=--upgrade moves them.
lock: | .venv/ready
	.venv/bin/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --all-extras --no-annotate \
		--custom-compile-command "make lock" --output-file requirements.lock $(ARGS)

# uv installs in seconds. pip stands in where only it has been told of a mirror.
INSTALL = install --quiet --constraint requirements.lock --editable ".$(EXTRAS)"
.venv/ready: EXTRAS = [dev,s3]
.venv-demo/ready: COMPILE = --compile-bytecode
.venv/ready .venv-demo/ready: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Hullbook needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	@$(PYTHON) -m venv $(@D) || { echo "On Debian or Ubuntu, first: sudo apt-get install python3-venv"; exit 1; }
	@echo "Installing into $(@D), once."
	@$(@D)/bin/pip install --quiet --constraint requirements.lock uv \
		&& $(@D)/bin/uv pip $(INSTALL) $(COMPILE) --python $(@D) || $(@D)/bin/pip $(INSTALL)
	@$(@D)/bin/python -m compileall -q config surveys rules reports
	@touch $@
