"""From WHO's figures and a profile to a parameter set."""

import json
import math
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from ode_model.errors import InputError
from ode_model.files.source import TableSource
from ode_model.inputs.country.costs import put_economy
from ode_model.inputs.country.profile import Profile, Profiles
from ode_model.inputs.country.who import COVERAGE_YEARS, Burden, WhoFiles
from ode_model.inputs.counts.care import put_coverage
from ode_model.inputs.counts.counts import AGREEMENT, ALL, COUNTS, MIN_CASES, OLDER, YOUNG, Bounded
from ode_model.inputs.counts.draft import Draft
from ode_model.inputs.counts.refit import put_from_counts
from ode_model.inputs.fit import fit_table
from ode_model.inputs.loading import load
from ode_model.parameters.countries import named_country
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.saving import save

BASE = "country_costs"
UNKNOWN_ART_COVERAGE = Bounded(0.54, 0.25, 0.85)
UNKNOWN_COVERAGE = Bounded(0.38, 0.1, 0.75)
MIN_TESTED = 100  # children, and half of those notified, for their HIV results to be used
_DEATH_RATES = {"0": "0", "1-4": "1_4", "5-9": "5_9", "10-14": "10_14"}


@dataclass(frozen=True)
class Country:
    """A country's `parameters`, their `cautions`, and the `files` that were read."""

    parameters: Parameters
    cautions: tuple[str, ...]
    _burden: Burden
    _profile: Profile
    files: tuple[Path, ...] = ()

    def save(self, path: str | Path, *, force: bool = False) -> None:
        """Write the short, commented parameter file.

        Args:
            path: Where to write it.
            force: Whether to replace a file that is there.
        """
        figures = self._profile.figures
        actual = f" (in fact {figures['births']:,.0f} a year)" if "births" in figures else ""
        lines = [
            f"{self.parameters.title}, written by `pedtb country`. What is not here comes from "
            f"{BASE} and the sets that it extends; `pedtb params` shows every value. WHO's figures "
            "are from its Global Tuberculosis Database. Quoted figures keep their publishers' "
            "terms.",
            "",
            "Costs are the health system's, in US$ of about 2020. They are estimates by formula: "
            "replace them with local ones. The model's population is stationary, so births"
            f"{actual} are set to give as many children as the country has.",
        ]
        # In the order of the schema, so that the country's own figures come before the costs.
        numbers = self.parameters.numbers
        order = sorted(numbers, key=self.parameters.schema.position)
        arranged = replace(self.parameters, numbers={key: numbers[key] for key in order})
        save(arranged, path, "\n".join([*lines, ""]), force=force)

    def fit(self) -> pd.DataFrame:
        """Check the status quo against the published figures.

        Returns:
            The table that `fit_table` gives. Only the rows marked `fitted` must agree.
        """
        table = fit_table(self.parameters)
        assert table is not None
        return table


def country_code(name: str) -> str:
    """The ISO code of a country's name. A code that ISO lacks may still be in a user's files."""
    found = named_country(name)
    return found.code if found else name.strip().upper()


def country(iso3: str, who: str | Path | WhoFiles, profile: TableSource | Profiles) -> Country:
    """Make a country's parameter set from WHO's data and a few national figures.

    A figure that is missing is an `InputError` or, if it has a default, a caution and a warning.

    Args:
        iso3: The country's ISO code or English name.
        who: A folder with WHO's CSV files of incidence by age and sex, notifications and contacts.
        profile: A CSV or xlsx table of national figures, with a row a country.

    Returns:
        A `Country`, with its `parameters` and `cautions`, and `fit` and `save` methods.
    """
    iso3 = country_code(iso3)
    who = who if isinstance(who, WhoFiles) else WhoFiles(who)
    burden = who.burden(iso3)
    profiles = profile if isinstance(profile, Profiles) else Profiles(profile)
    row = profiles.profile(iso3)
    if burden.cases.value == 0:
        raise InputError(
            f"{burden.name}: WHO's file gives no TB cases at ages {ALL} in {burden.year}, so there "
            "is no incidence to fit. Start from `pedtb init`, with your own risk of infection."
        )
    draft = Draft(load(BASE), iso3)
    # Quoted, because `set` reads text as YAML.
    title = f"{_name(iso3, burden, row)} (WHO {burden.year})"
    draft.entries["title"] = json.dumps(title, ensure_ascii=False)
    if row.year not in (None, burden.year):
        draft.caution(f"The profile is for {row.year}, but WHO's cases for {burden.year}.")
    _put_population(draft, row)
    _put_published(draft, burden, row)
    _put_young_coverage(draft, burden)
    put_economy(draft, row)
    put_from_counts(draft, COUNTS)
    parameters = draft.finished()
    files = (*who.paths, profiles.table.path)
    return Country(parameters, tuple(parameters["cautions"]), burden, row, files)


def _name(iso3: str, burden: Burden, profile: Profile) -> str:
    """The profile's name for it, but in the usual short form if it is only a formal one."""
    name = profile.name or burden.name
    usual = named_country(name)
    return usual.name if usual and usual.code == iso3 else name


def _put_population(draft: Draft, profile: Profile) -> None:
    figures, sources = profile.figures, profile.sources
    for ages, suffix in _DEATH_RATES.items():
        column = f"death_rate_{suffix}"
        draft.put(f"population.mortality.age {ages}", figures[column], sources[column], digits=6)
    draft.put("population.life_expectancy", figures["life_expectancy"], sources["life_expectancy"])

    def put_or_assume(name: str, column: str, default: float | Bounded, why: str) -> None:
        if column in figures:
            draft.put(name, figures[column], sources[column])
        else:
            draft.put(name, default, f"assumed: {why}")
            draft.caution(f"It is assumed that {why}.", [name], f"{column} in the profile")

    put_or_assume("population.bcg_coverage", "bcg_coverage", 0, "BCG is not given routinely")
    if not figures.get("children_with_hiv"):
        put_or_assume("population.hiv_at_birth", "children_with_hiv", 0, "no child has HIV")
        return
    why = (
        f"{UNKNOWN_ART_COVERAGE.value:.0%} of children with HIV are on ART, "
        "as worldwide in 2020 (UNAIDS 2021)"
    )
    put_or_assume("art.coverage", "art_coverage", UNKNOWN_ART_COVERAGE, why)


def _put_published(draft: Draft, burden: Burden, profile: Profile) -> None:
    """The counts that the values are made from, and those that the fit is checked against."""
    figures, sources, who = profile.figures, profile.sources, f"WHO, {burden.year}"
    notified, of_contacts = _notifications(draft, burden, profile), f"WHO, {burden.contacts_year}"
    if burden.contacts_year != burden.year:
        draft.caution(
            f"WHO has no estimate of contacts for {burden.year}. "
            f"That of {burden.contacts_year} is used.",
            ["infection.exposed_share"],
        )

    def from_profile(column: str) -> tuple[float | None, str]:
        return figures.get(column), sources.get(column, "")

    published: dict[str, tuple[float | Bounded | None, str]] = {
        "year": (burden.year, "WHO"),
        "children": (profile.children, sources["population_5_14"]),
        "children_under_5": from_profile("population_0_4"),
        "children_5_14": from_profile("population_5_14"),
        "children_with_hiv": from_profile("children_with_hiv"),
        "cases": (burden.cases, who),
        "cases_under_5": (burden.cases_by_age.get(YOUNG), who),
        "cases_5_14": (burden.cases_by_age.get(OLDER), who),
        "notified": (notified[ALL], sources.get("children_notified", who)),
        "notified_under_5": (notified.get(YOUNG), who),
        "notified_5_14": (notified.get(OLDER), who),
        "notified_all_ages": (burden.notified_all_ages, who),
        "contacts_under_5": (burden.contacts_under_5, of_contacts),
        "prevention_under_5": (burden.prevention_under_5, of_contacts),
        "deaths": from_profile("child_tb_deaths"),
        "deaths_without_hiv": from_profile("child_tb_deaths_without_hiv"),
    }
    if older := burden.older_contacts:
        published["contacts_5_plus"] = older.of, f"WHO, {older.year}"
        published["prevention_5_plus"] = older.count, f"WHO, {older.year}"
    for name, (figure, source) in published.items():
        if figure is not None:
            whole = figure if isinstance(figure, Bounded) else round(figure)
            draft.put(f"published.{name}", whole, source, digits=10)
    tested = burden.with_hiv
    if tested and tested.of >= max(MIN_TESTED, burden.notified.get(ALL, 0) / 2):
        draft.put("published.hiv_share", tested.count / tested.of, f"{who}: {tested} tested")


def _notifications(draft: Draft, burden: Burden, profile: Profile) -> dict[str, float]:
    """Children notified in all, and in each age group if those add up."""
    if "children_notified" in profile.figures:
        return {ALL: profile.figures["children_notified"]}
    if ALL not in (notified := burden.notified):
        raise InputError(
            f"{burden.name}: WHO's file has no notifications at ages {ALL} for "
            f"{burden.year} (newrel_m014, newrel_f014), so detection is unknown. "
            "Give the number in the profile, in a column children_notified."
        )
    if {YOUNG, OLDER} <= notified.keys():
        by_age = notified[YOUNG] + notified[OLDER]
        if math.isclose(by_age, notified[ALL], rel_tol=AGREEMENT):
            return notified
        if min(burden.cases_by_age.values(), default=0) >= MIN_CASES:
            draft.caution(
                f"WHO's notifications at {YOUNG} and {OLDER} add up to {by_age:,.0f}, not to its "
                f"{notified[ALL]:,.0f} at {ALL}. Detection is taken to be the same at every age.",
                ["disease.notified"],
            )
    return {ALL: notified[ALL]}


def _put_young_coverage(draft: Draft, burden: Burden) -> None:
    """WHO's own estimate, which has an interval, and may be there in a year that has no counts."""
    name = f"coverage.status_quo_contacts.age {YOUNG}"
    if burden.contact_coverage is None:
        draft.caution(
            f"WHO has no contact coverage for {burden.year - COVERAGE_YEARS + 1}-{burden.year}. "
            f"Under 5, {UNKNOWN_COVERAGE.value:.0%} is assumed.",
            [name],
            "e_prevtx_kids_pct in WHO's file",
        )
        source = "assumed: the value of Brough 2023, with a wide interval"
    else:
        source = f"WHO, {burden.coverage_year}: contacts under 5 given preventive treatment"
        if burden.coverage_year != burden.year:
            draft.caution(
                f"WHO has no contact coverage for {burden.year}. "
                f"That of {burden.coverage_year} is used.",
                [name],
            )
    put_coverage(draft, YOUNG, burden.contact_coverage or UNKNOWN_COVERAGE, source)
