"""A result's sampled parameters, which of them were drawn `together`, and what they give."""

import warnings
from collections.abc import Mapping, Sequence

import xarray as xr

from ode_model.arrays import Array
from ode_model.economics.draws import DERIVED, parameter_names
from ode_model.errors import PedtbWarning
from ode_model.model.detection import detection_in_draws, follows_from
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import Factor
from ode_model.studies.solving.results import parameters_of

Variables = dict[str, tuple[str, Array, dict[str, str]]]


def variable_name(parameter: str) -> str:
    return parameter.replace("/", "_")  # "/" is netCDF's separator


def sampled_variables(
    parameters: Parameters, factors: Sequence[Factor], sample: Mapping[str, Array]
) -> Variables:
    """A variable for each parameter. Those of a group carry its name and its words."""
    variables = {}
    for factor in factors:
        group = {"group": factor.name, "group_label": factor.label}
        for member in factor.members:
            about = {"role": "parameter", "long_name": parameters.label(member.name)}
            about |= group if len(factor.members) > 1 else {}
            variables[variable_name(member.name)] = ("draw", sample[member.name], about)
    return variables | _derived_variables(parameters, sample)


def _derived_variables(parameters: Parameters, sample: Mapping[str, Array]) -> Variables:
    """A country's detection, which is not drawn but may be what a study would measure."""
    about = {"role": DERIVED, "follows_from": ", ".join(sorted(follows_from(parameters, sample)))}
    return {
        name: ("draw", values, {**about, "long_name": parameters.label(name)})
        for name, values in detection_in_draws(parameters, sample).items()
    }


def drawn(result: xr.Dataset, parameters: Parameters) -> dict[str, Array]:
    """A PSA's parameter values, by name."""
    names, sampled = (estimate.name for estimate in parameters.estimates), parameter_names(result)
    return {n: result[variable_name(n)].values for n in names if variable_name(n) in sampled}


def recorded_parameters(result: xr.Dataset) -> Parameters:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PedtbWarning)  # advice on a file comes too late here
        return parameters_of(result)


def with_groups(result: xr.Dataset) -> xr.Dataset:
    """A result with its groups and derived parameters, which an earlier version left out."""
    if "code" not in result.attrs and "\ntogether:" in result.attrs["parameters"]:
        return _with_groups_marked(result)
    if "notified:" in result.attrs["parameters"] and not parameter_names(result, DERIVED):
        parameters = recorded_parameters(result)
        return result.assign(_derived_variables(parameters, drawn(result, parameters)))
    return result


def _with_groups_marked(result: xr.Dataset) -> xr.Dataset:
    """Version 1.0 left them unmarked."""
    parameters = recorded_parameters(result)
    # This is the rule by which those files were drawn, so it must not follow `factors`.
    free = set(result.data_vars)
    for group in reversed(parameters.names("together")):
        members = free & {
            variable_name(estimate.name)
            for name in parameters[f"together.{group}"]
            for estimate in parameters.select(name.removeprefix("-"))
        }
        if len(members) > 1:
            free -= members
            label = group[0].upper() + group[1:].replace("_", " ")
            for member in members:
                result[member].attrs |= {"group": group, "group_label": label}
    return result
