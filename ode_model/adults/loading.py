"""Loading by schema, so that each adult model can load its parameters without knowing the rest."""

from collections.abc import Mapping

from ode_model.errors import InputError
from ode_model.parameters.loading import Source, load
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import Schema


def load_for(
    schema: Schema[Parameters], source: Source, overrides: Mapping[str, object] | None = None
) -> Parameters:
    """The checked parameters of the schema's model. Those of another model are refused."""
    if isinstance(source, Parameters) and source.schema.model != schema.model:
        raise InputError(
            f"These parameters are for the {source.schema.model} model. "
            f"Get ones for this model with adults.load('{schema.model}')."
        )
    return load(schema, source, overrides)
