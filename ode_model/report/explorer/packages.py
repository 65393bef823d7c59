"""Every package of a set's steps, in a form that the page can look up.

There may be millions of packages, but few ways in which they can treat children of one age. So for
each age the page is given those ways, each with its levers, and the way to which each step leads
from each. To the page, a strategy is its way at each age.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from ode_model.errors import InputError
from ode_model.model.fixed_costs import START_UP, FixedCost, fixed_costs
from ode_model.model.steps import AGE_KEYS, Step, steps
from ode_model.model.strategies import (
    STATUS_QUO,
    VISITS,
    Lever,
    Strategy,
    listed_strategies,
    strategy,
)
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.strata import AGES
from ode_model.report.explorer.symbols import Json, Store, TracedValues

MAX_WAYS = 2000  # at one age. The usual steps make 48.

# A lever's kind, its number, its setting's node in each group, and the bands of any visits.
Setting = tuple[str, int, tuple[int, ...], tuple[int, ...]]


def at_age(whole: Strategy, age: int) -> Strategy:
    """A strategy with its services for every other age taken out."""
    keys = (key for service in AGE_KEYS.values() for key in service)
    spans = {key: 12 if key.endswith("_months") else 1 for key in keys}
    kept = {k: tuple(x for x in getattr(whole, k) if x // span == age) for k, span in spans.items()}
    return replace(whole, **kept)  # type: ignore[arg-type]


class Packages:
    """`levers` has each lever that any way uses, in order, with a strategy that uses it."""

    def __init__(self, parameters: Parameters, store: Store) -> None:
        self._parameters, self._store = parameters, store
        self.values = TracedValues(parameters, store.graph)
        self.levers: dict[Lever, Strategy] = {}
        self._today = strategy(parameters, STATUS_QUO)
        self._starts: dict[Hashable, int] = {}
        # On symbols this has every start-up cost, since one that is 0 can be edited in the page.
        self._fixed_costs = fixed_costs(self.values)

    def for_page(self) -> Json:
        parameters, store = self._parameters, self._store
        listed = listed_strategies(parameters)
        # A package that the set has as a strategy goes by that name, even if it is not compared.
        names = parameters.names("strategies") if steps(parameters) else []
        own = [strategy(parameters, name) for name in names]
        ages, places = zip(*(self._age(age, [*listed, *own]) for age in AGES), strict=True)
        described = [
            {
                "name": each.name,
                "label": each.label,
                "ways": ways,
                "changes": len(each.beyond(self._today).adds),
            }
            for each, *ways in zip([*listed, *own], *places, strict=True)
        ]
        return {
            "listed": described[: len(listed)],
            "own": described[len(listed) :],
            "ages": [store.place(age) for age in ages],
            "fixed_costs": [self._fixed_cost(cost) for cost in self._fixed_costs],
        }

    def _age(self, age: int, strategies: Sequence[Strategy]) -> tuple[Json, list[int]]:
        """The ways at an age, of which today's is the first; and each strategy's."""
        ways = {at_age(self._today, age): 0}

        def place(whole: Strategy) -> int:
            return ways.setdefault(at_age(whole, age), len(ways))

        moves = []
        for alternatives in _choices(self._parameters):
            before = list(ways)
            moves += [[s.key, [place(way.adding(s)) for way in before]] for s in alternatives]
            if len(ways) > MAX_WAYS:
                raise InputError(
                    f"{self._parameters.origin}: the steps can be combined in over {MAX_WAYS:,} "
                    f"ways for children aged {age}, which is too many for the explorer. Remove "
                    "some, or make them alternatives with one_of."
                )
        places = [place(each) for each in strategies]
        today, screening = self._settings(next(iter(ways)), age), dict[Strategy, int]()
        described = []
        for way in ways:
            settings = self._settings(way, age)
            described.append(
                {
                    "levers": [self._store.place(setting[1:]) for setting in settings],
                    # Ways that differ only in their regimen have the same number here.
                    "screening": screening.setdefault(replace(way, regimen=""), len(screening)),
                    "due": [self._due(c, way, age, settings, today) for c in self._fixed_costs],
                }
            )
        return {"moves": moves, "ways": [self._store.place(way) for way in described]}, places

    def _settings(self, way: Strategy, age: int) -> list[Setting]:
        """The levers that are on. Visits come last, in the order in which a child has them."""
        found, per_year = [], self._parameters["population.age_steps"]
        for lever, setting in way.levers(self.values).items():
            self.levers.setdefault(lever.untimed, way)
            nodes = tuple(self._store.results(self._store.by_group(setting)[age].tolist()))
            bands = tuple(band % per_year for band in lever.bands)
            found.append((lever.kind, list(self.levers).index(lever.untimed), nodes, bands))
        return sorted(found, key=lambda each: VISITS.index(each[0]) if each[3] else -1)

    def _due(
        self,
        cost: FixedCost,
        way: Strategy,
        age: int,
        settings: list[Setting],
        today: list[Setting],
    ) -> int:
        """The node that has `FixedCost.is_due` for one age. Tracing it is slow, so it is kept."""
        if cost.step is not None:
            with_step = at_age(way.adding(steps(self._parameters)[cost.step]), age)
            return self._store.result(with_step == way)
        kinds = START_UP[cost.key]
        reach = tuple(tuple(s[2:] for s in each if s[0] in kinds) for each in (settings, today))
        if reach not in self._starts:
            more = way.does_more(kinds, at_age(self._today, age), self.values)
            self._starts[reach] = self._store.result(more[0])
        return self._starts[reach]

    def _fixed_cost(self, cost: FixedCost) -> Json:
        """What it comes to in a year; and whether it must be due at every age, or at any."""
        yearly = self.values[cost.key] * cost.times_a_year(self.values)
        return {"yearly": self._store.result(yearly[0]), "at_every_age": cost.step is not None}


def _choices(parameters: Parameters) -> list[list[Step]]:
    """The steps, with alternatives together."""
    every = steps(parameters).values()
    groups = (tuple(other.key for other in every if step.excludes(other)) for step in every)
    return [[steps(parameters)[key] for key in keys] for keys in dict.fromkeys(groups)]
