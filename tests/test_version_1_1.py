"""What worked in version 1.1 still works. Its files, and the figures here, are that version's."""

import re
import warnings

import numpy as np
import pytest
import xarray as xr

import ode_model
from ode_model import InputError, PedtbWarning, economics

YOUNG, OLDER = "disease.detection.age 0-4", "disease.detection.age 5-14"
# Kenya's other values that have been fitted again since.
AS_FITTED = {
    "population.births": 1444800,
    "infection.hiv_ratio": 17.4,
    "infection.under_5_ratio": 1,
}
NO_3HP = {
    "regimens.3HP": None,
    "search.regimens": ["standard", "3HR"],
    "together.preventive_efficacy": None,
    "together.visit_costs": None,
}
NO_CLINICS = {
    f"strategies.{name}hiv_clinic": None for name in ("", "contacts_", "contacts_under_5_")
}


@pytest.fixture(scope="module")
def old(root):
    return root / "tests/data/released/1.1"


@pytest.fixture(scope="module")
def kenya():
    return ode_model.load("kenya", {"compare": ["contacts_under_5"]})


def with_warnings(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        result = function(*arguments, **options)
    return result, [str(each.message) for each in said if each.category is PedtbWarning]


def base_case(parameters):
    """Today's TB deaths, and the DALYs averted and the cost added by tracing under 5."""
    result = ode_model.run(parameters.set({"compare": ["contacts_under_5"]}), solver="exact")
    return [
        result["tb_deaths"].item(0),
        result["dalys_averted"].item(1),
        result["added_cost"].item(1),
    ]


def detection(parameters):
    return [(each.value, *each.limits) for each in parameters.select("disease.detection")]


def by_hand(draws, notified, at_incidence):
    share = draws["notification.with_tb"] * notified * at_incidence
    unreported = draws["notification.unreported_treated"]
    return unreported + (1 - unreported) * np.minimum(
        share / draws["infection.child_incidence"], 0.95
    )


@pytest.fixture(scope="module")
def sample(kenya):
    return ode_model.psa(kenya, 1000)


@pytest.fixture(scope="module")
def implied(sample):
    """Kenya's detection at each age: its value, and the 95% limits of the formula's draws."""
    return [
        pytest.approx(
            (value, *np.quantile(by_hand(sample, notified, 86.86), [0.025, 0.975])), abs=0.015
        )
        for value, notified in ((0.6143, 0.7398), (0.5741, 0.668))
    ]


@pytest.mark.parametrize("reading", ["annual", "Annual", None])
def test_annual_risks_switch_the_notifications_off(kenya, implied, reading):
    annual, said = with_warnings(kenya.set, {"disease.risks_are": reading})
    assert sum("risks_are is annual, so disease.notified is switched off" in s for s in said) == 1
    assert detection(annual) == implied
    then = annual.set({YOUNG: 0.74, OLDER: 0.668, **AS_FITTED})
    assert base_case(then) == pytest.approx([4392.96226994, 2531.01766369, 870527.686459], rel=1e-8)


def test_a_scenario_may_read_risks_as_annual_and_is_silent_until_it_is_run(kenya):
    trying = kenya.set({"scenarios": None, "scenarios.a": {"set": {"disease.risks_are": "annual"}}})
    result, _ = with_warnings(ode_model.structural, trying)
    annual, _ = with_warnings(kenya.set, {"disease.risks_are": "annual"})
    assert result["dalys_averted"].values[1, 1] == pytest.approx(base_case(annual)[1])


@pytest.mark.parametrize(
    ("edit", "group", "part", "given"),
    [
        ("disease.detection.low", slice(None), 1, 0.3),
        ("disease.detection.high", slice(None), 2, 0.8),
        (f"{YOUNG}.low", slice(1), 1, 0.3),
        (f"{OLDER}.high", slice(1, None), 2, 0.8),
    ],
)
def test_one_limit_of_detection_takes_the_other_from_the_notifications(
    kenya, implied, edit, group, part, given
):
    edited, said = with_warnings(kenya.set, {edit: given})
    expected = np.array([each.expected for each in implied])
    expected[group, part] = given
    assert np.array(detection(edited)) == pytest.approx(expected, abs=0.015)
    assert [each[0] for each in detection(edited)] == [0.6143, 0.5741]
    assert ["no interval of its own" in each for each in said] == [True, False]
    assert said[1].endswith("so disease.notified is switched off.")


def test_a_limit_that_suits_only_the_earlier_value_gets_that_value(kenya):
    edited, said = with_warnings(kenya.set, {"disease.detection.low": 0.65, **AS_FITTED})
    assert detection(edited) == [(0.74, 0.65, 0.95), (0.668, 0.65, 0.95)]
    assert "the notifications as they stand" in said[0]
    assert base_case(edited) == pytest.approx(
        [1922.20814148, 922.854991052, 868135.08755], rel=1e-8
    )
    with pytest.raises(InputError, match="outside its own interval"):
        kenya.set({"disease.detection.low": 0.8})


@pytest.mark.filterwarnings("ignore::ode_model.errors.PedtbWarning")
def test_a_detection_of_ones_own_is_given_no_interval(kenya, implied, tmp_path):
    own = kenya.set({YOUNG: 0.5})
    edited = own.set({f"{OLDER}.distribution": "uniform"})
    assert detection(edited) == [(0.5, 0.5, 0.5), implied[1]]
    with pytest.raises(InputError, match="only one end"):
        own.set({f"{YOUNG}.low": 0.3})
    ode_model.save(edited, tmp_path / "saved.yaml")
    assert ode_model.load(tmp_path / "saved.yaml").numbers == edited.numbers


@pytest.mark.parametrize(
    ("removed", "lacking", "left_out"),
    [
        (NO_3HP, "3HP", ["steps.short_regimen"]),
        (
            {**NO_CLINICS, "coverage.hiv_clinic": None},
            "coverage.hiv_clinic",
            ["steps.hiv_clinic", "search.clinic_months"],
        ),
        (
            {**NO_CLINICS, "algorithms.hiv_clinic": None},
            "algorithms.hiv_clinic",
            ["steps.hiv_clinic", "search.clinic_months"],
        ),
        (
            {
                "tests.xpert": None,
                "together.xpert_costs": None,
                "screening.passive_tests": "xray",
                **{
                    f"algorithms.{name}": {
                        "test": "xray",
                        "positive": "treat",
                        "negative": "nothing",
                    }
                    for name in (
                        *("contact", "contact_symptoms", "hiv_clinic", "routine"),
                        *("routine_igra", "routine_antigen", "routine_symptoms"),
                    )
                },
            },
            "tests.xpert",
            ["algorithms.sick_child", "steps.sick_under_5", "steps.sick_5_14", "search.sick_ages"],
        ),
    ],
)
def test_a_bundled_step_goes_with_what_it_needs(kenya, removed, lacking, left_out):
    pruned, said = with_warnings(kenya.set, removed)
    assert said == [
        f"kenya: has no {lacking}, so what needs it is left out: {', '.join(left_out)}."
    ]
    written_out = kenya.set(removed | dict.fromkeys(left_out))
    assert pruned.settings.keys() == written_out.settings.keys()


@pytest.mark.parametrize(
    ("removed", "written_out"),
    [("regimens.3HP", NO_3HP), ("coverage.hiv_clinic", NO_CLINICS)],
)
def test_one_line_removes_a_regimen_or_the_clinic(kenya, removed, written_out):
    short, said = with_warnings(kenya.set, {removed: None})
    long, _ = with_warnings(kenya.set, {removed: None, **written_out})
    assert len(said) == 1
    assert all(name in said[0] for name in written_out if name.startswith("strategies."))
    assert ode_model.ladder(short, draws=0).equals(ode_model.ladder(long, draws=0))
    strong = short.under("strong_prevention", quiet=True)
    assert (strong.names("regimens"), strong["regimens.6H.efficacy"]) == (
        short.names("regimens"),
        0.91,
    )
    assert short["search.regimens"] == [r for r in kenya["search.regimens"] if r not in removed]
    group = [n for n in kenya["together.preventive_efficacy"] if not n.startswith(removed)]
    assert short["together.preventive_efficacy"] == group


def test_a_command_says_once_that_a_step_is_left_out(pedtb, write):
    lines = "".join(f"{key}: {value or 'null'}\n" for key, value in NO_3HP.items())
    file = write("mine.yaml", f"extends: kenya\n{lines}")
    finished = pedtb("ladder", file, "--set", "visit.cost=4", "--draws", 0, "--format", "csv")
    assert finished.table["key"][0] == "hiv_clinic"
    assert finished.err.count("steps.short_regimen") == 1


@pytest.mark.filterwarnings("ignore::ode_model.errors.PedtbWarning")
def test_what_the_user_wrote_is_never_left_out(kenya):
    for own in ({"steps.short_regimen.label": "Mine"}, {"steps.mine.regimen": "3HP"}):
        with pytest.raises(InputError, match=r"'3HP' is not defined.*Or remove the step"):
            kenya.set(NO_3HP | own)
    searching = kenya.set({**NO_CLINICS, "coverage.hiv_clinic": None, "search.clinic_months": 6})
    with pytest.raises(InputError, match=r"search\.clinic_months needs coverage\.hiv_clinic"):
        ode_model.optimise(searching, draws=0)


def test_a_psa_has_each_draws_detection_even_if_version_1_2_saved_it(sample, root):
    np.testing.assert_allclose(sample[OLDER], by_hand(sample, 0.668, 86.86))
    folder = root / "tests/data/released/1.2"
    saved, zambia = ode_model.open_psa(folder / "zambia.nc"), ode_model.load(folder / "zambia.yaml")
    terms = zambia["disease.notified.age 0-4"], zambia["notification.at_incidence"]
    np.testing.assert_allclose(saved[YOUNG], by_hand(saved, *terms))


def test_detection_is_valued_for_what_it_comes_to(sample):
    # A choice that rests on detection alone, so that knowing it is worth the whole EVPI.
    found = by_hand(sample, 0.7398, 86.86)
    gain = xr.DataArray([0, 1], dims="strategy") * (found - found.mean())
    made = sample.assign(dalys=-gain.T, cost=0 * gain.T, solved=sample["draw"] > 0)
    groups = ["disease.detection", YOUNG, "child_incidence"]
    value, said = with_warnings(economics.evppi, made, 1, groups)
    *of_detection, of_incidence = (value["evppi"] / value["evpi"]).values[0]
    assert of_detection == pytest.approx([1, 1], abs=1e-3)
    assert 0.5 < of_incidence < 0.9
    assert list(value["members"]) == [f"{YOUNG}; {OLDER}", YOUNG, "infection.child_incidence"]
    assert "follows from infection.child_incidence, notification." in said[1]

    study, _ = with_warnings(economics.evsi, made, YOUNG, 1, 30)
    plain, _ = with_warnings(economics.evsi, made.assign(mine=found.drop_attrs()), "mine", 1, 30)
    assert study["evsi"].item() == pytest.approx(plain["evsi"].item())


def test_a_study_of_detection_must_name_an_age(sample):
    with pytest.raises(InputError, match=f"Choose from: {YOUNG}, {OLDER}"):
        economics.evsi(sample, "disease.detection", 612, 30)


def test_detection_follows_incidence_only_while_notifications_are_counted(kenya):
    drawn = ode_model.psa(kenya.set({"notification.at_incidence": None}), 4)
    assert (
        drawn[YOUNG].attrs["follows_from"]
        == "notification.unreported_treated, notification.with_tb"
    )


def test_a_detection_that_does_not_vary_has_no_draws(kenya):
    fixed = {"notification": {"with_tb": 0.7, "unreported_treated": 0.2, "at_incidence": None}}
    assert YOUNG not in ode_model.psa(kenya.set(fixed), 4)


def test_detection_is_no_source_of_uncertainty_unless_it_is_named(sample):
    assert not any("detection" in name for name in economics.evppi(sample, 612)["members"].values)
    assert "detection" not in economics.evppi(sample, 612, "disease")["members"].item()


@pytest.mark.parametrize(
    ("source", "psa", "icers"),
    [
        ("uganda.yaml", "uganda.nc", [1388.868162779, 1588.563495592, 11453.987379355]),
        ("kenya", "kenya.nc", [350.561837383, 1102.041244609, 3791.100159879]),
        ("edited.yaml", "edited.nc", [157.999703724]),
    ],
)
def test_a_saved_psa_gives_the_ladder_that_it_gave(old, source, psa, icers):
    source = old / source if source.endswith(".yaml") else source
    ladder, said = with_warnings(ode_model.ladder, source, psa=old / psa)
    assert list(ladder["icer"]) == pytest.approx(icers, rel=1e-8)
    assert sum("The draws are from pedtb 1.1" in each for each in said) == 1


def test_a_report_on_a_saved_psa_says_which_version_it_follows(pedtb, old, tmp_path):
    assert pedtb("report", old / "edited.yaml", "--psa", old / "edited.nc").status == 0
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "The draws are from pedtb 1.1" in page
    assert [round(float(icer)) for icer in re.findall(r'data-icer="(.*?)"', page)] == [158]


@pytest.mark.parametrize(
    ("source", "edit"),
    [
        ("nigeria", {}),
        ("kenya", {"tests.xpert.cost.high": 50}),
        ("kenya", {"population.births": 1445400}),
        ("kenya", {"disease.detection.low": 0.4}),
        ("kenya", {"notification.with_tb": 0.5}),
        ("kenya", {"compare": ["sick_under_5"]}),
        ("kenya", {"steps.mine": {"routine_ages": 7, "one_of": "routine"}}),
    ],
)
@pytest.mark.filterwarnings("ignore::ode_model.errors.PedtbWarning")
def test_a_saved_psa_of_other_values_is_still_refused(old, source, edit):
    with pytest.raises(InputError, match=r"kenya\.nc is of other parameters"):
        ode_model.ladder(ode_model.load(source, edit), psa=old / "kenya.nc")


@pytest.fixture
def recipes(root, write):
    """The files that the page on upgrading shows, by name."""
    page = (root / "docs/upgrading.md").read_text("utf-8")
    blocks = re.findall(r"```yaml\n# (\S+)\n(.*?)```", page, re.DOTALL)
    return {name: write(name, text) for name, text in blocks}


@pytest.mark.usefixtures("recipes")
def test_the_manuals_file_brings_back_the_comparison_and_its_draws(old, write):
    write("uganda.yaml", (old / "uganda.yaml").read_bytes())
    file = write("mine.yaml", "extends: [uganda.yaml, before.yaml]")
    saved = ode_model.open_psa(old / "uganda.nc")
    xr.testing.assert_allclose(ode_model.psa(file, draws=8, seed=5), saved, rtol=1e-9)
    tornado = ode_model.one_way(file)
    assert tornado.attrs["comparison"] == "Contacts under 5 against Status quo"
    assert tornado["icer"].values[0] == pytest.approx([7652.68767137, 2737.47434787, 1438.88979319])


def test_the_manuals_file_comes_close_to_a_bundled_country_as_it_was(recipes):
    deaths, averted, cost = base_case(ode_model.load(recipes["kenya_before.yaml"]))
    assert (deaths, cost / averted) == pytest.approx((1922.208, 940.706), rel=0.01)


def test_the_manuals_range_finds_the_thresholds_of_detection_as_they_were(pedtb, recipes):
    sweep = ("--parameter", "disease.detection", "--range", "44.5%:95%", "--format", "csv")
    found = pedtb("threshold", recipes["kenya_before.yaml"], *sweep).table
    assert list(found["value"]) == pytest.approx([0.8783, 0.9211], abs=0.002)


def test_a_run_gives_the_columns_that_countries_had(pedtb, old):
    names = "compare=[hiv_clinic, contacts_under_5, contacts]"
    options = ("--set", names, "--set", "steps=null", "--solver", "exact", "--format", "csv")
    finished = pedtb("run", old / "uganda.yaml", *options)
    assert finished.out.startswith("strategy,")  # with no byte-order mark
    rows = finished.table.set_index("strategy")[["added_cost", "dalys_averted"]]
    rows.loc["contacts"] -= rows.loc["contacts_under_5"]
    ratios = (rows["added_cost"] / rows["dalys_averted"])[1:]
    assert list(ratios) == pytest.approx([4408.256802, 2737.474348, 13898.385771], rel=1e-6)


@pytest.mark.filterwarnings("ignore::ode_model.errors.PedtbWarning")
def test_the_manuals_group_moves_detection_against_incidence(kenya, root):
    page = (root / "docs/upgrading.md").read_text("utf-8")
    ((key, names),) = re.findall(r"`(together\.\w+): (.*?)`", page)
    drawn = ode_model.psa(kenya.set({"disease.detection.low": 0.4, key: names}), 6)
    assert (np.diff(drawn.sortby("infection.child_incidence")[YOUNG]) < 0).all()
