"""YAML as a tree of text that remembers its lines.

The document is composed but never constructed, so no tag can run code, and `NA`, `no` and `1`
stay text until whoever reads them asks for a number or a switch.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import yaml

from ode_model.errors import InputError, suggest
from ode_model.files.numbers import parse_number, unmistakable
from ode_model.files.text import MEGABYTE, decode, read_bytes

MAX_BYTES = MEGABYTE
MAX_ENTRIES = 50_000
MAX_DEPTH = 40

_PLAIN_TAGS = {"map", "seq", "str", "int", "float", "bool", "null", "timestamp", "value"}
_SWITCHES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


@dataclass(frozen=True)
class Node:
    """A value, with the place and the dotted key that an error about it should name."""

    content: str | list[Node] | dict[str, Node] | None
    place: str
    key: str = ""
    null: bool = False  # written out as `null`, which is meant, unlike a value left blank

    @classmethod
    def of(cls, value: object, place: str, key: str = "") -> Node:
        """The node for a Python value."""
        if isinstance(value, Mapping):
            entries = {str(k): cls.of(v, place, _join(key, str(k))) for k, v in value.items()}
            return cls(entries, place, key)
        if isinstance(value, list | tuple | range):
            return cls([cls.of(item, place, key) for item in value], place, key)
        if isinstance(value, float):
            return cls(unmistakable(value), place, key)
        return cls(None if value is None else str(value), place, key, null=value is None)

    def plain(self) -> Any:
        """The text, lists and mappings below this node, as `of` takes them."""
        if isinstance(self.content, dict):
            return {name: node.plain() for name, node in self.content.items()}
        if isinstance(self.content, list):
            return [node.plain() for node in self.content]
        return None if self.null else self.text()

    @property
    def where(self) -> str:
        """Its place and its key, as a message begins."""
        return ": ".join(filter(None, (self.place, self.key)))

    def error(self, problem: str) -> InputError:
        return InputError(": ".join(filter(None, (self.where, problem))))

    def text(self) -> str:
        if self.content is None:
            raise self.error("has no value. Give one, or delete the line.")
        if not isinstance(self.content, str):
            raise self.error("should be a single value, not a list or a set of keys.")
        return self.content.strip()

    def number(self) -> float:
        text = self.text()
        try:
            return parse_number(text)
        except ValueError as problem:
            raise self.error(str(problem)) from None

    def switch(self) -> bool:
        return _SWITCHES[self.choice(_SWITCHES)]

    def choice(self, options: Collection[str]) -> str:
        """The option that this node spells, in any case."""
        if (option := spelled(self.text(), options)) is None:
            raise self.error(f"'{self.text()}' is not known. {suggest(self.text(), options)}")
        return option

    def sequence(self) -> list[Node]:
        """The items of a list; a single value counts as a list of one."""
        return self.content if isinstance(self.content, list) else [self]

    def mapping(
        self, allowed: Collection[str] | None = None, required: Collection[str] = ()
    ) -> dict[str, Node]:
        """The entries below this node, under the spelling that `allowed` gives their keys."""
        if not isinstance(self.content, dict):
            keys = f" ({', '.join(allowed)})" if allowed else ""
            raise self.error(f"should hold keys{keys}, each indented and written 'key: value'.")
        entries = {}
        for typed, node in self.content.items():
            name = typed if allowed is None else spelled(typed, allowed)
            if name is None:
                raise node.error(f"unknown key. {suggest(typed, allowed or ())}")
            if name in entries:
                raise node.error("duplicate key. Keep one of the two.")
            entries[name] = node
        if missing := [name for name in required if name not in entries]:
            raise self.error(f"'{missing[0]}' is missing. Add it.")
        return entries


def spelled(typed: str, options: Collection[str]) -> str | None:
    """The option that `typed` is, apart from case."""
    if typed in options:
        return typed
    return next((option for option in options if option.casefold() == typed.casefold()), None)


def read_yaml(path: Path) -> Node:
    return _parse_file(decode(read_bytes(path, MAX_BYTES), path), str(path))


# Parsing is most of the time that loading takes, and many files extend the same few.
@lru_cache(maxsize=64)
def _parse_file(text: str, origin: str) -> Node:
    return parse_yaml(text, origin)


def parse_yaml(text: str, origin: str, key: str = "") -> Node:
    """The tree of a YAML text. With a `key`, the text is that key's value, typed on one line."""
    try:
        root = _compose_quickly(text)
    except (yaml.YAMLError, RecursionError, UnicodeError):
        root = _compose(text, origin)
    if root is None:
        return Node(None, origin, key)
    return _Converter(origin, numbered=not key).convert(root, key, depth=0)


def _compose_quickly(text: str) -> Any:
    """By libyaml, which is ten times as fast as ruamel but refuses a little of YAML 1.2."""
    if not yaml.__with_libyaml__:
        raise yaml.YAMLError

    # Python's composer, since deep nesting would overflow the stack of the one in C.
    class Loader(yaml.composer.Composer, yaml.CSafeLoader):
        def __init__(self, stream: str) -> None:
            yaml.CSafeLoader.__init__(self, stream)
            yaml.composer.Composer.__init__(self)

    return Loader(text).get_single_node()


def _compose(text: str, origin: str) -> Any:
    from ruamel.yaml import YAML
    from ruamel.yaml.composer import MaxDepthExceededError
    from ruamel.yaml.error import YAMLError

    reader = YAML(typ="safe", pure=True)
    reader.max_depth = MAX_DEPTH
    try:
        return reader.compose(text)
    except MaxDepthExceededError:
        raise InputError(f"{origin}: nested more than {MAX_DEPTH} deep. Flatten it.") from None
    except YAMLError as error:
        raise _syntax_error(error, text, origin) from None


def _syntax_error(error: Exception, text: str, origin: str) -> InputError:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return InputError(f"{origin}: holds a control character. Save it as plain text.")
    line = text.split("\n")[mark.line]
    fix = (
        "Indent with spaces, not tabs."
        if "\t" in line
        else "Check the indentation and brackets, and put text with ':' or '#' in quotes."
    )
    problem = getattr(error, "problem", "")
    return InputError(
        f"{origin}, line {mark.line + 1}: not valid YAML ({problem}): '{line.strip()[:80]}'. {fix}"
    )


def _join(key: str, name: str) -> str:
    return f"{key}.{name}" if key else name


@dataclass
class _Converter:
    """Turns a parser's graph into Nodes, counting as it goes because aliases multiply entries."""

    origin: str
    numbered: bool
    entries: int = 0

    def convert(self, raw: Any, key: str, depth: int, line: int | None = None) -> Node:
        line = raw.start_mark.line if line is None else line
        place = f"{self.origin}, line {line + 1}" if self.numbered else self.origin
        self.entries += 1
        if self.entries > MAX_ENTRIES or depth > MAX_DEPTH:
            raise InputError(
                f"{place}: expands to over {MAX_ENTRIES:,} entries or {MAX_DEPTH} levels. "
                "Remove the aliases (*name) that repeat each other, or flatten it."
            )
        tag = str(raw.tag).removeprefix("tag:yaml.org,2002:")
        if tag not in _PLAIN_TAGS:
            raise Node(None, place, key).error(f"the tag '{tag}' is not allowed. Remove it.")
        if raw.id == "sequence":
            return Node([self.convert(item, key, depth + 1) for item in raw.value], place, key)
        if raw.id == "scalar":
            if tag == "null":
                return Node(None, place, key, null=bool(raw.value))
            return Node(raw.value, place, key)
        entries: dict[str, Node] = {}
        for raw_name, value in _rejoin_commas(raw.value):
            if raw_name.id != "scalar":
                raise Node(None, place, key).error("a key must be plain text.")
            name = raw_name.value.strip()
            node = self.convert(value, _join(key, name), depth + 1, raw_name.start_mark.line)
            if name in entries:
                raise node.error(f"duplicate key, first given at {entries[name].place}. Keep one.")
            entries[name] = node
        return Node(entries, place, key)


def _rejoin_commas(pairs: list[tuple[Any, Any]]) -> Iterator[tuple[Any, Any]]:
    """Mend `{value: $2,068}`, which YAML reads as the value `$2` and a key `068` with no value."""
    held = None
    for name, value in pairs:
        if (
            held
            and held[1].id == "scalar"
            and value.value == ""
            and re.match(r"\d", str(name.value))
            and name.start_mark.index == held[1].end_mark.index + 1
        ):
            text = f"{held[1].value},{name.value}"
            held = held[0], yaml.ScalarNode(held[1].tag, text, held[1].start_mark, name.end_mark)
            continue
        if held:
            yield held
        held = name, value
    if held:
        yield held
