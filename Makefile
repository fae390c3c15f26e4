# Each target makes its own virtual environment.
PYTHON ?= python3
SOURCES := pyproject.toml setup.py $(shell find clp stdlib -name '*.py' -o -name '*.pxd' -o -name '*.pl')
COMPILED := $(wildcard $(patsubst %.pxd,%.py,$(filter %.pxd,$(SOURCES)))) $(filter %.pxd,$(SOURCES))
COMPILED += $(shell grep -rlE --include='*.py' '^. C (constants|inline)$$' clp)

.PHONY: demo test test-uncompiled test-lowest check clean

demo: .venv/built
	.venv/bin/clp programs/send_more.pl
	.venv/bin/clp programs/loan.pl

test: .venv/built .venv/testing
	.venv/bin/pytest -q -n auto

test-uncompiled: .venv/built .venv/testing
	.ci/uncompiled

test-lowest: .venv/built
	.ci/lowest

check: .venv/built .venv/testing
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

# An editable install compiles the engine in place.
.venv/built: .venv/pyvenv.cfg pyproject.toml setup.py $(wildcard clp_build/*.py) $(COMPILED)
	.venv/bin/pip install -q -e .
	.venv/bin/python -m compileall -q clp
	touch $@

.venv/testing: .venv/pyvenv.cfg pyproject.toml
	.venv/bin/python -c "import tomllib; print(*sum(tomllib.load(open('pyproject.toml', 'rb'))['dependency-groups'].values(), []), sep='\n')" > $@.txt
	.venv/bin/pip install -q -r $@.txt
	touch $@

clean:
	rm -rf .venv .venv-lowest build dist *.egg-info
	find clp -name '*.so' -delete
