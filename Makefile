PYTHON ?= python3
VENV := .venv/$(if $(filter Windows_NT,$(OS)),Scripts/python.exe,bin/python)
INSTALL := $(VENV) -m pip install --quiet --disable-pip-version-check -c constraints.txt
HAS_SNAKEMAKE := $(VENV) -c 'import sys, importlib.util as u; sys.exit(not u.find_spec("snakemake"))'

.PHONY: reports test lint benchmark picture

reports: .venv/installed
	@if $(HAS_SNAKEMAKE); then $(VENV) -m snakemake all; else $(VENV) -m rfreport build; fi

test: .venv/installed-dev
	$(VENV) -m pytest -q -n auto

lint: .venv/installed-dev
	$(VENV) -m ruff check .
	$(VENV) -m ruff format --check .
	$(VENV) -m mypy
	$(dir $(VENV))lint-imports --no-logo

benchmark: .venv/installed-dev
	$(VENV) -m benchmarks

picture: reports .venv/installed-dev
	$(VENV) tests/workbench/picture.py
	pdftoppm -png -r 100 -f 3 -singlefile -x 45 -y 35 -W 760 -H 910 build/key-fob.pdf docs/exhibit

$(VENV):
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("rfreport needs Python 3.11 or newer; name one with PYTHON=...")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(VENV)
	$(INSTALL) -e .
	@# From Python 3.14 on, Snakemake needs a C compiler. Without one, `rfreport build` does its job.
	@$(HAS_SNAKEMAKE) || $(INSTALL) -e '.[snakemake]' >/dev/null 2>&1 || echo 'Snakemake could not be installed, so rfreport builds without it.'
	@# Without Pango, WeasyPrint cannot load, and the second engine makes the PDFs.
	@$(VENV) -c 'import weasyprint' >/dev/null 2>&1 || $(INSTALL) -e '.[plutoprint]'
	@$(VENV) -m compileall -q rfreport
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(VENV)
	$(INSTALL) -e '.[dev]'
	@$(VENV) -m compileall -q rfreport
	@touch $@ .venv/installed
