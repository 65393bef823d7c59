"""pedtb leaves other libraries as it found them."""

import subprocess
import sys

from ruamel.yaml.representer import RoundTripRepresenter

import ode_model

# The command owns its process only when `main` reads the arguments itself.
HIDDEN_MODULES = """
import sys
from ode_model.cli import main

try:
    main()
finally:
    print([name for name, module in sys.modules.items() if module is None])
"""


def test_a_command_hides_no_module():
    """xarray 2026.12 takes any entry for Dask in `sys.modules` to mean that it is imported."""
    command = [sys.executable, "-c", HIDDEN_MODULES, "run"]
    assert subprocess.check_output(command, text=True).splitlines()[-1] == "[]"


def test_saving_parameters_does_not_change_how_others_write_yaml(tmp_path):
    ode_model.save(ode_model.load(overrides={"search.regimens": None}), tmp_path / "my.yaml")
    assert "regimens: null" in (tmp_path / "my.yaml").read_text("utf-8")
    assert RoundTripRepresenter.yaml_representers[type(None)] is RoundTripRepresenter.represent_none
