# Needs only Python and make: without uv on the PATH, a private copy goes into .tools/.
PYTHON ?= python3
UV := $(or $(shell command -v uv),.tools/bin/uv)
RUN := $(UV) run --frozen

.PHONY: run test test-slow lint bench

run: $(UV)
	@$(RUN) --quiet --no-dev aprbot

test: $(UV)
	$(RUN) pytest -q -n auto

test-slow: $(UV)
	$(RUN) --all-extras pytest -q -m slow

lint: $(UV)
	$(UV) lock --check
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) --all-extras mypy
	$(RUN) lint-imports

bench: $(UV)
	@for name in $(or $(ONLY),$(basename $(notdir $(wildcard benchmarks/bench_*.py)))); do \
		$(RUN) python -m benchmarks.$$name || exit 1; \
	done

.tools/bin/uv:
	$(PYTHON) -m venv .tools
	.tools/bin/pip install --quiet uv
