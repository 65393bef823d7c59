"""The best strategy at each annual risk of infection. Usage: annual_risk.py OUT PARAMS"""

import sys

import ode_model
from ode_model.report.manuscript.charts import annual_risk

out, params = sys.argv[1:]
annual_risk(ode_model.load(params)).save(out)
