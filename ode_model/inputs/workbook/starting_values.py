"""Whether the bundled set that a plan's workbook starts from has changed since it was written."""

import json
from importlib.resources import files

from ode_model.errors import warn
from ode_model.inputs.workbook.sheets import PlanWorkbook
from ode_model.model.usage import keys_in_use
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.parameters import Parameters

# Settings that are only words, or that only other commands use.
_NOT_IN_A_PLAN = ("title", "notice", "cautions", "scenarios", "search", "strategies", "focus")


def starting_values(base: Parameters) -> dict[str, str]:
    """By name and as text, every number of a set, and each setting that a plan depends on."""
    settings = {
        key: json.dumps(base[key], ensure_ascii=False, default=list)
        for key in base.settings
        if key.partition(".")[0] not in _NOT_IN_A_PLAN and not key.endswith(".label")
    }
    return {estimate.name: _stated(estimate) for estimate in base.estimates} | settings


def warn_of_changed_values(book: PlanWorkbook, base: Parameters) -> None:
    if not book.record.bundled:  # then the workbook holds the whole set
        return
    then = book.record.values or _of_version_1_2(book.record.bundled)
    now, used = starting_values(base), keys_in_use(base)
    unused = {
        estimate.name
        for estimate in base.estimates
        if estimate.key not in used and not estimate.key.startswith(("published.", "economics."))
    }
    changes = [
        f"{name} was {then.get(name, 'not set')} and is {now.get(name, 'not set')}"
        for name in {**now, **then}
        if then.get(name) != now.get(name) and name not in unused
    ]
    if changes:
        warn(
            f"{book.path}: pedtb's values for {base.title} have changed since this workbook was "
            "written, so its results may move. The new values are used wherever you have typed "
            "none of your own. This is said until you update the workbook.\n- "
            + "\n- ".join(changes)
        )


def _stated(estimate: Estimate) -> str:
    """Such as `25 (mean, low 13.9, high 45)`."""
    spread = [
        part if part == "mean" else f"{part} {_short(content)}"
        for part, content in estimate.stated().items()
        if part not in ("value", "source")
    ]
    return f"{_short(estimate.value)} ({', '.join(spread)})" if spread else _short(estimate.value)


def _short(content: float | str) -> str:
    return content if isinstance(content, str) else f"{content:.10g}"


def _of_version_1_2(name: str) -> dict[str, str]:
    """That version's workbooks recorded only the set's name, so its values are kept here.

    The file has the commonest of each under `usual`, and for each set those that differ.
    """
    text = files("ode_model.inputs.workbook").joinpath("values_of_1_2.json").read_text("utf-8")
    released = json.loads(text)
    values = released["usual"] | released.get(name, {})
    return {key: value for key, value in values.items() if value is not None}
