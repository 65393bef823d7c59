"""Parameters back to YAML: the whole resolved set, or only what was changed."""

import io
import os
import textwrap
from collections.abc import Collection
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

from ode_model.errors import InputError
from ode_model.files.atomic import refuse_to_replace, write_text
from ode_model.files.numbers import unmistakable
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import FORMAT, Setting

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def resolved_yaml(parameters: Parameters) -> str:
    """A self-contained file that loads to the same values."""
    names = {*parameters.settings, *(estimate.name for estimate in parameters.estimates)}
    head = {"format": FORMAT, "model": parameters.schema.model}
    return yaml.dump(
        _tree(parameters, names, head),
        Dumper=_DUMPER,
        sort_keys=False,
        default_flow_style=None,
        allow_unicode=True,
        width=1000,
    )


def provenance(parameters: Parameters) -> dict[str, str]:
    """What a result records of where it came from."""
    return {
        "title": parameters.title,
        "parameters": resolved_yaml(parameters),
        "pedtb_version": _version(),
    }


@cache
def _version() -> str:
    return version("pedtb")


def save(
    parameters: Parameters, path: str | Path, comment: str = "", *, force: bool = False
) -> None:
    """Keep edited parameters: write a file that extends the one loaded and holds what was `set`.

    Args:
        parameters: The edited set.
        path: The YAML file to write.
        comment: Text for the top of the file.
        force: Whether to replace a file that exists.
    """
    path = Path(path)
    head = extending(parameters, path)
    refuse_to_replace(path, force)
    if "title" not in parameters.overridden:
        head["title"] = f"{parameters.title}: {path.stem}"
    lines = (part for line in comment.splitlines() for part in textwrap.wrap(line, 98) or [""])
    heading = "".join(f"# {line}".rstrip() + "\n" for line in lines)
    tree = _tree(parameters, _changed(parameters), head)
    write_text(path, heading + _commented(parameters, tree))


def extending(parameters: Parameters, path: Path) -> dict[str, Any]:
    """The first lines of a new file at `path` that extends the one loaded."""
    if path.resolve() in {file.resolve() for file in parameters.files}:
        raise InputError(f"{path} is a file that the new one would extend. Choose another name.")
    return {"format": FORMAT, "extends": _reference(parameters.origin, path.parent)}


def _changed(parameters: Parameters) -> list[str]:
    """The settings, estimates and unset keys that stand where the overrides were made."""
    names = []
    for name in parameters.overridden:
        if isinstance(parameters.schema.field(name), Setting):
            names.append(name)
        elif key := next((k for k in parameters.numbers if f"{name}.".startswith(f"{k}.")), None):
            touched = [estimate.stratum for estimate in parameters.select(name)]
            names += [e.name for e in parameters.numbers[key] if e.stratum in touched]
        elif parameters.schema.field(name):
            names.append(name)
    return names


def _reference(origin: str | Path, folder: Path) -> str:
    if isinstance(origin, str):
        return origin
    try:
        return Path(os.path.relpath(origin.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another Windows drive
        return origin.resolve().as_posix()


def _tree(parameters: Parameters, names: Collection[str], head: dict[str, Any]) -> dict[str, Any]:
    tree = dict(head)

    def put(key: str, value: object) -> None:
        *sections, last = key.split(".")
        branch = tree
        for section in sections:
            branch = branch.setdefault(section, {})
        branch[last] = value

    for key, node in parameters.settings.items():
        if key in names:
            # Reading cautions gives only their words, without the values that they depend on.
            value = [c.plain() for c in node.sequence()] if key == "cautions" else parameters[key]
            put(key, _unmistakable(value))
    for key, split in parameters.numbers.items():
        if strata := {e.stratum.label: _stated(e) for e in split if e.name in names}:
            put(key, strata.get("", strata))
    for name in names:
        if name not in parameters and parameters.schema.field(name):
            put(name, None)
    return tree


def _stated(estimate: Estimate) -> object:
    stated = _short(estimate.plain())
    if not (estimate.domain.currency or estimate.domain.is_count):
        return stated
    if isinstance(stated, dict):
        return {part: _unmistakable(value) for part, value in stated.items()}
    return _unmistakable(stated)


def _unmistakable(value: object) -> object:
    """Written as 12.345, a count or an amount would look like thousands when it is read."""
    if isinstance(value, float) and unmistakable(value) != str(value):
        return unmistakable(value)
    return value


def _short(value: object) -> object:
    if isinstance(value, dict):
        return {key: _short(entry) for key, entry in value.items()}
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _commented(parameters: Parameters, tree: dict[str, Any]) -> str:
    """The tree as YAML, with each number under a comment that names it, and an estimate a line."""
    from ruamel.yaml import YAML
    from ruamel.yaml.comments import CommentedMap

    def styled(value: object, path: tuple[str, ...], in_number: bool = False) -> object:
        if not isinstance(value, dict):
            return value
        entries = CommentedMap()
        for name, entry in value.items():
            key = ".".join((*path, str(name)))
            is_number = key in parameters.numbers
            entries[name] = styled(entry, (*path, str(name)), in_number or is_number)
            if is_number:
                label = " ".join(parameters.label(key).split())
                entries.yaml_set_comment_before_after_key(name, before=label, indent=2 * len(path))
        if in_number and value.keys() & {"value", "mean", "total"}:
            entries.fa.set_flow_style()
        return entries

    writer, stream = YAML(), io.StringIO()
    writer.width = 1000
    # ruamel keeps representers on the class, so a subclass spares its other users.
    writer.Representer = type("Representer", (writer.Representer,), {})
    # Left blank, as ruamel writes it, a value would read as forgotten.
    writer.representer.add_representer(
        type(None), lambda to, _: to.represent_scalar("tag:yaml.org,2002:null", "null")
    )
    writer.dump(styled(tree, ()), stream)
    return stream.getvalue()
