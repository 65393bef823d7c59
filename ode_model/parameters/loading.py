"""Finding a parameter file and following its `extends`."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from ode_model.errors import InputError, warn
from ode_model.files.other_spreadsheets import OTHER_SUFFIXES
from ode_model.files.yaml import Node, parse_yaml, read_yaml
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import FORMAT, Schema
from ode_model.parameters.sets import BUNDLED, locate

MAX_FILES = 50

Source = Parameters | str | Path | None
# Reads a plan's workbook. It is handed in, because that takes a run of the model.
Workbooks = Callable[[Path], Parameters] | None


def load(
    schema: Schema[Parameters],
    source: Source = None,
    overrides: Mapping[str, object] | None = None,
    workbooks: Workbooks = None,
) -> Parameters:
    """The parameters in a file or a bundled set; by default, the model's default set."""
    if not isinstance(source, Parameters):
        source = schema.default_set if source is None else source
        origin, path = locate(str(source), Path(), schema.default_set)
        source = _apply_file(Parameters(schema, origin), path, (), workbooks).checked()
        # The bundled scenarios are tested, and one that an edit has spoilt is only left out.
        source.check_scenarios(lambda _, node: not node.place.startswith(str(BUNDLED)))
    return source.set(overrides) if overrides else source


def load_text(schema: Schema[Parameters], text: str, origin: str) -> Parameters:
    """The parameters in the text of a resolved file, such as a result carries."""
    return _apply(Parameters(schema, origin), parse_yaml(text, origin), Path(), (), None).checked()


def is_workbook(origin: str | Path) -> bool:
    return Path(origin).suffix.lower() == ".xlsx"


def check_format(node: Node) -> None:
    if node.number() != FORMAT:
        raise node.error(
            f"this version of pedtb reads format {FORMAT}, not {node.text()}. "
            "Upgrade pedtb, or correct the line."
        )


def _apply_file(
    parameters: Parameters, path: Path, chain: tuple[Path, ...], workbooks: Workbooks
) -> Parameters:
    if path.suffix.lower() in OTHER_SUFFIXES:
        raise InputError(f"{path}: pedtb reads a plan only as an Excel workbook. Save it as .xlsx.")
    if is_workbook(path):
        if not workbooks:
            raise InputError(f"{path}: a workbook cannot be used here. Give a YAML file.")
        if parameters.numbers or parameters.settings:
            raise InputError(f"{path}: a workbook is a whole set, so it must be extended first.")
        whole = workbooks(path)
        return replace(whole, origin=parameters.origin, files=(*parameters.files, *whole.files))
    parameters = replace(parameters, files=(*parameters.files, path))
    return _apply(parameters, read_yaml(path), path.parent, (*chain, path.resolve()), workbooks)


def _apply(
    parameters: Parameters, root: Node, folder: Path, chain: tuple[Path, ...], workbooks: Workbooks
) -> Parameters:
    schema = parameters.schema
    if root.content is None:
        raise root.error(f"is empty. Begin it with the line 'extends: {schema.default_set}'.")
    entries = root.mapping()
    head = {
        key.casefold(): entries.pop(key)
        for key in list(entries)
        if key.casefold() in ("format", "model", "extends")
    }
    if "format" in head:
        check_format(head["format"])
    if "model" in head and head["model"].text() != schema.model:
        raise head["model"].error(
            f"this file is for the {head['model'].text()} model, not the {schema.model} one. "
            f"Use a set such as {schema.default_set}."
        )
    for order, parent in enumerate(head["extends"].sequence() if "extends" in head else ()):
        name = parent.text()
        try:
            _, path = locate(name, folder, schema.default_set)
        except InputError as problem:
            raise parent.error(str(problem)) from None
        if path.resolve() in chain:
            circle = " -> ".join(link.name for link in (*chain, path))
            raise parent.error(f"circular: {circle}. Remove one of these 'extends' lines.")
        # Applied again, a shared ancestor would undo the files between.
        if path.resolve() in {file.resolve() for file in parameters.files}:
            if order and len(chain) == 1:
                warn(f"{parent.place}: {name} is skipped: a file before it already extends it.")
            continue
        if len(parameters.files) >= MAX_FILES:
            raise parent.error(f"leads through more than {MAX_FILES} files. Merge some.")
        parameters = _apply_file(parameters, path, chain, workbooks)
    # A title or a notice describes one file, so it is not inherited.
    settings = {k: node for k, node in parameters.settings.items() if k not in ("title", "notice")}
    # Text with no file is a result's own record, and was remarked on when first read.
    return replace(parameters, settings=settings).layered(entries, quiet=not chain)
