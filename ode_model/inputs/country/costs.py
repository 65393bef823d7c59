"""The health system's costs, item by item, estimated from GDP per capita."""

from collections.abc import Iterator
from typing import NamedTuple

from ode_model.inputs.country.profile import Profile
from ode_model.inputs.counts.counts import Bounded
from ode_model.inputs.counts.draft import Draft
from ode_model.parameters.estimates import BY_FORMULA

REFERENCE_GDP = 2000.0
UNKNOWN_GDP = 1000.0
MONITORING = 7.4  # of a course of preventive treatment (Dodd 2022)


class Cost(NamedTuple):
    name: str
    value: float
    error_factor: float  # its 95% limits are the value multiplied and divided by this
    formula: str


def put_economy(draft: Draft, profile: Profile) -> None:
    figures, sources = profile.figures, profile.sources
    gdp, basis = figures.get("gdp_per_capita"), "assumed"
    if gdp is None:
        gdp, basis = UNKNOWN_GDP, "placeholder"
        draft.caution(
            f"GDP per capita is unknown. The costs are estimated from a placeholder of "
            f"${gdp:,.0f}, on which no verdict can rest.",
            ["economics.gdp_per_capita"],
            "gdp_per_capita in the profile",
        )
    source = sources.get("gdp_per_capita", "placeholder: the profile gives none")
    draft.put("economics.gdp_per_capita", gdp, source, digits=6)
    if threshold := figures.get("threshold_per_qaly"):
        source = f"{sources['threshold_per_qaly']}: per QALY, read as per DALY"
        draft.put("economics.threshold", threshold, source, digits=6)
    for name, value, factor, formula in formula_costs(gdp):
        limits = Bounded(value, value / factor, value * factor)
        draft.put(name, limits, f"{basis}: {BY_FORMULA}, {formula}", digits=3, is_mean=True)


def formula_costs(gdp: float) -> Iterator[Cost]:
    """Those that follow GDP. The others are in params/parts/country_costs.yaml."""

    def scaled(name: str, dollars: float, power: float, factor: float, basis: str) -> Cost:
        formula = f"${dollars:g} x (GDP per capita / ${REFERENCE_GDP:,.0f})^{power} ({basis})"
        return Cost(name, dollars * (gdp / REFERENCE_GDP) ** power, factor, formula)

    def test(name: str, goods: float, basis: str) -> Cost:
        return Cost(f"tests.{name}.cost", goods + visit.value, 1.8, f"${goods} + a visit ({basis})")

    def course(name: str, drugs: float, visits: int, basis: str) -> Cost:
        formula = f"${drugs:.2f} of drugs + ${MONITORING:.2f} + {visits} visits ({basis})"
        return Cost(name, drugs + MONITORING + visits * visit.value, 1.5, formula)

    yield (visit := scaled("visit.cost", 3.8, 0.8, 1.5, "fitted to Dodd 2022"))
    yield scaled("visit.contact_cost", 25, 0.4, 2.5, "CONTACT, CaP-TB")
    yield scaled("tests.symptoms.cost", 0.6, 0.8, 3, "CaP-TB")
    yield scaled("tests.assessment.cost", 45, 0.4, 2.2, "TB-Speed, less Xpert")
    yield test("tst", 8, "Dodd 2022, CaP-TB")
    yield test("antigen_skin_test", 8, "as the skin test")
    yield test("igra", 25, "goods assumed")
    for isoniazid in ("prevention", "regimens.6H"):
        yield course(f"{isoniazid}.cost.age 0-4", 5.4, 6, "Dodd 2022")
        yield course(f"{isoniazid}.cost.age 5-14", 12.6, 6, "Dodd 2022")
    yield course("regimens.3HP.cost", 11, 3, "Unitaid 2023: $6.53-15.80 by weight")
    yield course("regimens.3HR.cost", 15, 3, "drugs assumed")
    yield course("regimens.1HP.cost", 20, 2, "drugs assumed")
    yield (treatment := scaled("treatment.cost", 250, 0.8, 3, "CaP-TB, Value TB, Dodd 2022"))
    formula = "$500 of drugs + twice TB treatment (both assumed)"
    yield Cost("resistance.cost", 500 + 2 * treatment.value, 3, formula)
