# PARAMS is a parameter file or a bundled set; OUT is where figures go; FORMAT is png, pdf, svg or tiff.
PARAMS ?= brough2023
OUT ?= figures
FORMAT ?= png
PYTHON ?= python3

BIN := .venv/bin
READY := .venv/installed
# Runs a script and records what it read, so that an edit rebuilds only what depends on it.
TRACK = @echo "Making $@" && $(BIN)/python analyses/_track.py $@

# A figure that is asked for by name, as in `make figures/plane.pdf`, says its own format.
NAMED := $(filter png pdf svg tiff tif,$(subst .,,$(suffix $(MAKECMDGOALS))))
ifneq ($(NAMED),)
override FORMAT := $(sort $(NAMED) $(if $(filter figures,$(MAKECMDGOALS)),$(FORMAT)))
ifneq ($(words $(FORMAT)),1)
$(error Figures are made in one format at a time. Run make once for each of: $(FORMAT))
endif
endif

# Each of these files changes just when its setting does.
CHOICE := build/$(subst /,_,$(OUT)).params
KIND := build/$(subst /,_,$(OUT)).format
note = $(shell mkdir -p build; echo "$(2)" | cmp -s - $(1) || echo "$(2)" > $(1))
$(call note,$(CHOICE),$(PARAMS))
$(call note,$(KIND),$(FORMAT))

# The last file that `pedtb figures` writes stands for them all.
OF_PARAMS := $(OUT)/captions.md
FIGURES := plane psa_plane psa_plane_all acceptability acceptability_all evppi sobol one_way two_way
FIGURES += threshold structure rollout prevention infection_by_age
TABLES := $(addprefix table_,inputs strategies comparison results base_case ladder) cheers captions
named = $(foreach ending,$(2),$(patsubst %,$(OUT)/%.$(ending),$(1)))
WITH_IT := $(call named,$(FIGURES),$(FORMAT) csv) $(call named,$(TABLES),csv html md)
ANNUAL_RISK := $(OUT)/annual_risk.$(FORMAT)
FIXED := $(call named,south_africa adults_case_cost adults_shelter adults_targeting,$(FORMAT))
# These belong to no parameter file, so they are made only if none is named.
EXTRAS := $(if $(filter file,$(origin PARAMS)),$(OUT)/table2.md $(FIXED))

.PHONY: all base figures calibrate explorer validate countries docs
.PHONY: test test-lowest lint lint-js wheel benchmark shelter-table clean help no-python missing

all: $(OUT)/psa.nc $(OUT)/report.html ## The base case, the PSA and the report
	@$(BIN)/pedtb run "$(PARAMS)" --plot $(OUT)/plane.png
	@echo "Open $(OUT)/report.html in a browser."

base: | $(READY)
	@$(BIN)/pedtb run "$(PARAMS)"

figures: $(OF_PARAMS) $(EXTRAS) ## Every figure and table, with captions and the CHEERS checklist

$(OF_PARAMS): $(CHOICE) $(KIND) | $(READY)
	$(TRACK) -m ode_model figures "$(PARAMS)" --out $(OUT) --format "$(FORMAT)"

# Not every set has every file, and one that lies there may be another set's. The record tells.
$(filter-out $(OF_PARAMS),$(WITH_IT)): $(OF_PARAMS)
	@grep -q "[/, ]$(@F)[, ]" build/$(subst /,_,$<).d || { \
		echo "Error: $(PARAMS) has no $(@F). See docs/writing-a-paper.md for which sets do." >&2; \
		exit 2; }

# pedtb figures leaves this one out for a country or a focus.
$(ANNUAL_RISK): analyses/annual_risk.py $(OF_PARAMS)
	$(TRACK) $< $@ "$(PARAMS)"

# They wait for pedtb figures, which refuses an unknown FORMAT before any work is done.
$(FIXED): $(OUT)/%.$(FORMAT): analyses/%.py | $(OF_PARAMS)
	$(TRACK) $< $@

$(OUT)/table2.md: analyses/table2.py $(OUT)/psa.nc
	$(TRACK) $< $@ "$(PARAMS)" $(OUT)/psa.nc

# These scripts write their data beside what they make.
$(patsubst %.$(FORMAT),%.csv,$(FIXED) $(ANNUAL_RISK)): %.csv: %.$(FORMAT) ;
$(OUT)/table2.csv: $(OUT)/table2.md ;

$(OUT)/psa.nc: $(CHOICE) | $(READY)
	$(TRACK) -m ode_model psa "$(PARAMS)" --out $@ --force

$(OUT)/report.html: $(CHOICE) | $(READY)
	$(TRACK) -m ode_model report "$(PARAMS)" --out $@

calibrate: | $(READY) ## Repeat the fit of brough2023 to the paper's table 2
	$(BIN)/pedtb calibrate --targets analyses/brough2023_targets.yaml --out $(OUT)/calibrated.yaml --force

explorer: | $(READY) ## One page that runs the model in a browser, for every bundled set
	$(BIN)/pedtb explore --out $(OUT)/explorer.html

validate: | $(READY) ## Compare with published results, and write docs/validation.md again
	$(BIN)/python analyses/validation.py

countries: | $(READY) ## Write the bundled countries again: make countries WHO=folder PROFILE=file
	$(BIN)/python analyses/countries.py "$(WHO)" "$(PROFILE)"

docs: | $(READY) ## Regenerate the tables, diagram and figures in the README and the manual
	$(BIN)/python docs/generate.py

test: | $(READY) ## Run the tests
	OMP_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

test-lowest: ## Run the tests, or just TESTS=..., on the lowest versions that pyproject.toml allows
	@$(PYTHON) .ci/check_python.py
	$(PYTHON) -m venv --clear build/lowest
	$(PYTHON) .ci/lowest.py > build/lowest/constraints.txt
	build/lowest/bin/python -m pip install --quiet -c build/lowest/constraints.txt --editable '.[dev]'
	OMP_NUM_THREADS=1 build/lowest/bin/pytest $(or $(TESTS),-n auto --maxprocesses 4)

lint: | $(READY) ## Check style, types and the direction of imports
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

lint-js: ## Check the explorer's JavaScript (needs Node)
	npx --yes @biomejs/biome@2.6.11 ci --error-on-warnings

wheel: | $(READY) ## Build the wheel, and check it in clean environments, pinned and newest
	$(BIN)/python .ci/check_install.py wheel

benchmark: | $(READY) ## Measure speed and memory (about half an hour)
	$(BIN)/python benchmarks/solvers.py
	$(BIN)/python benchmarks/studies.py
	$(BIN)/python benchmarks/against_release.py
	$(BIN)/python benchmarks/scaling.py
	$(BIN)/python benchmarks/posterior.py
	$(BIN)/python benchmarks/ladder.py
	$(BIN)/python benchmarks/plan.py
	$(BIN)/python benchmarks/explorer.py
	$(BIN)/python benchmarks/cea_memory.py
	$(BIN)/python benchmarks/evidence.py
	$(BIN)/python benchmarks/shelter.py

shelter-table: | $(READY) ## Check the shelter model against its whole published table
	$(BIN)/python benchmarks/shelter_table.py

clean: ## Remove what make has produced, but not the environment
	rm -rf build dist
	find figures -mindepth 1 ! -name README.md -delete

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' Makefile | sed -E 's/:.*## /|/' | awk -F'|' '{printf "%-15s%s\n", $$1, $$2}'
	@echo
	@echo "Add PARAMS=my.yaml for your own parameters, and OUT=folder to keep their figures apart."
	@echo "Add FORMAT=pdf, svg or tiff for a journal."
	@echo "Name one file to make it, as in: make figures/plane.png"

# An environment is made afresh if its Python is too old, is gone, or has no pip.
$(READY): pyproject.toml constraints.txt $(if $(realpath $(BIN)/python),,no-python)
	@{ $(BIN)/python .ci/check_python.py && $(BIN)/python -m pip --version; } >/dev/null 2>&1 || \
		{ $(PYTHON) .ci/check_python.py && $(PYTHON) -m venv --clear .venv; }
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@

-include $(wildcard build/*.d)
