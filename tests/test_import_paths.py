"""Every import path that a released manual has shown still works. Only ever add to the lists.

The tables of names in `docs/api.md` are recorded, with arguments, in `data/released/`.
"""

from types import ModuleType

import pytest

# From the import lines and dotted paths in docs/, README.md and examples/ of 1.0, 1.1 and 1.2.
# PACKAGE stands for either of the package's names.
SHOWN = {
    "PACKAGE": """TableFile adults countries country economics evidence explore fit_table ladder
        load plan prior_and_posterior psa run structural summarise verdicts write_figures""",
    "PACKAGE.adults": """case_cost length_of_stay load shelter shelter_calibration shelter_one_way
        targeting with_groups within_capacity""",
    "PACKAGE.economics": """acceptability evpi evppi evsi expected_loss increments mean_frontier
        read_results""",
    "PACKAGE.evidence": "attack_rate to_parameters",
    "PACKAGE.report": "figures",
    "PACKAGE.report.figures": "acceptability evidence one_way psa",
    "PACKAGE.studies.country": "COUNTS with_counts",
    "PACKAGE.studies.evaluate": "evaluate",
}
# What docs/generate.py imported in those versions, which a reader may have copied.
IN_THE_GENERATOR = {
    "PACKAGE.model.model": "Model",
    "PACKAGE.model.schema": "SCHEMA STRATEGY_KEYS",
    "PACKAGE.model.states": "State",
    "PACKAGE.model.strategies": "CONTACT ROUTINE",
    "PACKAGE.parameters.schema": "Number",
    "PACKAGE.parameters.strata": "AGES",
    "PACKAGE.report.tables": "readable_comparison",
    "PACKAGE.report.tables.base_case": "readable_comparison",
    "PACKAGE.report.tables.ladder": "readable_ladder",
}
PATHS = SHOWN | IN_THE_GENERATOR
MODULES = {"adults", "economics", "evidence", "report.figures"}


@pytest.mark.parametrize("package", ["ode_model", "pedtb"])
@pytest.mark.parametrize("path", PATHS)
def test_a_path_that_a_manual_showed_gives_its_names(package, path):
    module = path.replace("PACKAGE", package)
    for name in PATHS[path].split():
        found = {}
        exec(f"from {module} import {name}", found)
        # A submodule of the same name would import too, but could not be called as shown.
        is_module = f"{path}.{name}".removeprefix("PACKAGE.") in MODULES
        assert isinstance(found[name], ModuleType) == is_module, name
