"""From what a study measured to what the model takes. docs/field-data.md gives each assumption."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from ode_model.arrays import Array, as_array
from ode_model.errors import InputError, warn
from ode_model.evidence.conversion.choosing import Chosen, about_children, has_children
from ode_model.evidence.conversion.splits import Proposal, apply, point_values
from ode_model.evidence.findings import Findings, by_stratum
from ode_model.evidence.intervals import UNKNOWN, Interval
from ode_model.evidence.reading.groups import Group, read_group
from ode_model.evidence.reading.records import NO, YES
from ode_model.model.rates import notified_factor, rate_from_risk
from ode_model.model.schema import SCHEMA
from ode_model.parameters.loading import Source, load
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.strata import AGES, EVERY_CHILD, Stratum
from ode_model.parameters.values import Values

NEARLY_ALL = 0.999  # the model's risks must stay below 1


@dataclass(frozen=True)
class _Study:
    findings: Findings
    base: Parameters
    use: str | None
    source: str

    def propose(
        self, key: str, estimate: Interval, what: str, children: Array = EVERY_CHILD.mask
    ) -> Iterator[Proposal]:
        if estimate.value > 0 and np.isfinite(estimate.high):
            yield Proposal(key, children, estimate, f"{self.source}: {what}")
        else:
            warn(f"{key} is not set from {what}, which is zero or could not be estimated.")

    def mean(self, key: str, children: Array = EVERY_CHILD.mask) -> float:
        if key not in self.base:
            raise InputError(f"{self.base.origin}: this conversion needs {key}. Add it.")
        return float(point_values(self.base, key)[children].mean())

    def children(self, quantity: str) -> list[Chosen]:
        return about_children(self.findings, quantity, self.use)

    def disease_by(self, years: float, children: Array) -> tuple[float, float]:
        """In the model, the chance of disease `years` after infection, if it is early and if not.

        The early stage ends at a constant rate, in disease or else in late infection.
        """
        late = -np.log1p(-self.mean("disease.late_progression", children))
        ending = 1 / point_values(self.base, "disease.early_years")[children]
        ended = -np.expm1(-ending * years)
        # Written about the slower of the two rates, so that nothing overflows.
        slower, apart = np.minimum(late, ending), np.abs(ending - late)
        waiting = ending * years * np.exp(-slower * years) * special.exprel(-apart * years)
        return float(ended.mean()), float((ended - waiting).mean())

    @property
    def per_exposure(self) -> bool:
        """Whether the base states the risk of one exposure, and not the household share."""
        return "infection.per_exposure" in self.base

    @property
    def exposures(self) -> float:
        """At home, per child and year."""
        return self.mean("infection.exposed_share") / self.mean("infection.exposure_years")

    def relative_force(self, start: ArrayLike = 0, end: ArrayLike = AGES.stop) -> Array:
        """The community force over these exact ages, on average, against that at 5-14."""
        under_5 = (np.minimum(end, 5) - np.minimum(start, 5)) / np.subtract(end, start)
        return as_array(1 + (self.base["infection.under_5_ratio"] - 1) * under_5)

    def force_at(self, relative: float) -> tuple[float, float]:
        """At ages with this relative community force, the whole force is a + b × that at 5-14."""
        if self.per_exposure:
            return self.exposures * self.mean("infection.per_exposure") * (1 - relative), relative
        share = self.mean("infection.household_share")
        return 0, relative + share * (float(self.relative_force()) - relative)

    @property
    def exposed_per_risk(self) -> float | None:
        """Their ratio, if the base ties the share exposed at home to the annual risk."""
        tied = {"infection.annual_risk", "infection.exposed_share"}
        if any(tied <= set(self.base[f"together.{name}"]) for name in self.base.names("together")):
            return self.mean("infection.exposed_share") / self.mean("infection.annual_risk")
        return None


def to_parameters(
    findings: Findings, base: Source = None, *, use: str | None = None, source: str | None = None
) -> Parameters:
    """Carry a study's estimates into the model, with their intervals and their source.

    Args:
        findings: What an estimator returned.
        base: The parameters, file or bundled set to lay them over. By default, `brough2023`.
        use: Which method, case definition or place to take, if there are several.
        source: How to cite the study. By default, by its file's name.

    Returns:
        The base with every value that the study can give. Other children keep the base's values.
    """
    study = _Study(findings, load(SCHEMA, base), use, source or findings.file.name)
    convert, needs = _CONVERSIONS[findings.method]
    adults = "study" in findings.details and not has_children(findings)
    if adults:
        needs = "Its age groups are all 15 or over, and the model is of children."
    if adults or not (proposals := list(convert(study))):
        raise InputError(f"{findings.file}: no estimate here can become a parameter. {needs}")
    return apply(study.base, proposals)


def _mask(group: Group) -> Array:
    assert group.children is not None
    return group.children.mask


def _risk(rate: float) -> float:
    return min(float(-np.expm1(-rate)), NEARLY_ALL)


def _attack_rate(study: _Study) -> Iterator[Proposal]:
    sizes = study.findings.details["study"]
    years = float(sizes["follow_up_years"].iloc[0])
    contacts = dict(zip(map(read_group, sizes["stratum"]), sizes["contacts"], strict=True))
    yes, no = (contacts.get(Group(bcg=status), 0) for status in ("yes", "no"))
    vaccinated = yes / (yes + no) if yes and no else study.mean("population.bcg_coverage")
    ratio = study.mean("disease.bcg_risk_ratio")
    for found in by_stratum(study.findings, "bcg_risk_ratio").values():
        for proposal in study.propose("disease.bcg_risk_ratio", found, "the ratio by BCG"):
            ratio = found.value
            yield proposal
    young = Stratum(range(5), hiv="negative").mask
    taken = np.zeros_like(young)
    for label, group, found, _ in study.children("progression"):
        # A group of mixed or unknown HIV status stands for children without HIV.
        children = _mask(group._replace(hiv=group.hiv or "negative"))
        if group.bcg or not (children & ~taken).any():
            continue
        early, late = study.disease_by(years, children)
        # The model's value is for vaccinated children, and the study's is for a mix.
        mix = np.where(young, vaccinated + (1 - vaccinated) / ratio, 1)[children].mean()
        estimate = (found - Interval.exactly(late)).scaled(1 / (early - late) / mix).clipped()
        what = f"progression within {years:g} years ({label})"
        yield from study.propose("disease.early_progression", estimate, what, children)
        taken |= children
    if study.per_exposure:
        yield from _per_exposure(study)


def _per_exposure(study: _Study) -> Iterator[Proposal]:
    """The share infected at home, of the child contacts whom the community had not infected."""
    controls = by_stratum(study.findings, "prevalence_controls")
    for label, group, contacts, _ in study.children("prevalence_contacts"):
        if label in controls and not (group.hiv or group.bcg):
            risk = (contacts.complement / controls[label].complement).complement
            what = f"infection in contacts and controls ({label})"
            yield from study.propose(
                "infection.per_exposure", risk.clipped(0, NEARLY_ALL), what, _mask(group)
            )


def _tuberculin(study: _Study) -> Iterator[Proposal]:
    for risk in by_stratum(study.findings, "annual_risk").values():
        what = "the prevalence of infection in children"
        if study.per_exposure and risk.known:
            at_home = _risk(study.exposures * study.mean("infection.per_exposure"))
            if risk.value < at_home:
                warn(
                    f"The base's households alone give an annual risk of {at_home:.2%}, more than "
                    f"the survey's {risk.value:.2%}, so the model will have no community infection."
                )
        yield from _annual_risk(study, _at_5_14(study, risk), what)


def _at_5_14(study: _Study, risk: Interval) -> Interval:
    """From a survey's risk, which is a mean over all the years that its children have lived."""
    if study.base["infection.under_5_ratio"] == 1:
        return risk
    ages = study.findings.details["ages"]
    lived = (ages["first"] + ages["last"]) / 2
    relative = np.average(study.relative_force(0, lived), weights=lived * ages["children"])
    if relative == 0:
        return UNKNOWN
    offset, slope = study.force_at(float(relative))

    def of_older(measured: float) -> float:
        force = -np.log1p(-min(measured, NEARLY_ALL))
        return _risk(max(force - offset, 0) / slope)

    return risk.through(of_older)


def _annual_risk(study: _Study, risk: Interval, what: str) -> Iterator[Proposal]:
    """With the share exposed at home, where the base makes that follow it."""
    for proposal in study.propose("infection.annual_risk", risk.clipped(0, NEARLY_ALL), what):
        yield proposal
        if ratio := study.exposed_per_risk:
            exposed = proposal.estimate.scaled(ratio).clipped(0, NEARLY_ALL)
            source = f"assumed: {ratio:.3g} x the annual risk, as in the set that this extends"
            yield Proposal(
                "infection.exposed_share", EVERY_CHILD.mask, exposed, source, follows=proposal.key
            )


def _infection_risk(study: _Study) -> Iterator[Proposal]:
    forces = by_stratum(study.findings, "community_force")
    label = next(reversed(forces), "")  # all children come last
    community = forces.get(label, UNKNOWN)
    group = read_group(label)
    if not (group and group.children and community.known):
        return
    risk, what = study.findings.estimate("household_risk", label), f"risks of infection ({label})"
    # The study's force runs from birth, or from mid-year before the band, to its last mid-year.
    span = max(group.ages.start - 0.5, 0), group.children.ages[-1] + 0.5
    if not (relative := float(study.relative_force(*span))):
        return
    community, overall = community.scaled(1 / relative), float(study.relative_force())
    household = risk.scaled(_exposures_a_year(study, community, risk))
    if household.known:
        # A household share is of all children's infections, which the force under 5 bears on.
        force = community + household.scaled(1 if study.per_exposure else 1 / overall)
        share = (household / community).through(lambda odds: 1 - 1 / (1 + odds / overall))
    else:
        force, share = community.scaled(1 / (1 - study.mean("infection.household_share"))), UNKNOWN
    yield from _annual_risk(study, force.through(_risk), what)
    if study.per_exposure:
        yield from study.propose("infection.per_exposure", risk.clipped(0, NEARLY_ALL), what)
    else:
        yield from study.propose("infection.household_share", share.clipped(0, NEARLY_ALL), what)


def _exposures_a_year(study: _Study, community: Interval, per_exposure: Interval) -> float:
    years, ratio = study.mean("infection.exposure_years"), study.exposed_per_risk
    if not (ratio and per_exposure.known):
        return study.exposures

    def gap(exposures: float) -> float:
        """The exposures follow the annual risk, to which they add."""
        return ratio * _risk(community.value + exposures * per_exposure.value) / years - exposures

    return float(optimize.brentq(gap, 0, ratio / years))


def _detection(study: _Study) -> Iterator[Proposal]:
    national = by_stratum(study.findings, "national_detection")
    fatality = point_values(study.base, "disease.untreated_fatality")
    others = rate_from_risk(fatality) + point_values(study.base, "disease.self_cure")
    for label, group, found, row in study.children(
        "national_detection" if national else "case_detection"
    ):
        what, children = f"the share of cases detected ({label})", _mask(group)
        if national and "disease.notified" in study.base:
            # These are notifications, of which the base takes only some to be TB.
            per_case = found.scaled(1 / float(notified_factor(Values(study.base))[0]))
            what = f"notifications per case ({label})"
            yield from study.propose("disease.notified", per_case, what, children)
            continue
        share = found.clipped(0, NEARLY_ALL) if found.value < 1 else UNKNOWN
        if study.base["disease.risks_are"] == "lifetime":
            simple = "captured" in row and np.isnan(row["eligible"])
            counts = (float(row["captured"]), float(row["size"])) if simple else None
            for proposal in study.propose("disease.detection", share, what, children):
                yield replace(proposal, counts=counts)
            continue
        # The rate at which detection wins that share of races against death and self-cure.
        odds = share.through(lambda value: value / (1 - value))
        for rate in np.unique(others[children]):
            risk = odds.scaled(rate).through(_risk)
            yield from study.propose("disease.detection", risk, what, children & (others == rate))


def _attributable_fraction(study: _Study) -> Iterator[Proposal]:
    for label, group, fraction, row in study.children("attributable_fraction")[-1:]:
        window = row["years"]
        children = _mask(group._replace(hiv=group.hiv or "negative"))
        early = study.mean("disease.early_progression", children)
        # Under a steady force, incidence at an age is in proportion to the risk up to that time.
        ages = [age + 0.5 for age in AGES if age in group.ages]
        paths = [early, 1 - early]
        recent, ever = (
            sum(np.dot(study.disease_by(min(age, limit), children), paths) for age in ages)
            for limit in (window, np.inf)
        )
        share = fraction.scaled(ever / recent) if recent else UNKNOWN
        share = share.clipped(0, NEARLY_ALL) if share.value < 1 else UNKNOWN
        what = f"the attributable fraction of disease ({label})"
        exposures = study.findings.estimate("exposed_share", label).scaled(1 / window)
        relative = float(study.relative_force(group.ages.start, ages[-1] + 0.5))
        yield from _household(study, share, exposures, relative, what)


def _household(
    study: _Study, share: Interval, exposures: Interval, relative: float, what: str
) -> Iterator[Proposal]:
    """From the household's share of infections, and the study's exposures a year.

    `relative` is the community force at the study's ages, against that at 5-14.
    """
    offset, slope = study.force_at(relative)
    needed = share.scaled(offset - slope * np.log1p(-study.mean("infection.annual_risk")))
    if not study.per_exposure:
        weight = float(study.relative_force())
        overall = share.through(lambda s: s * relative / (s * relative + (1 - s) * weight))
        yield from study.propose("infection.household_share", overall, what)
    if not share.known:
        return
    if needed.high >= exposures.low:
        if study.per_exposure:
            unset = "infection.per_exposure and infection.exposed_share"
        else:
            unset = "infection.exposed_share"
        warn(
            f"{unset} cannot be set: the study's {exposures.value:.1%} of children exposed a "
            f"year are too few to cause up to {share.high:.0%} of the base set's infections. "
            "Check that infection.annual_risk suits the study's setting."
        )
        return
    if study.per_exposure:
        yield from study.propose("infection.per_exposure", needed.scaled(1 / exposures.value), what)
    exposed = exposures.scaled(study.mean("infection.exposure_years")).clipped(0, NEARLY_ALL)
    yield from study.propose("infection.exposed_share", exposed, f"known contacts, for {what}")


def _odds_ratio(study: _Study) -> Iterator[Proposal]:
    ratios = by_stratum(study.findings, "adjusted_odds_ratio")
    for label, found in (ratios or by_stratum(study.findings, "odds_ratio")).items():
        level, _, reference = label.casefold().removeprefix("bcg: ").partition(" vs ")
        if level in YES and reference in NO:
            yield from study.propose("disease.bcg_risk_ratio", found, f"the odds ratio ({label})")


_CONVERSIONS: dict[str, tuple[Callable[[_Study], Iterator[Proposal]], str]] = {
    "attack-rate": (_attack_rate, "That takes progression in a stratum that includes children."),
    "tuberculin": (
        _tuberculin,
        "That takes a prevalence, and children's ages: a column 'age', or --mean-age.",
    ),
    "infection-risk": (_infection_risk, "That takes a community risk of infection in children."),
    "case-detection": (_detection, "That takes a share between 0 and 1 that is about children."),
    "burden": (
        _detection,
        "For incidence, set infection.child_incidence yourself, or use pedtb calibrate. Setting "
        "detection takes a column 'national_notified' or 'detection', in rows about children.",
    ),
    "attributable-fraction": (_attributable_fraction, "That takes a fraction in children."),
    "odds-ratio": (_odds_ratio, "The model takes only that of a factor 'bcg', yes against no."),
}
