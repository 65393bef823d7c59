"""The keys of a paediatric parameter file."""

from dataclasses import replace

from ode_model.files.yaml import Node
from ode_model.model.algorithms import read_tree
from ode_model.model.checks import check
from ode_model.model.detection import implied_detection
from ode_model.model.needs import without_the_unusable
from ode_model.model.strategies import (
    STANDARD_REGIMEN,
    read_age_sets,
    read_ages,
    read_coverage,
    read_coverages,
    read_months,
)
from ode_model.model.terms import PLAN_FIELDS
from ode_model.parameters.schema import (
    BELOW_ONE,
    COUNT,
    MONEY,
    NON_NEGATIVE,
    PEOPLE,
    POSITIVE,
    PROBABILITY,
    YEARS,
    Domain,
    Number,
    OneOf,
    Schema,
    Setting,
    read_names,
)
from ode_model.parameters.strata import AGES

MAX_AGE_STEPS = 52

RATE = Domain("a rate a year from 0 to 1,000", high=1000)
LIFESPAN = Domain("from 15 to 150 years", low=15, high=150)
INCIDENCE = Domain("from 0 to 100,000 cases per 100,000 child-years", high=1e5)
AGE_STEPS = Domain(f"a whole number from 1 to {MAX_AGE_STEPS}", 1, MAX_AGE_STEPS, whole=True)


def _read_age_steps(node: Node) -> int:
    return int(AGE_STEPS.read(node))


def _published(label: str, domain: Domain = PEOPLE) -> Number:
    return Number(f"Published {label}", domain, optional=True)


def _split(label: str, domain: Domain, note: str = "", default: float | None = None) -> Number:
    return Number(label, domain, split=True, default=default, note=note)


# What a strategy, or a step, can set.
STRATEGY_KEYS = {
    "contact_coverage": Setting(
        "Share of contacts screened",
        read_coverage,
        default="status_quo_contacts",
        note="A share, or a name under `coverage`.",
    ),
    "contact_ages": Setting(
        "Ages that have that coverage", read_ages, tuple(AGES), note="The others have today's."
    ),
    "contact_algorithm": Setting("In place of `screening.contact`", optional=True),
    "routine_ages": Setting(
        "Ages of routine screening", read_ages, default=(), note="`2`, `[1, 2]` or `0-4`."
    ),
    "routine_months": Setting(
        "Months of age of routine visits", read_months, default=(), note="As in `[9, 18]`."
    ),
    "routine_coverage": Setting(
        "Coverage of routine screening",
        read_coverage,
        default="routine",
        note="A share, or a name under `coverage`.",
    ),
    "routine_algorithm": Setting("In place of `screening.routine`", optional=True),
    "routine_hiv_only": Setting(
        "Whether routine screening is only for children with HIV", Node.switch, False
    ),
    "clinic_months": Setting(
        "Months of age at which children with HIV are screened in their clinic", read_months, ()
    ),
    "clinic_coverage": Setting(
        "Share screened at each",
        read_coverage,
        default="hiv_clinic",
        note="A share, or a name under `coverage`.",
    ),
    "clinic_algorithm": Setting("In place of `screening.hiv_clinic`", optional=True),
    "sick_ages": Setting(
        "Ages at which children who come to a clinic for any illness are screened", read_ages, ()
    ),
    "regimen": Setting("In place of `prevention.regimen`", optional=True),
}

FIELDS: dict[str, Number | Setting] = {
    "population.births": Number("Births a year", POSITIVE),
    "population.mortality": _split("Death rate from other causes", RATE),
    "population.mortality_factor": Number("Factor on other-cause death rates", RATE, default=1),
    "population.life_expectancy": Number("Life expectancy, years", LIFESPAN),
    "population.hiv_at_birth": Number("HIV prevalence at birth", PROBABILITY),
    "population.bcg_coverage": Number("BCG coverage", PROBABILITY),
    "population.age_steps": Setting(
        "Age bands to each year of age",
        _read_age_steps,
        default=1,
        note=f"From 1 to {MAX_AGE_STEPS}; 12 gives monthly bands.",
    ),
    "infection.child_incidence": Number(
        "Child TB incidence, per 100,000",
        INCIDENCE,
        optional=True,
        note="Today's. The community force is solved to give it. Needs `per_exposure`.",
    ),
    "infection.annual_risk": Number(
        "Annual risk of infection",
        BELOW_ONE,
        split=True,
        optional=True,
        note="Needed without `child_incidence`, which naming it switches off.",
        switches_off=("infection.child_incidence",),
    ),
    "infection.hiv_ratio": _split(
        "Relative community force of infection with HIV", RATE, default=1
    ),
    "infection.under_5_ratio": Number(
        "Relative community force of infection under 5", RATE, default=1, note="Against 5-14."
    ),
    "infection.reinfection_ratio": _split("Relative risk of reinfection", RATE),
    "infection.exposed_share": _split("Children exposed at home", BELOW_ONE, "At any one time."),
    "infection.per_exposure": Number(
        "Chance that an exposure at home infects", BELOW_ONE, split=True, optional=True
    ),
    "infection.household_share": Number(
        "Household share of infections",
        BELOW_ONE,
        optional=True,
        note="Needed without `per_exposure`; naming it switches off that and `child_incidence`.",
        switches_off=("infection.child_incidence", "infection.per_exposure"),
    ),
    "infection.exposure_years": _split("Length of a household exposure, years", YEARS),
    "disease.risks_are": Setting(
        "Reading of detection and untreated fatality",
        OneOf(("annual", "lifetime")),
        default="annual",
        note="`annual` risks, or `lifetime` shares of all episodes.",
        falls_back=("annual", "disease.detection"),  # notifications give a share of all episodes
    ),
    "disease.early_progression": _split("Early progression to disease", PROBABILITY),
    "disease.early_years": _split("Length of early infection, years", YEARS, default=1),
    "disease.bcg_risk_ratio": _split(
        "Relative risk of progression with BCG",
        POSITIVE,
        "Divides early progression in unvaccinated HIV-negative children under 5.",
    ),
    "disease.late_progression": _split("Late progression, a year", BELOW_ONE),
    "disease.notified": Number(
        "Notifications per estimated case",
        NON_NEGATIVE,
        split=True,
        optional=True,
        note="Children's notifications over their estimated cases; it may pass 1. Gives detection.",
    ),
    "disease.detection": Number(
        "Background detection",
        BELOW_ONE,
        split=True,
        note="Naming it switches off `notified`, the notifications that otherwise give it.",
        switches_off=("disease.notified",),
        implied=implied_detection,
    ),
    "disease.detection_cap": _split(
        "Highest background detection", PROBABILITY, "Whether given, or from notifications.", 1
    ),
    "disease.untreated_fatality": _split("Untreated fatality", BELOW_ONE),
    "disease.self_cure": _split("Self-cure rate", RATE, "Annual reading only.", 0),
    "disease.untreated_years": _split(
        "Length of untreated disease, years", YEARS, "Lifetime reading only.", 3
    ),
    "notification.with_tb": _split("Share of notifications that are TB", PROBABILITY, default=1),
    "notification.unreported_treated": _split(
        "Share treated, of cases missing from notifications", BELOW_ONE, default=0
    ),
    "notification.at_incidence": Number(
        "Incidence to which notifications refer, per 100,000",
        INCIDENCE,
        optional=True,
        note="With it, notifications stay the same in number when `child_incidence` changes.",
    ),
    "treatment.fatality": _split("Fatality on treatment", PROBABILITY),
    "treatment.years": _split("Length of treatment, years", YEARS),
    "treatment.cost": _split("Cost of treatment", MONEY),
    "treatment.wrong_cost_share": _split("Share of a course paid if wrongly treated", PROBABILITY),
    "prevention.offered": Setting("Whether preventive treatment is given", Node.switch, True),
    "prevention.regimen": Setting(
        "Preventive regimen",
        default=STANDARD_REGIMEN,
        note="A name under `regimens`, or `standard` for the next three keys.",
    ),
    "prevention.effectiveness": _split("Preventive treatment effectiveness", PROBABILITY),
    "prevention.years": _split("Length of preventive treatment, years", YEARS),
    "prevention.cost": _split("Cost of preventive treatment", MONEY),
    "regimens.*.uptake": _split("{} uptake", PROBABILITY, "Share of those offered it who start."),
    "regimens.*.completion": _split("{} completion", PROBABILITY, "Share of starters."),
    "regimens.*.efficacy": _split("{} efficacy", PROBABILITY, "In those who complete."),
    "regimens.*.years": _split("{} length, years", YEARS),
    "regimens.*.cost": _split("{} cost", MONEY, "Paid for every starter."),
    "tests.*.label": Setting("The test's name in figures", optional=True),
    "tests.*.detects": Setting(
        "What the test detects", OneOf(("disease", "infection")), note="`disease` or `infection`."
    ),
    "tests.*.sensitivity": _split("{} sensitivity", PROBABILITY),
    "tests.*.specificity": _split("{} specificity", PROBABILITY),
    "tests.*.cost": _split("{} cost", MONEY),
    "tests.*.read_share": _split(
        "{} share read", PROBABILITY, "A test that is not read is paid for and is negative.", 1
    ),
    "visit.cost": _split("Cost of a clinic visit", MONEY),
    "visit.contact_cost": Number(
        "Cost of reaching a contact", MONEY, True, optional=True, note="By default, a visit's."
    ),
    "coverage.status_quo_contacts": _split("Contact coverage today", PROBABILITY),
    "coverage.contacts": _split("Expanded contact coverage", PROBABILITY),
    "coverage.routine": _split(
        "Routine screening coverage", PROBABILITY, "`screening.routine_as` says what it means."
    ),
    "coverage.hiv_clinic": Number(
        "Coverage at each HIV clinic visit", PROBABILITY, split=True, optional=True
    ),
    "sick_children.screens": Number(
        "Screens of sick children, per child-year", RATE, split=True, optional=True
    ),
    "sick_children.tb_ratio": _split(
        "Relative rate of clinic visits with undiagnosed TB", RATE, default=1
    ),
    "utility.undiagnosed": _split("Utility with undiagnosed TB", PROBABILITY),
    "utility.on_treatment": _split("Utility on treatment", PROBABILITY),
    "economics.discount_rate": Number("Discount rate", PROBABILITY),
    "economics.gdp_per_capita": Number("GDP per capita", MONEY, note="Thresholds are 1× and 3×."),
    "economics.threshold": Number(
        "Health-budget threshold",
        MONEY,
        optional=True,
        note="What the budget pays for a DALY today. Verdicts are given at this too.",
    ),
    "art.coverage": _split("ART coverage", PROBABILITY, "Weights the HIV-positive values.", 0),
    "art.progression_ratio": Number(
        "Relative risk of progression on ART", PROBABILITY, True, optional=True
    ),
    "art.untreated_fatality": Number("Untreated fatality on ART", BELOW_ONE, True, optional=True),
    "art.treatment_fatality": Number(
        "Fatality on treatment and ART", PROBABILITY, True, optional=True
    ),
    "resistance.share": _split("Drug-resistant share of disease", PROBABILITY, default=0),
    "resistance.cost": Number("Cost of treating resistant TB", MONEY, True, optional=True),
    "resistance.fatality": Number(
        "Fatality on treatment for resistant TB", PROBABILITY, True, optional=True
    ),
    "sequelae.share": _split("Survivors with lasting disability", PROBABILITY, default=0),
    "sequelae.disability_weight": Number(
        "Weight of lasting disability", PROBABILITY, True, optional=True
    ),
    "start_up.routine": Number("Start-up cost of routine screening", MONEY, default=0),
    "start_up.contacts": Number("Start-up cost of more contact tracing", MONEY, default=0),
    "start_up.hiv_clinic": Number("Start-up cost of screening in HIV clinics", MONEY, default=0),
    "start_up.sick_children": Number("Start-up cost of screening sick children", MONEY, default=0),
    "start_up.years": Number("Years until start-up cost is paid again", YEARS, default=10),
    "algorithms.*": Setting(
        "A decision tree",
        read_tree,
        note="`test`, `positive`, `negative`, or groups of children; leaves are `treat`, "
        "`prevent`, `nothing`, or the name of another algorithm.",
    ),
    "screening.contact": Setting("Algorithm for household contacts", default="contact"),
    "screening.routine": Setting("Algorithm for routine screening", default="routine"),
    "screening.hiv_clinic": Setting("Algorithm in HIV clinics", default="hiv_clinic"),
    "screening.sick_children": Setting("Algorithm for sick children", default="sick_child"),
    "screening.routine_as": Setting(
        "How routine screening reaches children",
        OneOf(("rate", "visit")),
        default="rate",
        note="`visit`: coverage is the share of children screened, once. `rate`: it is screens per "
        "child-year, so in a one-year band 75% reaches 43% of children, many of them twice.",
    ),
    "screening.contacts_at_least_today": Setting(
        "Whether `coverage.contacts` is raised to today's where it is lower", Node.switch, False
    ),
    "screening.passive_tests": Setting(
        "Tests paid for in a passively detected case", read_names, default=("xpert", "xray")
    ),
    "strategies.*.label": Setting("The strategy's name in tables and figures", optional=True),
    **{f"strategies.*.{key}": field for key, field in STRATEGY_KEYS.items()},
    "steps.*.label": Setting("The step's short name in tables and figures", optional=True),
    "steps.*.one_of": Setting(
        "A name that alternatives share", optional=True, note="A ladder has at most one of them."
    ),
    **{
        f"steps.*.{key}": replace(field, default=None, optional=True)
        for key, field in STRATEGY_KEYS.items()
    },
    "cost_lines.*.label": Setting("What the cost is for, such as training", optional=True),
    "cost_lines.*.step": Setting("The step that needs it"),
    "cost_lines.*.one_off": Number(
        "{}, one-off", MONEY, default=0, note="Paid again every `start_up.years`."
    ),
    "cost_lines.*.yearly": Number("{}, a year", MONEY, default=0),
    **PLAN_FIELDS,
    "search.ages": Setting("Ages that `optimise` combines", read_ages, default=(0, 1, 2, 3, 4, 5)),
    "search.algorithms": Setting("Routine algorithms that it tries", read_names, optional=True),
    "search.regimens": Setting("Regimens that it tries", read_names, optional=True),
    "search.contact_coverages": Setting(
        "Contact coverages that it tries", read_coverages, ("status_quo_contacts", "contacts")
    ),
    "search.contact_ages": Setting(
        "Ages of more tracing that it tries", read_age_sets, (tuple(AGES),), note="`[0-4, 0-14]`."
    ),
    "search.clinic_months": Setting("HIV clinic visits that it tries adding", read_months, ()),
    "search.sick_ages": Setting("Ages of sick children that it tries screening", read_age_sets, ()),
    "compare": Setting(
        "Strategies to compare",
        read_names,
        optional=True,
        note="By default, the set's own and the ladder's rungs. The status quo is always included.",
    ),
    "focus.strategy": Setting(
        "The strategy that figures and sensitivity analyses examine",
        optional=True,
        note="A strategy's name, or a package of steps.",
    ),
    "focus.comparator": Setting(
        "What it is compared with", optional=True, note="By default, the status quo."
    ),
    "focus.two_way": Setting("The two keys of the two-way grid", read_names, optional=True),
    # The model reads none of these. A country's fit is judged against them.
    "published.year": _published("figures' year", COUNT),
    "published.children": _published("children"),
    "published.children_under_5": _published("children under 5"),
    "published.children_5_14": _published("children aged 5-14"),
    "published.children_with_hiv": _published("children with HIV"),
    "published.children_on_art": _published("children on ART"),
    "published.cases": _published("TB cases a year"),
    "published.cases_under_5": _published("TB cases under 5"),
    "published.cases_5_14": _published("TB cases at 5-14"),
    "published.notified": _published("notifications of children"),
    "published.notified_under_5": _published("notifications under 5"),
    "published.notified_5_14": _published("notifications at 5-14"),
    "published.notified_all_ages": _published("notifications at all ages"),
    "published.contacts_under_5": _published("household contacts under 5"),
    "published.prevention_under_5": _published("preventive courses in contacts under 5"),
    "published.contacts_5_plus": _published("household contacts aged 5 or more, adults too"),
    "published.prevention_5_plus": _published("preventive courses in contacts aged 5 or more"),
    "published.hiv_share": _published("share of cases with HIV", PROBABILITY),
    "published.deaths": _published("TB deaths"),
    "published.deaths_without_hiv": _published("TB deaths without HIV"),
}

SCHEMA = Schema("paediatric", "brough2023", FIELDS, check, without_the_unusable)
