"""The parameters that are learnt together: those asked for, and those that move as one.

Where parameters were drawn from one random number, each reveals all the others. A regression on
any one of them then values the lot, so they are only ever reported as a whole.

A parameter that is derived from several others reveals only part of each. It is valued when it is
asked for, by regression on its own values, and is no source of uncertainty beside them.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.economics.draws import DERIVED, LARGEST, parameter_names
from ode_model.errors import InputError, suggest, warn

Names = str | Sequence[str]

_AS_ONE = 0.9999  # rank correlation; short of 1, because a table's values may have been rounded
_DRAWS_COMPARED = 2000


@dataclass(frozen=True)
class ParameterGroup:
    """Parameters to be learnt together."""

    name: str
    label: str
    members: list[str]


class Sampled:
    """The parameters of a result's draws."""

    def __init__(self, result: xr.Dataset) -> None:
        self._result, self._names = result, parameter_names(result)
        if not self._names:
            raise InputError(
                "The value of learning a parameter needs its value in each draw, and there are "
                "none. Give them as extra columns, or as a second table (--parameters)."
            )
        self._derived = parameter_names(result, DERIVED)
        self._twin = _first_twins(result, self._names)
        together: dict[str, list[str]] = {}
        for name in self._names:
            twin = self._twin[name]
            recorded = result[name].attrs.get("group") or result[twin].attrs.get("group")
            together.setdefault(recorded or twin, []).append(name)
        self.factors = [self._factor(members) for members in together.values()]

    def groups(self, asked: Mapping[str, Names] | Iterable[Names] | None) -> list[ParameterGroup]:
        """The groups that `evppi` is asked for; by default, each source of uncertainty."""
        if asked is None:
            return self.factors
        if not isinstance(asked, Mapping):
            listed = [asked] if isinstance(asked, str) else asked
            asked = {each if isinstance(each, str) else " + ".join(each): each for each in listed}
        if not asked or not all(asked.values()):
            raise InputError("groups: a group is empty. Name at least one parameter in each.")
        return [self.group(name, parts) for name, parts in asked.items()]

    def group(self, name: str, parts: Names) -> ParameterGroup:
        """The parameters named, and with a warning any others that they would reveal."""
        listed = [parts] if isinstance(parts, str) else parts
        members = {member for part in listed for member in self._named(part)}
        labels = {factor.name: factor.label for factor in self.factors}
        label = self._label(name) if members == {name} else labels.get(name, name)
        named = len(members)
        if derived := sorted(members.intersection(self._derived)):
            warn(
                f"'{name}' is valued by what it comes to in each draw, where it follows from "
                f"{self._result[derived[0]].attrs['follows_from']}. Learning it tells something "
                "of those too, so its value overlaps with theirs."
            )
        for factor in self.factors:
            if members & set(factor.members) and (
                others := [each for each in factor.members if each not in members]
            ):
                members.update(others)
                warn(
                    f"'{name}' cannot be valued alone, because these move with it in the draws: "
                    f"{', '.join(others)}. The value shown is that of learning them all."
                )
        return ParameterGroup(name, _with_others(label, len(members) - named), sorted(members))

    def one(self, name: str) -> Array:
        """The values of a parameter that is named in full."""
        if name not in (known := [*self._names, *self._derived]):
            within = [each for each in known if each.startswith(f"{name}.")]
            hint = f"Choose from: {', '.join(within)}." if within else suggest(name, known)
            raise InputError(f"'{name}' is not a parameter that varies in these draws. {hint}")
        values = np.asarray(self._result[name], dtype=float)
        if not (usable := np.abs(values) < LARGEST).all():
            draw = self._result["draw"].values[usable.argmin()]
            raise InputError(
                f"The parameter '{name}' is missing or beyond {LARGEST:g} in draw {draw}. "
                "Correct it, or drop the whole draw."
            )
        return values

    def values(self, group: ParameterGroup) -> list[Array]:
        """What to regress on: one parameter of any that move as one."""
        names = {self._twin.get(each, each) for each in group.members}
        if names.intersection(self._derived):
            names = set(_first_twins(self._result, list(names)).values())
        return [self.one(name) for name in sorted(names)]

    def _factor(self, members: list[str]) -> ParameterGroup:
        for about in (self._result[member].attrs for member in members):
            if "group" in about:
                name = str(about["group"])
                return ParameterGroup(name, str(about.get("group_label", name)), sorted(members))
        label = _with_others(self._label(members[0]), len(members) - 1)
        return ParameterGroup(" + ".join(members), label, sorted(members))

    def _label(self, name: str) -> str:
        return str(self._result[name].attrs.get("long_name", name))

    def _named(self, name: str) -> list[str]:
        for names in (self._names, self._derived):
            if name in names:
                return [name]
            if found := [each for each in names if each.startswith(f"{name}.")]:
                return found
        if name in (factors := {factor.name: factor.members for factor in self.factors}):
            return factors[name]
        if "+" in name:
            return [member for part in name.split("+") for member in self._named(part.strip())]
        # Version 1.1's countries had a group called child_incidence, which is now one parameter.
        if len(found := [each for each in self._names if each.endswith(f".{name}")]) == 1:
            return found
        known = [*self._names, *self._derived]
        prefixes = [each[:end] for each in known for end, mark in enumerate(each) if mark == "."]
        hint = suggest(name, dict.fromkeys([*known, *prefixes, *factors]))
        raise InputError(f"'{name}' is not a sampled parameter, or a prefix of any. {hint}")


def _with_others(label: str, count: int) -> str:
    verb = "moves" if count == 1 else "move"
    return f"{label}, and {count} that {verb} with it" if count else label


def _first_twins(result: xr.Dataset, names: list[str]) -> dict[str, str]:
    """For each parameter, the first by name that ranks the draws as it does, or in reverse."""
    names = sorted(names)
    rows = slice(None, None, max(result.sizes["draw"] // _DRAWS_COMPARED, 1))
    ranks = pd.DataFrame({name: result[name].values[rows] for name in names}).rank().to_numpy()
    ranks = ranks - ranks.mean(axis=0)
    size = np.linalg.norm(ranks, axis=0)
    alike = (np.abs(ranks.T @ ranks) > _AS_ONE * np.outer(size, size)) | np.eye(
        len(names), dtype=bool
    )
    return {name: names[first] for name, first in zip(names, alike.argmax(axis=0), strict=True)}
