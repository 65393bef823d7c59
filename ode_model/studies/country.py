"""What users import about countries, under the path that the manual shows."""

from ode_model.inputs.country.derive import Country, country
from ode_model.inputs.country.download import download_country
from ode_model.inputs.country.profile import write_template
from ode_model.inputs.counts.counts import COUNTS, values_from_counts
from ode_model.inputs.fit import deaths_far_off, fit_table, with_counts
from ode_model.studies.countries import KINDS, costs_per_daly, countries

__all__ = [
    "COUNTS",
    "KINDS",
    "Country",
    "costs_per_daly",
    "countries",
    "country",
    "deaths_far_off",
    "download_country",
    "fit_table",
    "values_from_counts",
    "with_counts",
    "write_template",
]
