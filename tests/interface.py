"""Print the public interface as JSON: names, arguments, commands, flags, columns and some results.

Each `interface.json` under `tests/data/released/` is this script's output under a released version.
"""

import contextlib
import csv
import importlib
import inspect
import io
import json
import shlex
import warnings
from enum import EnumType
from pathlib import Path

import typer

import ode_model
from ode_model.cli import app, main
from ode_model.report.plan import Proposal

MODULES = ("", ".economics", ".evidence", ".adults", ".report.figures", ".studies.country")
PSA = "tests/data/format1/psa.nc"
PLAN = "plan nigeria --draws 0 --years 1 --wtp 360"
COMMANDS = [
    "run --solver exact",
    *(f"run --solver exact --by {split}" for split in ("age", "hiv", "bcg", "kind")),
    "params",
    "psa --draws 20",
    *(f"cea {PSA} --show {table}" for table in ("frontier", "acceptability", "loss", "evpi")),
    "cea examples/cea/draws.csv --show evppi --parameters examples/cea/parameters.csv --wtp 9000",
    "one-way",
    "two-way --x-range 0.5:0.7:0.1 --y-range 0.5:0.7:0.1",
    "threshold --parameter prevention.effectiveness",
    "sobol --samples 64",
    "optimise --draws 20 --set search.ages=2",
    "rollout --years 2",
    "compare brough2023 kenya",
    "evidence attack-rate examples/evidence/attack-rate.csv",
    "evidence burden examples/evidence/burden.csv",
    "evidence odds-ratio examples/evidence/odds-ratio.csv",
    "adults case-cost",
    "adults targeting",
    "countries",
    "run nigeria",
    "params nigeria",
    "psa nigeria --draws 20",
    "one-way nigeria",
    "optimise nigeria --draws 20 --no-scenarios --set search.ages=2",
    "rollout nigeria --years 1 --strategy contacts_hiv_clinic",
    "ladder nigeria --draws 20 --budget 1e6",
    *(f"{PLAN} --show {table}" for table in ("steps", "targets", "supplies", "budget")),
    *(
        f"{PLAN} --regions examples/plan/regions.csv --by-region --show {table}"
        for table in ("regions", "targets", "supplies", "budget")
    ),
]
STUDIES = {
    "run": lambda: ode_model.run(solver="exact"),
    "psa": lambda: ode_model.psa(draws=4),
    "summarise": lambda: ode_model.summarise(ode_model.psa(draws=4)),
    "one_way": ode_model.one_way,
    "structural": ode_model.structural,
    "rollout": lambda: ode_model.rollout(years=1),
    "compare": lambda: ode_model.compare(["brough2023", "kenya"]),
}
TABLES = {
    "ladder": lambda: ode_model.ladder("nigeria", wtp=500, draws=20),
    "ladder of the paper": lambda: ode_model.ladder(draws=0),
    "countries": ode_model.countries,
    "verdicts": lambda: ode_model.verdicts("nigeria", draws=20),
    "parameter_table": ode_model.parameter_table,
    "fit_table": lambda: ode_model.fit_table("nigeria"),
    "scenario_winners": lambda: ode_model.scenario_winners(ode_model.structural("nigeria")),
    "optimise": lambda: ode_model.optimise(ode_model.load(None, SMALL), draws=0).scenarios,
}
SMALL = {"search.ages": 2}


def arguments():
    """Each public callable's arguments in order, with how each is passed and any default."""
    members = {
        "studies.evaluate.evaluate": importlib.import_module("ode_model.studies.evaluate").evaluate
    }
    for suffix in MODULES:
        module = importlib.import_module(f"ode_model{suffix}")
        members |= {f"{suffix}.{n}".lstrip("."): getattr(module, n) for n in module.__all__}
    members["Parameters.set"] = ode_model.Parameters.set
    for method in ("table", "save"):
        members[f"report.plan.Proposal.{method}"] = getattr(Proposal, method)
    return {
        name: [
            [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
            for each in (
                inspect.signature(member).parameters.values() if inspect.isfunction(member) else ()
            )
        ]
        for name, member in members.items()
    }


def flags(command=None, name="pedtb"):
    """Each command's flags, with their choices; an argument is known by its position."""
    command = command or typer.main.get_command(app)
    found = {name: []}
    for position, each in enumerate(command.params):
        spellings = [s for s in (*each.opts, *each.secondary_opts) if s.startswith("-")]
        kind = each.type_descriptor.annotation
        choices = kind if isinstance(kind, EnumType) else ()
        for flag in spellings or [f"argument {position}"]:
            found[name] += [flag, *(f"{flag} {choice}" for choice in choices)]
    for child, subcommand in getattr(command, "commands", {}).items():
        found |= flags(subcommand, f"{name} {child}")
    return found


def columns(command):
    with (
        contextlib.chdir(Path(__file__).parents[1]),
        contextlib.redirect_stdout(io.StringIO()) as out,
        contextlib.suppress(SystemExit),
    ):
        main([*shlex.split(command), "--format", "csv"])
    return next(csv.reader(io.StringIO(out.getvalue())))


def variables(study):
    with warnings.catch_warnings(action="ignore"):
        result = STUDIES[study]()
    return {str(name): list(result[name].dims) for name in result.variables}


def headers(table):
    with warnings.catch_warnings(action="ignore"):
        return list(TABLES[table]())


def results(name):
    """Three draws of the PSA, for the strategy that uses every part of the model."""
    with warnings.catch_warnings(action="ignore"):
        sample = ode_model.psa(name, 3000, seed=4).sel(strategy="contacts_routine_2")
    return {str(key): sample[key].values[[0, 1500, 2999]].tolist() for key in sample.data_vars}


if __name__ == "__main__":
    interface = {
        "arguments": arguments(),
        "flags": flags(),
        "columns": {command: columns(command) for command in COMMANDS},
        "variables": {study: variables(study) for study in STUDIES},
        "tables": {table: headers(table) for table in TABLES},
        "results": {name: results(name) for name in ("brough2023", "published_natural_history")},
    }
    sections = (
        f'"{section}": {{\n'
        + ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in rows.items())
        for section, rows in interface.items()
    )
    print("{" + "\n},\n".join(sections) + "\n}}")
