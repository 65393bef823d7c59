"""A program written against the released version keeps working. Only ever add to its record."""

import importlib.util
import inspect
import json
import re
from collections import defaultdict
from pathlib import Path

import numpy as np
import pytest

import ode_model
from ode_model.studies import countries as bundled

HERE = Path(__file__).parent
RECORDS = [
    json.loads(path.read_text("utf-8"))
    for path in sorted((HERE / "data/released").rglob("interface.json"))
]
specification = importlib.util.spec_from_file_location("interface", HERE / "interface.py")
interface = importlib.util.module_from_spec(specification)
specification.loader.exec_module(interface)

# None now stands for a default that depends on the parameters, and is the same for released ones.
DECIDED_LATER = {
    ("run", "solver"),
    ("optimise", "draws"),
    ("one_way", "comparator"),
    ("sobol", "comparator"),
    *((name, argument) for name in ("ladder", "write_report") for argument in ("draws", "seed")),
}


def recorded(section):
    """Every entry of every release, once."""
    entries = {json.dumps(pair): pair for r in RECORDS for pair in r.get(section, {}).items()}
    return list(entries.values())


def each_recorded(section):
    """A case for each name, with what every release had under it: some are slow to work out."""
    entries = defaultdict(list)
    for name, released in recorded(section):
        entries[name].append(released)
    return pytest.mark.parametrize(("name", "releases"), entries.items(), ids=list(entries))


@pytest.fixture
def two_countries(monkeypatch):
    """`countries` has the same columns for these as for all 31, which take much longer."""
    some = dict(list(bundled.bundled_countries().items())[:2])
    monkeypatch.setattr(bundled, "bundled_countries", lambda: some)


def test_every_name_takes_the_arguments_that_it_took():
    today = interface.arguments()
    for name, released in recorded("arguments"):
        now = {argument: rest for argument, *rest in today[name]}
        for position, (argument, kind, default) in enumerate(released):
            assert now[argument][0] == kind or kind == "KEYWORD_ONLY", (name, argument)
            assert kind == "KEYWORD_ONLY" or today[name][position][0] == argument, name
            if default is not None and (name, argument) not in DECIDED_LATER:
                assert now[argument][1] == default, (name, argument)
            del now[argument]
        assert all(default is not None for _, default in now.values()), name


def test_every_command_takes_the_flags_that_it_took():
    today = interface.flags()
    lost = {(name, flag) for name, flags in recorded("flags") for flag in flags}
    lost -= {(name, flag) for name, flags in today.items() for flag in flags}
    assert lost <= {("pedtb sobol", "--measure icer")}  # offered, but always refused


@pytest.mark.usefixtures("two_countries")
@each_recorded("columns")
def test_columns_keep_their_names_and_places(name, releases):
    today = interface.columns(name)
    assert [today[: len(released)] for released in releases] == releases


@pytest.mark.usefixtures("two_countries")
@each_recorded("tables")
def test_tables_keep_their_columns(name, releases):
    today = interface.headers(name)
    assert [today[: len(released)] for released in releases] == releases


@each_recorded("variables")
def test_results_keep_their_variables(name, releases):
    today = interface.variables(name)
    for released in releases:
        assert today.items() >= released.items()


@each_recorded("results")
def test_the_papers_sets_keep_their_numbers(name, releases):
    today = interface.results(name)
    for variable, values in (pair for released in releases for pair in released.items()):
        np.testing.assert_allclose(today[variable], values, rtol=1e-11, err_msg=variable)


@pytest.mark.parametrize("name", interface.arguments())
def test_a_docstring_names_every_argument_and_what_comes_back(name):
    member = ode_model
    for part in name.split("."):
        member = getattr(member, part)
    if inspect.isfunction(member):
        text, signature = inspect.getdoc(member), inspect.signature(member)
        unnamed = [a for a in signature.parameters if not re.search(rf"(?m)^ +\**{a}\b.*:", text)]
        assert set(unnamed) <= {"self"}
        assert "Returns:" in text or signature.return_annotation in (None, "None")
    else:
        assert inspect.getdoc(member)
