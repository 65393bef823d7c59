"""Screening algorithms: decision trees of tests, and what they do to a child in each state."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np

from ode_model.arrays import Array, as_array
from ode_model.errors import InputError, suggest
from ode_model.files.yaml import Node, spelled
from ode_model.model.states import State
from ode_model.parameters.strata import EVERY_CHILD, SHAPE, describe
from ode_model.parameters.values import Values

TREAT, PREVENT, NOTHING = DECISIONS = ("treat", "prevent", "nothing")
_BRANCH = ("test", "positive", "negative")
MAX_NAMED = 50  # how often one algorithm may pass children to another, directly or not

Tree = str | dict[str, Any]


def read_tree(
    node: Node, known_tests: Collection[str] | None = None, algorithms: Collection[str] = ()
) -> Tree:
    """A decision, or the name of another algorithm; tests, with a tree for each result; or groups
    of children, with a tree for each.

    Several tests are positive if any is. Names are checked only if `known_tests` are given.
    """
    if not isinstance(node.content, dict):
        name = spelled(node.text(), DECISIONS) or node.text()
        if known_tests is not None and name not in (known := [*DECISIONS, *algorithms]):
            raise node.error(f"'{name}' is not known. {suggest(name, known)}")
        return name
    if node.content and not any(spelled(key, _BRANCH) for key in node.content):
        return _read_groups(node, known_tests, algorithms)
    branch = node.mapping(_BRANCH, required=_BRANCH)
    tests = [item.text() for item in branch["test"].sequence()]
    if not tests:
        raise branch["test"].error("names no test. Name at least one.")
    for test in tests:
        if known_tests is not None and test not in known_tests:
            raise branch["test"].error(f"unknown test '{test}'. {suggest(test, known_tests)}")
    return {
        "test": tests,
        "positive": read_tree(branch["positive"], known_tests, algorithms),
        "negative": read_tree(branch["negative"], known_tests, algorithms),
    }


def _read_groups(
    node: Node, known_tests: Collection[str] | None, algorithms: Collection[str]
) -> Tree:
    branches, times_covered = {}, np.zeros(EVERY_CHILD.mask.shape)
    for label, branch in node.mapping().items():
        try:
            group = EVERY_CHILD.narrowed(label)
        except ValueError as problem:
            raise branch.error(f"{problem} For a test, write {', '.join(_BRANCH)}.") from None
        branches[group.label or label] = read_tree(branch, known_tests, algorithms)
        times_covered += group.mask
    for wrong, fault in ((times_covered > 1, "overlap"), (times_covered == 0, "leave a gap")):
        if wrong.any():
            raise node.error(
                f"the groups {fault} at {describe(wrong) or 'every age'}. "
                "Put each child in exactly one, with 'nothing' if nothing is done."
            )
    return branches


def whole_tree(name: str, setting: Callable[[str], Tree]) -> Tree:
    """An algorithm, with every other that it names written out. `setting` looks up a key."""
    return _written_out(setting(f"algorithms.{name}"), (name,), setting, count(1))


# Not a closure: one that calls itself would keep a whole sample's values until the next collection.
def _written_out(
    tree: Tree, path: tuple[str, ...], setting: Callable[[str], Tree], named: Iterator[int]
) -> Tree:
    if isinstance(tree, dict):
        return {
            k: v if k == "test" else _written_out(v, path, setting, named) for k, v in tree.items()
        }
    if tree in DECISIONS:
        return tree
    if tree in path:
        raise InputError(
            f"goes round in a circle: {' -> '.join((*path, tree))}. "
            "Write out one of these branches, in place of its name."
        )
    if next(named) > MAX_NAMED:
        raise InputError(f"leads to other algorithms over {MAX_NAMED} times. Simplify it.")
    return _written_out(setting(f"algorithms.{tree}"), (*path, tree), setting, named)


def ages_that_differ(first: str, second: str, setting: Callable[[str], Tree]) -> list[int]:
    """The ages at which two algorithms do different things to some child."""
    one, other = whole_tree(first, setting), whole_tree(second, setting)
    return sorted({c[0] for c in np.ndindex(SHAPE) if _path_of(one, c) != _path_of(other, c)})


def _path_of(tree: Tree, child: tuple[int, ...]) -> Tree:
    """The part of a whole tree that a child of one age, HIV status and BCG status can reach."""
    if isinstance(tree, str):
        return tree
    if "test" in tree:
        return {k: sorted(v) if k == "test" else _path_of(v, child) for k, v in tree.items()}
    return _path_of(next(v for k, v in tree.items() if EVERY_CHILD.narrowed(k).mask[child]), child)


def tests_in(tree: Tree) -> list[str]:
    if isinstance(tree, str):
        return []
    later = (test for key, branch in tree.items() if key != "test" for test in tests_in(branch))
    return list(dict.fromkeys([*tree.get("test", ()), *later]))


def decisions_in(tree: Tree) -> set[str]:
    if isinstance(tree, str):
        return {tree}
    return {each for key, branch in tree.items() if key != "test" for each in decisions_in(branch)}


@dataclass(frozen=True)
class Screen:
    """What one pass through an algorithm does to a child, on average."""

    chance: dict[str, Array | float]  # of each decision
    tests: dict[str, Array | float]  # how many of each are done
    rounds: dict[int, Array | float]  # the chance of having a first round of tests (0), a second...


def screen(tree: Tree, state: State, values: Values) -> Screen:
    """Tests are independent given the state, and cannot tell one kind of infection from another."""
    alike = repr(tree), state.infected, state.has_disease
    return values.remembered(alike, lambda: _screen(tree, state, values))


def _screen(tree: Tree, state: State, values: Values) -> Screen:
    result = Screen(dict.fromkeys(DECISIONS, 0.0), defaultdict(float), defaultdict(float))
    _follow(tree, 1.0, state, values, result)
    return result


def _follow(
    tree: Tree, reach: Array | float, state: State, values: Values, result: Screen, depth: int = 0
) -> None:
    """Add what happens to the share of children who reach this point of the tree."""
    if isinstance(tree, str):
        result.chance[tree] = result.chance[tree] + reach
    elif "test" in tree:
        result.rounds[depth] = result.rounds[depth] + reach
        all_negative = np.ones(1)
        for test in tree["test"]:
            result.tests[test] = result.tests[test] + reach
            all_negative = all_negative * _chance_negative(test, state, values)
        _follow(tree["positive"], reach * (1 - all_negative), state, values, result, depth + 1)
        _follow(tree["negative"], reach * all_negative, state, values, result, depth + 1)
    else:
        for group, branch in tree.items():
            _follow(branch, reach * EVERY_CHILD.narrowed(group).mask, state, values, result, depth)


def _chance_negative(test: str, state: State, values: Values) -> Array:
    if values.setting(f"tests.{test}.detects") == "infection":
        present = state.infected
    else:
        present = state.has_disease
    sensitivity, specificity, read = (
        values[f"tests.{test}.{key}"] for key in ("sensitivity", "specificity", "read_share")
    )
    # A test that is never read has been paid for, and counts as negative.
    return as_array(1 - read * (sensitivity if present else 1 - specificity))
