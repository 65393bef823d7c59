"""Fitting parameters to targets, by bounded least squares."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import least_squares
from scipy.stats import qmc

from ode_model.arrays import Array
from ode_model.errors import InputError, warn
from ode_model.inputs.loading import load
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.studies.calibration.prediction import POOR_FIT, predicted, residuals
from ode_model.studies.calibration.targets import Free, Target, read_calibration

STARTS = 3  # the best of 128 points spread over the bounds, in case of a local minimum
STEP = 1e-5  # for derivatives, as a share of the range between the bounds
AT_BOUND = 1e-3  # likewise


@dataclass(frozen=True)
class Calibration:
    parameters: Parameters  # with the fitted values; `save` writes them as an extension
    fitted: pd.DataFrame  # parameter, value, low_bound, high_bound, standard_error, note
    targets: pd.DataFrame  # target, value, fitted, ratio, residual (in standard deviations)


def calibrate(targets: str | Path, parameters: Source = None) -> Calibration:
    """Find the parameter values that make the model agree best with your own data.

    The fitted values have no interval. To keep their uncertainty, give the same file to `psa`.

    Args:
        targets: A calibration file: the parameters to fit, their bounds, and the targets.
        parameters: A parameter file, a bundled set's name, or what `load` returned.

    Returns:
        The `parameters` with the fitted values, a table of those values (`fitted`), and a table of
        each target beside the model's figure (`targets`).
    """
    parameters, path = load(parameters), Path(targets)
    free, aims = read_calibration(path, parameters)
    parameters = parameters.varying(each.name for each in free)
    low, high = np.array([(each.low, each.high) for each in free]).T

    def predict(positions: Array) -> Array:
        """Each target's value, at points given as shares of the way between the bounds."""
        values = np.clip(low + positions * (high - low), low, high)
        return predicted(parameters, dict(zip((f.name for f in free), values.T, strict=True)), aims)

    def misses(positions: Array) -> Array:
        return residuals(aims, predict(positions))

    def jacobian(position: Array) -> Array:
        steps = np.where(position < 0.5, STEP, -STEP)
        around = misses(np.vstack([position, position + np.diag(steps)]))
        return np.asarray(np.nan_to_num((around[:, 1:] - around[:, :1]) / steps))

    trials = qmc.Sobol(len(free), seed=0).random(128)
    errors = (misses(trials) ** 2).sum(axis=0)
    starts = [trials[i] for i in np.argsort(errors)[:STARTS] if np.isfinite(errors[i])]
    if not starts:
        raise InputError(
            f"{path}: the targets cannot be computed anywhere within these bounds (the household "
            "share is out of reach, or a group is empty). Change the bounds."
        )
    fits = [
        least_squares(lambda at: misses(at[None])[:, 0], start, jacobian, (0, 1), gtol=1e-12)
        for start in starts
    ]
    best = min(fits, key=lambda fit: fit.cost)
    if not best.success:
        warn("The fit did not converge. Narrow the bounds, or fit fewer parameters.")

    table = _describe_fit(free, best.x, best.jac)
    source = f"calibrated to {path.name}"
    calibrated = parameters.set(
        {
            name: {"value": value, "source": source}
            for name, value in table[["parameter", "value"]].values
        }
    )
    return Calibration(calibrated, table, _describe_targets(aims, predict(best.x[None])[:, 0]))


def _describe_fit(free: list[Free], position: Array, jacobian: Array) -> pd.DataFrame:
    # The small ridge turns a direction that the targets cannot see into a huge error, not a crash.
    _, strengths, directions = np.linalg.svd(np.vstack([jacobian, 1e-6 * np.eye(len(free))]))
    errors = np.sqrt(((directions / strengths[:, None]) ** 2).sum(axis=0))
    rows = []
    for each, share, error in zip(free, position, errors, strict=True):
        width, notes = each.high - each.low, []
        if min(share, 1 - share) < AT_BOUND:
            notes.append(f"at its {'lower' if share < 0.5 else 'upper'} bound")
            warn(f"{each.name} ended {notes[-1]}: the targets ask for a value beyond it.")
        # One standard error each way spans more than the bounds do.
        if error > 0.5:
            notes.append("not identifiable")
            warn(
                f"{each.name} is not identifiable: values across its bounds fit about as well. "
                "Add a target that depends on it, or fix it."
            )
        value = float(np.clip(float(f"{each.low + share * width:.6g}"), each.low, each.high))
        rows.append((each.name, value, each.low, each.high, error * width, "; ".join(notes)))
    columns = ["parameter", "value", "low_bound", "high_bound", "standard_error", "note"]
    return pd.DataFrame(rows, columns=columns)


def _describe_targets(targets: list[Target], fitted: Array) -> pd.DataFrame:
    rows = []
    for target, value in zip(targets, fitted, strict=True):
        residual = float(target.residual(value))
        if abs(residual) > POOR_FIT:
            warn(f"The fit misses '{target.label}' by {abs(residual):.1f} standard deviations.")
        rows.append((target.label, target.value, value, value / (target.value or np.nan), residual))
    return pd.DataFrame(rows, columns=["target", "value", "fitted", "ratio", "residual"])
