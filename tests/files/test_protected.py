"""No command writes over its own input or over a plan, and a file's link and permissions stay."""

import shutil
import stat
import zipfile
from pathlib import Path

import pytest

import ode_model
from ode_model import InputError
from ode_model.files import atomic
from ode_model.files.examples import EXAMPLES


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def plan(root, tmp_path):
    return shutil.copy(root / "tests/data/released/1.2/kenya.xlsx", tmp_path / "plan.xlsx")


@pytest.mark.parametrize(
    "command",
    [
        "report plan.xlsx --out plan.xlsx",
        "report nigeria --out plan.xlsx",
        "report nigeria --out link.html",
        "plan nigeria --out link.html --force",
        "country --template --out plan.xlsx --force",
        "init plan.xlsx --force",
        "optimise --out plan.xlsx --force",
        "psa --draws 2 --out link.nc --force",
    ],
)
def test_only_plan_updates_a_plan(pedtb, plan, tmp_path, command):
    for name in ("link.html", "link.nc"):
        (tmp_path / name).symlink_to(plan)
    before = contents(tmp_path)
    assert "is a plan's workbook, which only pedtb plan" in pedtb(*command.split()).error
    assert contents(tmp_path) == before


def test_nor_does_python_write_over_one(plan):
    with pytest.raises(InputError, match="is a plan's workbook"):
        ode_model.write_report(plan, plan)
    with pytest.raises(InputError, match="is a plan's workbook"):
        ode_model.save(ode_model.load(), plan, force=True)


@pytest.mark.parametrize(
    ("command", "what"),
    [
        ("calibrate --targets targets.yaml --out targets.yaml --force", "this command reads"),
        ("optimise mine.yaml --out base.yaml --force", "this command reads"),
        ("psa mine.yaml --draws 2 --out same.nc --force", "this command reads"),
        ("plan nigeria --regions table.xlsx --out ./table.xlsx --force", "the table of regions"),
        ("plan more.yaml --out plan.xlsx --force", "a file that more.yaml extends"),
        ("cea frontier.csv --plot frontier.png", "would replace frontier.csv"),
        ("merge a.nc b.nc --out a.nc --force", "one of the shards"),
    ],
)
def test_no_command_writes_over_its_input(pedtb, plan, write, tmp_path, command, what):
    write("base.yaml", "extends: brough2023")
    (tmp_path / "same.nc").hardlink_to(write("mine.yaml", "extends: base.yaml"))
    write("more.yaml", "extends: plan.xlsx")
    for name in ("table.xlsx", "a.nc", "b.nc"):
        write(name, "ours")
    if "frontier" in command:  # a figure's own data, which a new figure may otherwise replace
        assert pedtb("cea", EXAMPLES / "cea/draws.csv", "--plot", "frontier.png").status == 0
    if "calibrate" in command:
        shutil.copy(Path(__file__).parents[2] / "analyses/brough2023_targets.yaml", "targets.yaml")
    before = contents(tmp_path)
    assert what in pedtb(*command.split()).error
    assert contents(tmp_path) == before


def test_a_report_keeps_a_copy_of_a_workbook_that_is_not_one(pedtb, write, tmp_path):
    write("ours.xlsx", "our districts")
    command = ["report", "--draws", 4, "--set", "scenarios=null", "--out", "ours.xlsx"]
    assert "kept as ours-" in pedtb(*command).err
    assert "kept as" not in pedtb(*command).err
    assert [path.read_text() for path in tmp_path.glob("ours-*")] == ["our districts"]


def test_a_jobs_only_shard_may_be_merged_into_itself_and_shards_need_no_output(tmp_path):
    whole = ode_model.psa(draws=4, out=tmp_path / "a.nc")
    assert ode_model.merge([tmp_path / "a.nc"], tmp_path / "a.nc").equals(whole)
    for part in (1, 2):
        ode_model.psa(draws=4, shard=f"{part}/2", out=tmp_path / f"{part}.nc")
    assert ode_model.merge([tmp_path / "1.nc", tmp_path / "2.nc"]).equals(whole)


def test_what_one_command_read_the_next_may_replace(pedtb, write):
    assert pedtb("params", write("mine.yaml", "extends: brough2023")).status == 0
    assert pedtb("init", "mine.yaml", "--force").status == 0


def test_a_link_stays_a_link_and_a_private_file_private(write, tmp_path):
    (target := write("kept/a.txt", "old")).chmod(0o600)
    (link := tmp_path / "link.txt").symlink_to(target)
    with atomic.atomic(link, tmp_path / "scratch") as draft:
        assert draft.parent == target.parent
        draft.write_text("new")
    assert (link.is_symlink(), target.read_text()) == (True, "new")
    copy = atomic.replace_keeping_copy(link, b"newer")
    assert {stat.S_IMODE(each.stat().st_mode) for each in (target, copy)} == {0o600}


def test_copies_made_within_a_second_are_all_kept(write):
    path = write("a.txt", "0")
    copies = [atomic.replace_keeping_copy(path, str(n).encode()) for n in (1, 2, 3)]
    assert [each.read_text() for each in (*copies, path)] == ["0", "1", "2", "3"]


@pytest.mark.parametrize(("owner", "step"), [(shutil, "copyfile"), (Path, "replace")])
def test_if_the_copy_or_the_new_file_fails_nothing_changes(write, monkeypatch, owner, step):
    def fail(*_):
        raise OSError(28, "No space left on device")

    path = write("a.txt", "old")
    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(InputError, match="No space left"):
        atomic.replace_keeping_copy(path, b"new")
    assert contents(path.parent) == {"a.txt": b"old"}


@pytest.mark.parametrize("name", ["a.xls", "b.ods", "ods.xlsx", "xls.xlsx", "page.xls", "c.xlsb"])
@pytest.mark.parametrize("command", ["plan", "run", "cea", "plan nigeria --regions"])
def test_another_kind_of_spreadsheet_is_told_to_be_saved_as_xlsx(pedtb, write, command, name):
    path = write(name, b"\xd0\xcf\x11\xe0" if "xls." in name or name == "a.xls" else "\n<table>")
    if "ods" in name:
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    assert "Save it as .xlsx" in pedtb(*command.split(), name).error


def test_text_under_the_name_of_an_excel_file_is_read(pedtb, write):
    write("a.xls", "strategy\tcost\teffect\nA\t0\t0\nB\t10\t2")
    assert pedtb("cea", "a.xls", "--format", "csv").table["icer"][1] == 5
