"""Which of a study's rows speak for which of the model's children."""

import re
from itertools import groupby
from typing import NamedTuple

import pandas as pd

from ode_model.errors import InputError, suggest, warn
from ode_model.evidence.findings import ALL, Findings, by_stratum, joined
from ode_model.evidence.intervals import Interval
from ode_model.evidence.reading.groups import ANY_AGE, Group, read_ages, read_group
from ode_model.parameters.strata import AGES

# Signs of a label meant as a group: a small number, a date's serial number, or one of these words.
_MEANT_AS_GROUP = re.compile(
    r"(?<!\d)(\d\d?|\d{5})(?!\d)|\b(hiv|vih|bcg|aged?|years?|under|older|younger|infants?"
    r"|adolescent\w*|adult\w*|pre-?school)\b",
    re.IGNORECASE,
)


class Chosen(NamedTuple):
    label: str  # as in the table of estimates
    group: Group
    estimate: Interval
    row: "pd.Series[float]"  # of the findings' `study`


def about_children(findings: Findings, quantity: str, use: str | None) -> list[Chosen]:
    """The rows of one method, or one place, that are about children; the narrowest group first."""
    found, study = by_stratum(findings, quantity), findings.details["study"]
    methods = study["method"] if "method" in study else [""] * len(study)
    pairs = list(zip(methods, study["stratum"], strict=True))
    study = study.assign(
        label=[joined(*pair) for pair in pairs],
        # A stratum that is not a group of children, such as a district, is chosen like a method.
        choice=[joined(method, "" if read_group(label) else label) for method, label in pairs],
    )
    if (estimated := study[study["label"].isin(found)]).empty:
        return []
    study = study[study["choice"] == _choose(findings, estimated, use)]
    studied = _ages_studied(study)
    bands = [band for band in map(read_ages, study["stratum"]) if band]
    if studied == [ANY_AGE] and bands and not any(band.start in AGES for band in bands):
        warn(
            f"{findings.file}: every age group is of adults, but the total is larger than their "
            "sum, so it is taken to describe children too. Check that it does."
        )
    chosen = []
    for _, row in study[study["label"].isin(found)].iterrows():
        group = read_group(row["stratum"]) or Group()
        for ages in studied if group.ages == ANY_AGE else [group.ages]:
            chosen.append(Chosen(row["label"], group._replace(ages=ages), found[row["label"]], row))
    return sorted((each for each in chosen if each.group.children), key=_breadth)


def has_children(findings: Findings) -> bool:
    study = findings.details["study"]
    methods = [rows for _, rows in study.groupby("method")] if "method" in study else [study]
    return any(ages.start in AGES for rows in methods for ages in _ages_studied(rows))


def _choose(findings: Findings, study: pd.DataFrame, use: str | None) -> str:
    choices = list(dict.fromkeys(study["choice"]))
    if use is not None and use not in choices:
        raise InputError(f"--use: there is no '{use}'. {suggest(use, choices)}")
    chosen = use or (ALL if ALL in choices else str(choices[0]))
    if use is not None:  # only the chosen method's strata are still in question
        study = study[study["method"] == use] if "method" in study else study[:0]
    unread = [label for label in study["stratum"] if not read_group(label)]
    for label in [*filter(_MEANT_AS_GROUP.search, unread), *_other_ages(study)]:
        raise InputError(
            f"{findings.cells.get(label, findings.file)}: '{label}' is not understood as a group "
            "of children. Write it like 5-14, <5, hiv positive or bcg no. If it is something "
            f"else, say which rows to take with --use: {'; '.join(choices)}."
        )
    if use is not None:
        return use
    if chosen != ALL and len(choices) > 1:
        raise InputError(
            f"{findings.file} gives several estimates for the same children. "
            f"Pick one with --use: {'; '.join(choices)}."
        )
    if others := [choice for choice in choices if choice != chosen]:
        warn(f"No parameter is taken from {'; '.join(others)}. To take one of them, add --use.")
    elif unread:
        warn(f"'{unread[0]}' is not an age group, so it is taken to describe all children.")
    return chosen


def _other_ages(study: pd.DataFrame) -> list[str]:
    """Labels that are not understood, but whose rows make the age groups up to the total."""
    sizes = study.groupby("stratum", sort=False)["size"].sum()
    unread = [label for label in sizes.index if not read_group(label)]
    aged = [label for label in sizes.index if read_ages(label)]
    return unread if aged and sizes[aged + unread].sum() == sizes.get(ALL) else []


def _ages_studied(study: pd.DataFrame) -> list[range]:
    """The ages that a total stands for: those of its strata, if they account for all of it."""
    bands: dict[range, float] = {}
    everyone = 0.0
    for label, size in zip(study["stratum"], study["size"], strict=True):
        if label == ALL:
            everyone = size
        elif (group := read_group(label)) and group.ages != ANY_AGE:
            bands[group.ages] = bands.get(group.ages, 0) + size
    # A band inside another, as 15-24 is in 15+, adds no one.
    outer = [b for b in bands if not any(set(b) < set(other) for other in bands)]
    if not bands or sum(bands[band] for band in outer) < 0.99 * everyone:
        return [ANY_AGE]
    covered = set().union(*bands)
    runs = [list(run) for inside, run in groupby(ANY_AGE, covered.__contains__) if inside]
    return [range(run[0], run[-1] + 1) for run in runs]


def _breadth(chosen: Chosen) -> tuple[int, int]:
    """Of the stratum as the study gave it, so that a total never displaces one of its parts."""
    group = read_group(str(chosen.row["stratum"])) or Group()
    return len(group.ages), (group.hiv, group.bcg).count(None)
