"""The parameters of the adult models."""

from collections.abc import Mapping

from ode_model.adults.cases.schema import SCHEMA as CASE_COST
from ode_model.adults.loading import load_for
from ode_model.adults.shelters.schema import SCHEMA as SHELTER
from ode_model.adults.targeted_testing.schema import SCHEMA as TARGETING
from ode_model.errors import InputError, suggest
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters

SCHEMAS = {schema.model: schema for schema in (CASE_COST, SHELTER, TARGETING)}


def load(
    model: str, source: Source = None, overrides: Mapping[str, object] | None = None
) -> Parameters:
    """Load the parameters of an adult model.

    >>> load("shelter", overrides={"discount_rate": "5%"})["discount_rate"]
    0.05

    Args:
        model: `case-cost`, `shelter` or `targeting`.
        source: A file or a bundled set. By default, the published values.
        overrides: Values to change, by their dotted keys.

    Returns:
        The checked parameters.
    """
    if model not in SCHEMAS:
        raise InputError(f"'{model}' is not an adult model. {suggest(model, SCHEMAS)}")
    return load_for(SCHEMAS[model], source, overrides)
