"""`--download`, against a server on this machine that answers as WHO and the World Bank do."""

import codecs
import csv
import json
import math
import shutil
import socket
import ssl
import struct
import subprocess
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest

import ode_model
from ode_model.inputs.country import download, web, world_bank

DATASETS = {
    "estimates_age_sex": "TB_burden_age_sex_example.csv",
    "notifications": "TB_notifications_example.csv",
    "ltbi_estimates": "LTBI_estimates_example.csv",
}
# Made up, in the World Bank's units: deaths per 1,000, and coverage in per cent.
INDICATORS = {
    "SP.POP.0004.FE": 3_400_000,
    "SP.POP.0004.MA": 3_600_000,
    "SP.POP.0014.TO": 20_000_000,
    "SP.DYN.IMRT.IN": 30,
    "SH.DYN.MORT": 42,
    "SH.DYN.0509": 5,
    "SH.DYN.1014": 4,
    "SP.DYN.LE00.IN": 63.646,
    "SH.IMM.IBCG": 90,
    "SH.HIV.0014": 75_000,
    "NY.GDP.PCAP.CD": 1952.3,
}
PAGE = b"<!DOCTYPE html>\n<html><body>Down for maintenance</body></html>"
REFUSAL = [{"message": [{"id": "120", "key": "Invalid value", "value": "It is not valid"}]}]
COMMAND = ("country", "Kenya", "--download", "--cache", "cache", "--force")


class Services(ThreadingHTTPServer):
    """`faults` maps a dataset or an indicator to a function that answers in its place."""

    def __init__(self, examples):
        super().__init__(("127.0.0.1", 0), Handler)
        self.examples, self.faults, self.asked, self.per_page = examples, {}, [], 50
        self.values = {code: {2023: value, 2021: value / 2} for code, value in INDICATORS.items()}
        self.finished = threading.Event()

    def dataset(self, name):
        text = (self.examples / DATASETS[name]).read_text()
        return (text + text.splitlines()[1].replace("Kenya,KEN", "Zimbabwe,ZWE") + "\n").encode()

    def indicator(self, code, query):
        first, last = map(int, query["date"].split(":"))
        years, page = range(last, first - 1, -1), int(query["page"])
        entries = [{"date": str(year), "value": self.values[code].get(year)} for year in years]
        paging = {"page": page, "pages": math.ceil(len(years) / self.per_page)}
        return json.dumps([paging, entries[(page - 1) * self.per_page :][: self.per_page]]).encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, url = self.server, urlsplit(self.path)
        query = dict(parse_qsl(url.query))
        name = query.get("ds") or url.path.removeprefix("/v2/country/KEN/indicator/")
        server.asked.append(name)
        if name in DATASETS:
            body = server.dataset(name)
        else:
            body = server.indicator(name, query) if query["format"] == "json" else b"<xml/>"
        server.faults.get(name, Handler.answer)(self, body)

    def answer(self, body, status=200, length=None):
        self.send_response(status)
        if length:
            self.send_header("Content-Length", length)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def services(root, monkeypatch, tmp_path):
    server = Services(root / "examples/country/who")
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    address = f"http://127.0.0.1:{server.server_port}"
    monkeypatch.setattr(download, "WHO_SERVER", f"{address}/generateCSV.asp")
    monkeypatch.setattr(world_bank, "API", f"{address}/v2")
    monkeypatch.setattr(web, "RETRY_DELAYS", [0] * len(web.RETRY_DELAYS))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: tmp_path / "default")
    yield server
    server.finished.set()
    server.shutdown()
    server.server_close()


def profile(tmp_path):
    with download.download_country("KEN", cache=tmp_path).profile.open(
        encoding="utf-8-sig"
    ) as file:
        return next(csv.DictReader(file))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_download_makes_the_file_and_a_cache_that_makes_it_again(pedtb, services, tmp_path):
    finished = pedtb("country", "Kenya", "--download")
    cache = tmp_path / "default"
    assert f"--who {cache / 'who'} --profile {cache / 'KEN.csv'}" in finished.err
    parameters = ode_model.load("KEN.yaml")
    assert parameters["infection.child_incidence"] == 90  # 18,000 in 20 million
    assert parameters["population.life_expectancy"] == 63.65
    (gdp,) = parameters.select("economics.gdp_per_capita")
    assert (gdp.value, gdp.source) == (1952.3, "World Bank (NY.GDP.PCAP.CD), 2023")

    services.asked.clear()
    offline = ("--who", cache / "who", "--profile", cache / "KEN.csv", "--out", "again.yaml")
    assert pedtb("country", "KEN", *offline).status == 0
    assert (tmp_path / "again.yaml").read_text() == (tmp_path / "KEN.yaml").read_text()
    assert not services.asked


def test_units_are_converted(tmp_path):
    row = profile(tmp_path)
    assert (row["population_0_4"], row["population_5_14"]) == ("7000000", "13000000")
    assert float(row["bcg_coverage"]) == 0.9
    # Rates that are held over each age group give back the published chances of dying.
    rate = {ages: float(row[f"death_rate_{ages}"]) for ages in ("0", "1_4", "5_9", "10_14")}
    hazards = (rate["0"], rate["0"] + 4 * rate["1_4"], 5 * rate["5_9"], 5 * rate["10_14"])
    assert [1000 * (1 - math.exp(-h)) for h in hazards] == pytest.approx([30, 42, 5, 4], rel=1e-5)


@pytest.mark.parametrize("per_page", [50, 2])
def test_a_null_gives_way_to_an_earlier_year_on_any_page(services, tmp_path, per_page):
    services.per_page = per_page
    del services.values["NY.GDP.PCAP.CD"][2023], services.values["SP.POP.0004.FE"][2023]
    row = profile(tmp_path)
    assert float(row["gdp_per_capita"]) == 976.15
    assert row["gdp_per_capita_source"].endswith("2021")
    assert row["population_0_4"] == "3500000"  # girls and boys of the same year


def test_an_optional_figure_that_is_absent_gets_its_caution(pedtb, services):
    services.values["SH.HIV.0014"] = {}
    nothing = json.dumps([{"page": 0, "pages": 0, "total": 0}, None]).encode()
    services.faults["SH.IMM.IBCG"] = lambda handler, _: handler.answer(nothing)
    finished = pedtb(*COMMAND)
    assert finished.status == 0
    assert "no children_with_hiv" in finished.err
    assert "no bcg_coverage" in finished.err


def sending(change, **options):
    return lambda handler, body: handler.answer(change(body), **options)


@pytest.mark.parametrize("name", ["notifications", "SH.DYN.MORT"])
def test_a_bad_gateway_is_tried_again(services, tmp_path, name):
    expected, statuses = profile(tmp_path), [502, 502, 502, 200]
    services.faults[name] = lambda handler, body: handler.answer(body, statuses.pop(0))
    assert profile(tmp_path) == expected
    assert not statuses


def silent(handler, _):
    handler.server.finished.wait(9)


def stalling(handler, body):
    handler.answer(body[:-9], length=len(body))
    silent(handler, body)


def resetting(handler, body):
    handler.answer(body[:-9])
    # Closing without lingering sends a reset in place of an orderly end.
    handler.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    handler.connection.close()


INTERRUPTIONS = {
    "silent before the reply": silent,
    "silent within the body": stalling,
    "dropped before the reply": lambda *_: None,
    "dropped before the body": sending(lambda _: b""),
    "dropped short of its length": lambda h, body: h.answer(body[:-9], length=len(body)),
    "dropped with no length stated": sending(lambda body: body[:-9]),
    "reset within the body": resetting,
}


@pytest.mark.parametrize("name", ["ltbi_estimates", "SH.DYN.MORT"])
@pytest.mark.parametrize("interruption", INTERRUPTIONS)
def test_an_interrupted_reply_is_fetched_again(services, monkeypatch, tmp_path, name, interruption):
    def once(handler, body):
        del services.faults[name]
        INTERRUPTIONS[interruption](handler, body)

    download.download_country("KEN", cache=tmp_path)
    expected, services.faults[name] = contents(tmp_path), once
    monkeypatch.setattr(web, "READ_TIMEOUT", 0.3)
    download.download_country("KEN", cache=tmp_path)
    assert contents(tmp_path) == expected
    assert not services.faults


def secure_attempts(services, monkeypatch, greet, words):
    """How often an https address is tried, if `greet` is all that the server does."""
    attempts = []

    def serve(connection, _):
        attempts.append(connection)
        greet(connection)

    monkeypatch.setattr(services, "finish_request", serve)
    with pytest.raises(web.DownloadError, match=words):
        web.fetch(f"https://127.0.0.1:{services.server_port}", {}, bytes)
    return len(attempts)


def test_a_drop_while_securing_is_tried_again_and_not_blamed_on_a_certificate(
    services, monkeypatch
):
    assert secure_attempts(services, monkeypatch, lambda c: c.recv(9999), "cannot be reached") == 4


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl")
def test_an_unknown_certificate_is_not_tried_again(services, monkeypatch, tmp_path):
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key -out cert"
    subprocess.run(command.split(), cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "cert", tmp_path / "key")

    def greet(connection):
        with suppress(OSError):  # the client's refusal
            context.wrap_socket(connection, server_side=True)

    assert secure_attempts(services, monkeypatch, greet, "has a certificate") == 1


@pytest.mark.parametrize(("status", "attempts"), [(502, 4), (404, 1)])
def test_it_goes_on_without_an_optional_indicator(pedtb, services, tmp_path, status, attempts):
    services.faults["SH.HIV.0014"] = sending(bytes, status=status)
    finished = pedtb(*COMMAND)
    assert finished.status == 0
    assert "goes on without children_with_hiv, which is optional" in finished.err
    assert f"SH.HIV.0014 answered with status {status}" in finished.err
    assert services.asked.count("SH.HIV.0014") == attempts
    assert ode_model.load("KEN.yaml")["economics.gdp_per_capita"] == 1952.3  # fetched after it
    assert (tmp_path / "cache/KEN.csv").read_bytes().startswith(codecs.BOM_UTF8)


@pytest.mark.parametrize("separator", ["/", "\\"])
def test_an_error_leaves_out_the_temporary_folder(pedtb, monkeypatch, separator):
    def refuse(folder):
        raise ode_model.InputError(f"{folder.parent}{separator}who: is empty.")

    monkeypatch.setattr(download, "_stage_who", refuse)
    assert "nothing was changed: who: is empty. Try again" in pedtb(*COMMAND).error


FAULTS = {
    "time-out": ("notifications", silent, "did not answer within"),
    "WHO's error page": ("ltbi_estimates", sending(lambda _: PAGE), "a web page"),
    "the Bank's error page": ("SH.DYN.MORT", sending(lambda _: PAGE), "a web page"),
    "status 503": ("notifications", sending(bytes, status=503), "status 503"),
    "a required indicator": ("SH.DYN.MORT", sending(bytes, status=502), "status 502"),
    "another table": ("notifications", sending(lambda _: b"a,b\n1,2\n"), "something other"),
    "short of its length": ("notifications", sending(bytes, length=9999), "broke off"),
    "cut within a row": ("ltbi_estimates", sending(lambda body: body[:-9]), "only part"),
    "cut between rows": ("notifications", sending(lambda b: b.split(b"Zimb")[0]), "only part"),
    "cut JSON": ("SH.DYN.0509", sending(lambda body: body[:-9]), "cut short"),
    "refusal": ("SH.DYN.0509", sending(lambda _: json.dumps(REFUSAL).encode()), "It is not valid"),
    "null": (
        "SP.DYN.LE00.IN",
        sending(lambda body: body.replace(b"63.646", b"null").replace(b"31.823", b"null")),
        "no SP.DYN.LE00.IN for KEN in 2019-2023",
    ),
    "other units": ("SH.IMM.IBCG", sending(lambda b: b.replace(b": 90", b": 900")), "no sense"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_failure_names_the_manual_route_and_leaves_the_cache_whole(
    pedtb, services, monkeypatch, tmp_path, fault
):
    download.download_country("KEN", cache="cache")
    for path in contents(tmp_path):
        path.write_text("as it was")
    before = contents(tmp_path)
    name, services.faults[name], words = FAULTS[fault]
    if fault == "time-out":
        monkeypatch.setattr(web, "READ_TIMEOUT", 0.3)
    error = " ".join(pedtb(*COMMAND).error.split())
    assert words in error
    assert "pedtb country KEN --template" in error
    assert "global-tuberculosis-programme/data" in error
    assert contents(tmp_path) == before


def test_what_is_given_is_not_fetched(services, root, tmp_path):
    examples = root / "examples/country"
    download.download_country("KEN", who=examples / "who", cache=tmp_path)
    assert set(services.asked) == set(INDICATORS)
    services.asked.clear()
    download.download_country("KEN", profile=examples / "profile.csv", cache=tmp_path)
    assert set(services.asked) == set(DATASETS)


def test_bad_commands_fetch_nothing(pedtb, services, tmp_path):
    assert "Did you mean 'Malawi'?" in pedtb("country", "Malwai", "--download").error
    assert "nothing to download" in pedtb(*COMMAND, "--who", "a", "--profile", "b").error
    assert "goes with --download" in pedtb("country", "KEN", "--cache", "cache").error
    (tmp_path / "KEN.yaml").write_text("mine")
    assert "already exists" in pedtb("country", "KEN", "--download").error
    assert not services.asked


def test_nothing_touches_the_network_without_the_flag(pedtb, root, monkeypatch):
    attempts = []

    def refuse(*arguments, **_):
        attempts.append(arguments)
        raise OSError

    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)
    assert "--download" in pedtb("country", "MWI").error
    assert "pedtb country MWI --download" in pedtb("run", "malawi").error
    examples = root / "examples/country"
    given = ("--who", examples / "who", "--profile", examples / "profile.csv")
    assert pedtb("country", "KEN", *given).status == 0
    assert not attempts
    assert "cannot be reached" in pedtb(*COMMAND).error
    assert attempts
