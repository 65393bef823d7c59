import gc
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest
import xarray as xr

import ode_model
from ode_model import InputError, PedtbWarning, merge, psa, summarise
from ode_model.parameters.values import Values
from ode_model.studies.solving.results import parameters_of
from ode_model.studies.solving.runs import chunk_size

FEW_EXPOSED = {"infection.exposed_share": 0.003}


@pytest.fixture(scope="module")
def whole():
    return psa(draws=3000, seed=7, jobs=1)


def shards(folder, count=3, name="part", **options):
    paths = [folder / f"{name}-{i}.nc" for i in range(1, count + 1)]
    for i, path in enumerate(paths, 1):
        psa(**{"draws": 10, **options}, shard=f"{i}/{count}", out=path)
    return paths


def test_the_file_opens_with_plain_xarray_and_holds_its_own_recipe(pedtb):
    finished = pedtb("psa", "--draws", 50, "--seed", 4, "--set", "visit.cost=9", "--out", "a.nc")
    assert "plain number replaced their interval: visit.cost" in finished.out
    with xr.open_dataset("a.nc") as result:
        assert dict(result.sizes) == {"draw": 50, "strategy": 14}
        assert (result.attrs["format_version"], result.attrs["seed"]) == (1, 4)
        assert "visit.cost" not in result
        assert result["disease.detection.age 0-4"].dims == ("draw",)
        assert psa(parameters_of(result), 50, seed=4).equals(result)
        assert not psa(parameters_of(result), 50, seed=5).equals(result)


def test_jobs_and_shards_give_the_same_numbers(whole, tmp_path):
    assert psa(draws=3000, seed=7, jobs=3).identical(whole)
    assert merge(shards(tmp_path, 7, draws=3000, seed=7)[::-1]).identical(whole)
    assert merge(shards(tmp_path, 3, "single", draws=3)).identical(psa(draws=3))


def test_integration_in_spawned_processes(known):
    few = known.set({"compare": "routine_2"})
    spawned = psa(few, 3, solver="ivp", jobs=2)
    assert spawned.identical(psa(few, 3, solver="ivp", jobs=1))
    xr.testing.assert_allclose(spawned, psa(few, 3), rtol=1e-6)


def test_dask_gives_the_same_numbers_though_a_worker_is_lost():
    distributed = pytest.importorskip("distributed")
    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=2, silence_logs=50, **options) as cluster:
        killed = []

        def kill_one(done, total):
            if not killed:
                killed.append(done)
                psutil.Process(cluster.workers[0].pid).kill()

        result = psa(draws=12_000, scheduler=cluster.scheduler_address, progress=kill_one)
    assert killed[0] < 12_000
    assert result.identical(psa(draws=12_000))


def test_a_scheduler_that_does_not_answer(pedtb, monkeypatch):
    def time_out(*_, **__):
        raise OSError("timed out")

    monkeypatch.setattr(pytest.importorskip("distributed"), "Client", time_out)
    assert "no scheduler answers" in pedtb("psa", "--draws", 5, "--scheduler", "mock").error


def test_a_killed_job_resumes_to_the_same_result(tmp_path):
    out, draws = tmp_path / "a.nc", 20_000
    command = ["psa", "--draws", str(draws), "--jobs", "1", "--out", str(out)]
    job = subprocess.Popen([sys.executable, "-m", "ode_model", *command])
    while len(chunks := list(tmp_path.glob("a.nc.partial-*/*.npy"))) < 3 and job.poll() is None:
        time.sleep(0.005)
    job.kill()
    assert job.wait() != 0
    assert not out.exists()
    chunks[0].write_bytes(chunks[0].read_bytes()[:999])

    said, kept = [], len(list(tmp_path.glob("a.nc.partial-*/*.npy"))) - 1
    resumed = psa(draws=draws, out=out, notify=said.append)
    assert said[0].startswith(f"Reused {kept * chunk_size(14):,} of 20,000 draws")
    assert resumed.identical(psa(draws=draws))
    assert [path.name for path in tmp_path.iterdir()] == ["a.nc"]


def test_the_chunks_of_an_interrupted_job_are_not_used_by_another(tmp_path, caplog):
    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        psa(draws=1500, seed=1, out=tmp_path / "a.nc", progress=interrupt)
    assert psa(draws=1500, seed=2, out=tmp_path / "a.nc").identical(psa(draws=1500, seed=2))
    assert "left by a different job or code" in caplog.text


def test_a_result_is_replaced_by_another_jobs_only_with_force(pedtb, tmp_path):
    command = ("psa", "--draws", 5, "--out", "a.nc")
    first, saved = pedtb(*command), (tmp_path / "a.nc").read_bytes()
    again = pedtb(*command)
    assert again.out == first.out
    assert "Reused a.nc" in again.err
    assert "Reused" not in first.err
    assert "different job (different seeds)" in pedtb(*command, "--seed", 2).error
    assert (tmp_path / "a.nc").read_bytes() == saved
    assert pedtb(*command, "--seed", 2, "--force").status == 0
    assert ode_model.open_psa("a.nc").attrs["seed"] == 2


def test_merge_refuses_with_the_reason(pedtb, tmp_path, write):
    one, two, three = shards(tmp_path)
    data = three.read_bytes()
    spot = data.index(ode_model.open_psa(three)["cost"].values.tobytes()[:8])
    cases = {
        "missing: 2": [one, three],
        "2/3 is repeated": [one, two, two, three],
        "truncated": [one, two, write("short.nc", data[: len(data) // 2])],
        "damaged": [one, two, write("flipped.nc", data[:spot] + b"12345678" + data[spot + 8 :])],
        "different seeds": [one, two, shards(tmp_path, name="s", seed=2)[2]],
        "different parameters": [one, two, shards(tmp_path, name="p", parameters="peru")[2]],
        "different numbers of shards": [one, shards(tmp_path, 2, "n")[1]],
        "no such file": [one, "absent.nc"],
    }
    for reason, files in cases.items():
        assert reason in pedtb("merge", *files, "--out", "all.nc").error
    assert not (tmp_path / "all.nc").exists()
    assert "different job" in pedtb("merge", one, two, three, "--out", one).error
    merged = pedtb("merge", one, two, three, "--out", "all.nc", "--format", "csv")
    assert merged.out == pedtb("psa", "--draws", 10, "--format", "csv").out


def test_unsolved_draws_are_flagged_counted_and_left_out(known):
    with pytest.warns(PedtbWarning, match=r"\d+ of 100 draws could not be solved"):
        result = psa(known.set(FEW_EXPOSED), 100)
    solved, share = result["solved"].values, result["infection.household_share"].values
    assert result["cost"].isnull().values.tolist() == [[not flag] * 14 for flag in solved]
    assert share[~solved].min() > np.median(share)
    summary = summarise(result)
    assert summary.attrs["unsolved"] == (~solved).sum()
    np.testing.assert_allclose(summary["cost"][:, 0], np.nanmean(result["cost"], axis=0))


@pytest.mark.parametrize("block", [1, 12_000, 10**6])
def test_the_summary_against_plain_numpy(whole, block, monkeypatch):
    monkeypatch.setattr("ode_model.studies.psa.summary._BLOCK", block)
    summary = summarise(whole)
    added = whole["cost"].values - whole["cost"].values[:, :1]
    averted = whole["dalys"].values[:, :1] - whole["dalys"].values
    np.testing.assert_allclose(
        summary["added_cost"][:, 1:].T, np.percentile(added, [2.5, 97.5], axis=0)
    )
    contacts = summary.sel(strategy="contacts")
    assert contacts["comparator"] == "status_quo"
    ratios = np.sort(added[:, 1] / averted[:, 1])
    assert contacts["icer"].values == pytest.approx(
        [added[:, 1].mean() / averted[:, 1].mean(), ratios[74], ratios[2924]]
    )


def test_a_draw_with_no_gain_has_an_infinite_icer_not_a_negative_one():
    dims = ("draw", "strategy")
    result = xr.Dataset(
        {
            "cost": (dims, [[0, 10.0]] * 4),
            "dalys": (dims, [[5, 3], [5, 4], [5, 4], [5, 6.0]]),
            "solved": ("draw", [True] * 4),
        },
        {"strategy": ["a", "b"]},
    )
    assert ode_model.icer_interval(result, "b", "a").tolist() == [5, np.inf]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--draws", 0], "from 1 to 5,000,000"),
        (["--draws", 10**9], "from 1 to 5,000,000"),
        (["--jobs", 0], "jobs: 0"),
        (["--shard", "0/3", "--out", "a.nc"], "I from 1 to N"),
        (["--shard", "1/9", "--draws", 5, "--out", "a.nc"], "more shards"),
        (["--out", "a.csv"], "End the name in .nc"),
        (["--shard", "1/2"], "needs --out"),
    ],
)
def test_bad_arguments(pedtb, tmp_path, arguments, message):
    assert message in pedtb("psa", *arguments).error
    assert not list(tmp_path.iterdir())


def test_nothing_to_sample(known):
    with pytest.raises(InputError, match="nothing is uncertain"):
        psa(known.set({estimate.name: estimate.value for estimate in known.estimates}))


def test_draws_in_which_households_alone_exceed_the_incidence_are_kept_and_counted(pedtb):
    low = "infection.child_incidence={value: 40, low: 10, high: 160}"
    finished = pedtb("psa", "kenya", "--draws", 60, "--set", low, "--out", "a.nc")
    result = ode_model.open_psa("a.nc")
    incidence = 1e5 * result["cases"][:, 0] / result["population"][:, 0]
    above = (incidence > 1.0001 * result["infection.child_incidence"]).values
    assert 0 < above.sum() < 60
    assert result["households_exceed"].values.tolist() == above.tolist()
    assert result["solved"].all()
    assert f"In {above.sum()} of the draws, exposure at home alone" in finished.out


def test_a_chunk_leaves_nothing_for_the_collector():
    """Values caught in a cycle pile up, chunk after chunk: 2 GB for a country's 100,000 draws."""

    def alive():
        return sum(type(each) is Values for each in gc.get_objects())

    kenya = ode_model.load("kenya")
    psa(kenya, 2)
    gc.collect()
    gc.disable()
    try:
        before = alive()
        psa(kenya, 2)
        assert alive() == before
    finally:
        gc.enable()
