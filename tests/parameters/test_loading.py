import pickle

import numpy as np
import pytest

import ode_model
from ode_model import InputError, load
from ode_model.parameters.saving import resolved_yaml
from ode_model.parameters.values import Values

DETECTION = "disease.detection"


def test_a_file_gives_only_what_differs(write):
    write("shared/base.yaml", "extends: brough2023\ninfection: {annual_risk: 2%}\nvisit.cost: 10")
    mine = load(write("mine/a.yaml", "extends: ../shared/base.yaml\nvisit: {cost: $12}"))
    assert (mine["infection.annual_risk"], mine["visit.cost"], mine["coverage.routine"]) == (
        0.02,
        12,
        0.75,
    )
    assert mine.title == "a"


def test_a_later_parent_wins(write):
    write("cheap.yaml", "visit.cost: 1")
    assert load(write("a.yaml", "extends: [brough2023, cheap.yaml]"))["visit.cost"] == 1


def test_one_stratum_can_be_replaced_and_loses_its_interval(known, write):
    by_file = load(write("a.yaml", "extends: brough2023\ndisease: {detection: {age 0-4: 0.5}}"))
    for parameters in (known.set({f"{DETECTION}.age 0-4": "0.5"}), by_file):
        young, old = parameters.select(DETECTION)
        assert (young.value, young.uncertain, old.value, old.uncertain) == (0.5, False, 0.7, True)
        assert parameters.fixed == [f"{DETECTION}.age 0-4"]


def test_a_plain_number_sets_every_stratum(known):
    parameters = known.set({DETECTION: 0.5})
    assert Values(parameters)[DETECTION].tolist() == [0.5]
    assert parameters.fixed == [DETECTION]
    assert parameters.set({DETECTION: {"value": 0.5, "low": 0.4, "high": 0.6}}).fixed == []


def test_nested_and_combined_groups_mean_the_same(known):
    nested = {
        "hiv positive": 0.1,
        "hiv negative": {"bcg no": 0.2, "bcg yes": {"age 0-9": 0.3, "age 10+": 0.4}},
    }
    flat = {
        "HIV positive": 0.1,
        "bcg unvaccinated, hiv negative": 0.2,
        "ages 0–9, hiv negative, bcg yes": 0.3,
        "age 10-14, hiv negative, bcg yes": 0.4,
    }
    first, second = (Values(known.set({DETECTION: split}))[DETECTION] for split in (nested, flat))
    np.testing.assert_array_equal(first, second)
    assert first[[9, 10], ..., 0].tolist() == [[[0.3, 0.2], [0.1, 0.1]], [[0.4, 0.2], [0.1, 0.1]]]


def test_setting_leaves_the_original_alone(known):
    known.set({"visit.cost": 1})
    assert known["visit.cost"] == 29.4


@pytest.mark.parametrize("name", ["brough2023", "south_africa", "kenya", "uganda", "peru"])
def test_bundled_sets_state_every_source_and_survive_a_round_trip(name, write):
    parameters = load(name)
    assert all(estimate.source for estimate in parameters.estimates)
    for again in (
        load(write("a.yaml", resolved_yaml(parameters))),
        pickle.loads(pickle.dumps(parameters)),
    ):
        assert again.numbers == parameters.numbers
        assert all(again[key] == parameters[key] for key in parameters.settings)


def test_a_saved_file_extends_its_origin_from_another_folder(write, tmp_path):
    base = write("in/base.yaml", "extends: brough2023\nvisit.cost: 3")
    changed = load(base, {f"{DETECTION}.age 0-4": {"value": 0.5, "source": "a: b # c"}})
    ode_model.save(changed, tmp_path / "out/new.yaml", "Why.")
    assert load(tmp_path / "out/new.yaml").numbers == changed.numbers
    assert "visit" not in (tmp_path / "out/new.yaml").read_text()
    with pytest.raises(InputError, match="already exists"):
        ode_model.save(changed, tmp_path / "out/new.yaml")
    with pytest.raises(InputError, match="would extend"):
        ode_model.save(changed, base, force=True)


def test_a_file_over_a_megabyte_is_refused(write):
    with pytest.raises(InputError, match="limit of 1 MB"):
        load(write("a.yaml", "extends: brough2023\n#" + "x" * 1_000_000))


def test_deep_nesting_is_refused(write):
    with pytest.raises(InputError, match="40"):
        load(write("a.yaml", "a: " + "[" * 2000 + "]" * 2000))


def test_draws_are_checked(known):
    with pytest.raises(InputError, match="do not line up"):
        Values(known, {"visit.cost": [1, 2], "prevention.cost": [1, 2, 3]})
    with pytest.raises(InputError, match=r"coverage.routine: 1.5 is out of range"):
        Values(known, {"coverage.routine": [0.5, 1.5]})


def test_names_that_differ_in_case_are_different(known):
    parameters = known.set({"strategies.Contacts": {"routine_ages": 7}})
    assert parameters["strategies.Contacts.routine_ages"] == [7]
    assert not parameters["strategies.contacts.routine_ages"]


def with_scenarios(write, count):
    lines = (f"scenarios.s{i}: {{set: {{visit.cost: {i}}}}}\n" for i in range(count))
    return write("many.yaml", "extends: brough2023\nscenarios: null\n" + "".join(lines))


def test_scenarios_have_a_limit(write, monkeypatch):
    with pytest.raises(InputError, match=r"many\.yaml: has 1,001 scenarios.*limit is 1,000"):
        load(with_scenarios(write, 1001))
    monkeypatch.setattr("ode_model.parameters.parameters.MAX_SCENARIOS", 3)
    full = load(with_scenarios(write, 3))
    with pytest.raises(InputError, match="has 4 scenarios"):
        full.set({"scenarios.more": {"set": {"visit.cost": 1}}})


def test_each_further_scenario_adds_the_same_work(write, monkeypatch):
    settings_checked, checked = [], ode_model.Parameters.checked

    def counting(parameters):
        settings_checked[-1] += len(parameters.settings)
        return checked(parameters)

    monkeypatch.setattr(ode_model.Parameters, "checked", counting)
    for count in (10, 20, 30):
        settings_checked.append(0)
        load(with_scenarios(write, count))
    first, second = np.diff(settings_checked)
    assert first == second > 100
