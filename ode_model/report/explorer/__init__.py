"""The explorer: one web page in which the model runs, so that a slider changes the decision."""

import base64
import hashlib
import re
from collections.abc import Sequence
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

import jinja2

from ode_model.errors import InputError
from ode_model.files.atomic import write_text
from ode_model.inputs.loading import load
from ode_model.model.strategies import listed_strategies
from ode_model.parameters.loading import Source
from ode_model.report.explorer.sets import default_sets, page_data
from ode_model.solvers.point_values import out_of_reach
from ode_model.studies.evaluate import evaluate

__all__ = ["default_sets", "explore"]

_IMPORT = re.compile(r'^import [^;]*"\./([\w.]+)";\n', re.MULTILINE)


def explore(
    parameters: Source | Sequence[Source] = None, out: str | Path = "explorer.html"
) -> None:
    """Write a page that runs the model in a browser, offline, for people without Python.

    Args:
        parameters: A parameter set or a list of them, each a bundled name, a file or `Parameters`.
            The page opens at the first. By default, every bundled country and the paper's set.
        out: The `.html` file to write.
    """
    out = Path(out)
    if out.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{out}: the explorer's name must end in .html.")
    sources = default_sets() if parameters is None else parameters
    if isinstance(sources, str) or not isinstance(sources, Sequence):
        sources = [sources]
    if not sources:
        raise InputError("There is no parameter set to explore. Name at least one.")
    sets = [load(source) for source in sources]
    for each in sets:
        if not evaluate(each, {}, ["cost"], listed_strategies(each)[:1])["solved"].item():
            raise out_of_reach(each)
    joined: set[str] = set()
    engine, interface = _script(["worker.js"], joined), _script(["main.js"], joined)
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    page = environment.from_string(_text("page.html")).render(
        data=page_data(sets),
        style=_text("page.css"),
        engine=engine,
        interface=interface,
        hashes=" ".join(map(_permit, (engine, interface))),
        version=version("pedtb"),
    )
    write_text(out, page)


def _text(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def _script(modules: Sequence[str], joined: set[str]) -> str:
    """These modules after those that they import, as one script, leaving out any already `joined`.

    A page that is opened from a file may not load modules, and this needs no bundler.
    """
    parts = []
    for name in modules:
        if name not in joined:
            joined.add(name)
            source = _text(f"js/{name}")
            own = re.sub(r"^export ", "", _IMPORT.sub("", source), flags=re.MULTILINE)
            parts += [_script(_IMPORT.findall(source), joined), own]
    return "".join(parts)


def _permit(script: str) -> str:
    """How the page's security policy names a script, so that no other can run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
