# Each target does its own set-up, in .venv. They need Python 3.11 or later and a C compiler.

PYTHON ?= python3
SET ?= netlib
ARGS ?=
WORKERS ?= 2

VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
CORE_SOURCES := $(shell find src -name '*.pyx' -o -name '*.px[di]' -o -name '*.h')
CYTHON_FILES := $(shell find $(wildcard src tests benchmarks examples) -name '*.pyx' -o -name '*.px[di]')
PROBE_SOURCES := $(wildcard tests/probes/*.p[xy][ix])

ifneq ($(wildcard ../shared/lp-data),)
CYSIMPLEX_DATA ?= $(abspath ../shared/lp-data)
export CYSIMPLEX_DATA
endif

.PHONY: run test lowest bench lint docs build probes sanitize
# Two installs into one environment must not overlap.
.NOTPARALLEL:

run: build
	$(BIN)/cysimplex solve examples/workshop.mps
	$(BIN)/python examples/diet.py
	$(BIN)/python examples/production_plan.py

test: probes $(VENV)/.extra-test
	$(BIN)/python -m pytest --numprocesses $(WORKERS) $(ARGS)

# The tests again, with each extra at the lowest version that pyproject.toml allows. They share the compiled modules.
lowest: probes build/lowest/.installed
	PYTHONPATH=$(abspath src) build/lowest/bin/python -m pytest --numprocesses $(WORKERS) $(ARGS)

build/lowest/.installed: pyproject.toml tests/support/lowest_versions.py
	$(PYTHON) -m venv --clear build/lowest
	build/lowest/bin/python tests/support/lowest_versions.py > build/lowest/requirements.txt
	build/lowest/bin/python -m pip install --quiet --disable-pip-version-check -r build/lowest/requirements.txt
	touch $@

# The tests on a build of their own, with assertions, AddressSanitizer and UndefinedBehaviorSanitizer. Needs GCC.
# libstdc++ is preloaded for the packages that throw C++ exceptions. Python never frees some of its memory, so
# the tests count leaks themselves. Fresh memory is filled with rubbish, so that nothing can rely on zeros.
SANITIZED := build/sanitize
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
sanitize: $(SANITIZED)/.compiled | $(VENV)/.extra-test
	CYSIMPLEX_SANITIZED=1 PYTHONPATH=$(abspath $(SANITIZED)/lib) PYTHONMALLOC=malloc \
	LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:max_malloc_fill_size=16777216:abort_on_error=1 \
	UBSAN_OPTIONS=print_stacktrace=1:abort_on_error=1 \
	$(BIN)/python -m pytest --capture=sys -rfEs $(ARGS)

$(SANITIZED)/.compiled: $(shell find src/cysimplex -name '*.py' -o -name '*.csv') $(CORE_SOURCES) $(PROBE_SOURCES) setup.py | $(VENV)/.installed
	CYSIMPLEX_ASSERTIONS=1 CYSIMPLEX_PROBES=1 CC="$(CC)" CFLAGS="$(SANITIZERS) -g1 -fno-omit-frame-pointer" \
	$(BIN)/python setup.py --quiet build --build-base $(SANITIZED) --build-lib $(SANITIZED)/lib
	touch $@

bench: build $(VENV)/.extra-benchmark
	mkdir -p build
	$(BIN)/cysimplex benchmark $(SET) --csv build/$(SET).csv --plot build/$(SET).png $(ARGS)

# mypy reads the types of the benchmark's packages, and cython-lint looks for pycodestyle on the PATH.
lint: $(VENV)/.extra-lint $(VENV)/.extra-benchmark
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@echo cython-lint
	@PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/cython-lint $(CYTHON_FILES)
	$(BIN)/mypy

# Every warning is an error. Docstrings change without the pages, so nothing is kept from the last build.
docs: build $(VENV)/.extra-docs
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env --conf-dir docs . build/docs

# A second make sees the stamp that a fresh install leaves, and does not compile it all again.
build: $(VENV)/.installed
	@$(MAKE) --silent $(VENV)/.compiled

$(VENV)/.created:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	$(PYTHON) -m venv $(VENV)
	touch $@

# The build tools stay in the environment for the recompiles below. Installing compiles everything.
$(VENV)/.installed: pyproject.toml setup.py | $(VENV)/.created
	$(BIN)/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["build-system"]["requires"], sep="\n")' > $(VENV)/build-requirements.txt
	$(INSTALL) --requirement $(VENV)/build-requirements.txt
	$(INSTALL) --no-build-isolation --editable .
	touch $@ $(VENV)/.compiled

$(VENV)/.compiled: $(CORE_SOURCES)
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@

# They are linked in a folder of their own, so that a wheel that is built from this tree cannot pick them up.
probes: build
	@$(MAKE) --silent $(VENV)/.probes

$(VENV)/.probes: $(VENV)/.compiled $(PROBE_SOURCES)
	CYSIMPLEX_PROBES=1 $(BIN)/python setup.py --quiet build_ext --inplace --build-lib build/probes
	touch $@

# Asking by name keeps the editable install, where ".[extra]" would compile it again.
$(VENV)/.extra-%: $(VENV)/.installed
	$(INSTALL) 'cysimplex[$*]'
	touch $@

# Needs clang. ARGS may name readers, and give --seconds or --replay.
.PHONY: fuzz
fuzz: build $(VENV)/.extra-fuzz
	$(BIN)/python -m tests.fuzz.build
	$(BIN)/python -m tests.fuzz.run $(ARGS)
