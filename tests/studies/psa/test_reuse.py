import pytest

import ode_model
from ode_model.studies.ladder.ladder import climb
from ode_model.studies.solving.reuse import reused


@pytest.fixture(scope="module")
def few(known):
    return known.set({"compare": ["contacts", "routine_2"]})


@pytest.fixture(scope="module")
def sample(few):
    return ode_model.psa(few, 30, seed=7)


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        ({"infection.annual_risk": "3%"}, "differ in infection.annual_risk"),
        ({"prevention.effectiveness.high": "90%"}, "differ in prevention.effectiveness"),
        ({"compare": ["contacts", "routine_3"]}, "differ in the strategies compared"),
        ({"together.two": ["tests.tst.cost", "visit.cost"]}, "drawn together"),
        ({"prevention.offered": False}, "other (parameters|settings)"),
    ],
)
def test_a_psa_of_other_parameters_is_refused(sample, few, edit, said):
    if "prevention.effectiveness.high" in edit:
        (old,) = few.select("prevention.effectiveness")
        edit = {old.name: {"value": old.value, "low": old.low, "high": 0.9}}
    with pytest.raises(ode_model.InputError, match=said):
        reused(sample, few.set(edit), None, None)


def test_a_psa_from_other_code_or_another_job_is_refused(sample, few):
    with pytest.raises(ode_model.InputError, match="do not come out the same"):
        reused(sample.assign(dalys=1.0001 * sample["dalys"]), few, None, None)
    with pytest.raises(ode_model.InputError, match="pedtb merge"):
        reused(ode_model.psa(few, 4, shard="1/2"), few, None, None)
    with pytest.raises(ode_model.InputError, match="made with `draws=30`"):
        reused(sample, few, 500, None)


@pytest.mark.parametrize(
    ("asked", "said"), [({"draws": 10_000}, "draws.30"), ({"seed": 1}, "seed.7")]
)
def test_a_size_or_seed_that_is_asked_for_is_never_passed_over(sample, few, asked, said):
    with pytest.raises(ode_model.InputError, match=f"made with .*{said}"):
        ode_model.ladder(few, psa=sample, **asked)


def test_words_and_thresholds_may_change(sample, few):
    edit = {"economics.gdp_per_capita": 100, "strategies.contacts.label": "Tracing"}
    ladder = climb(few.set(edit), 30, 7, sample)
    result = ladder.sample.psa(ladder.strategies)
    assert (result.attrs["thresholds"][0], result["label"].item(1)) == (100, "Tracing")
    assert (result["cost"].values == sample["cost"].values).all()


def test_a_report_from_a_saved_psa_is_the_report_from_a_new_one(pedtb, tmp_path):
    few = ("--set", "compare=routine_2")
    pedtb("psa", *few, "--draws", 40, "--seed", 3, "--out", "p.nc")
    assert "from the draws in p.nc" in pedtb("report", *few, "--psa", "p.nc").err
    pedtb("report", *few, "--draws", 40, "--seed", 3, "--out", "new.html")
    assert (tmp_path / "report.html").read_bytes() == (tmp_path / "new.html").read_bytes()
    assert "p.nc is of other parameters" in pedtb("report", "--psa", "p.nc").error
