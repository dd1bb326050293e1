"""Calls give what the tool gives, show it, and stop when they are told to."""

import inspect
import json
import multiprocessing
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import hetpair
from hetpair import _worker
from hetpair._tool import executable

pytestmark = pytest.mark.filterwarnings("ignore::hetpair.HetPairWarning")
KITE = [("<b>", "b"), ("b", "c"), ("c", "<b>"), ("c", "d")]


@pytest.fixture(scope="module")
def answer():
    return hetpair.compare(KITE, rule="reverse", up_nodes="<b>", runs=200, seed=7)


def test_a_seed_gives_the_numbers_of_the_tool(answer, tmp_path):
    (tmp_path / "kite.txt").write_text("".join(f"{a} {b}\n" for a, b in KITE))
    call = [executable(), "compare", "kite.txt", *"--rule reverse --up-nodes <b> --runs 200 --seed 7 --json".split()]
    printed = json.loads(subprocess.check_output(call, cwd=tmp_path))
    assert (answer.data["results"], answer.verdict) == (printed["results"], printed["verdict"])


def test_keywords_are_the_flags_of_the_help():
    flags = re.findall(r"^  --([\w-]+)", subprocess.check_output([executable(), "evolve", "--help"], text=True), re.M)
    keywords = {flag.replace("-", "_") for flag in flags} - {"json", "csv", "table"}
    assert set(inspect.signature(hetpair.evolve).parameters) == keywords | {"network"}


def test_tables(answer):
    pytest.importorskip("pandas")
    assert answer.table()["method"].tolist() == list(answer)
    assert answer.table("quantiles")["time"].is_monotonic_increasing
    with pytest.raises(hetpair.InputError, match="survival"):
        answer.table("survivl")


def test_an_answer_is_saved_and_shown(answer, tmp_path):
    answer.save(tmp_path / "kite.pdf")
    answer.save(tmp_path / "kite.html")
    assert (tmp_path / "kite.pdf").read_bytes().startswith(b"%PDF")
    assert "hetpair.compare(network, rule=" in (tmp_path / "kite.html").read_text(encoding="utf-8")
    shown = answer._repr_html_()
    assert "node &lt;b&gt; up" in shown and "data:image/png" in shown
    assert repr(answer).startswith("list of links: 4 nodes")


def test_bad_input_is_a_value_error_with_the_tools_advice():
    with pytest.raises(ValueError, match="Did you mean '--rule'"):
        hetpair.predict("ring:n=9", rul="link")


def test_notes_are_warnings_at_the_callers_line():
    with pytest.warns(hetpair.HetPairWarning, match="2 components") as caught:
        hetpair.info([*KITE, ("x", "y")])
    assert caught[0].filename == __file__


def test_a_study_gives_its_table(tmp_path):
    pytest.importorskip("pandas")
    (tmp_path / "s.toml").write_text("command='predict'\nnetwork='regular:n=100,k=4'\nmethod='hpa'\nseed=1")
    assert hetpair.sweep(tmp_path / "s.toml", out=tmp_path / "out").table()["rho"][0] == pytest.approx(1 / 3)


@pytest.mark.skipif(sys.platform != "linux", reason="It looks for the tool's process in /proc.")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_progress_is_shown_and_no_process_outlives_the_caller(stop):
    program = (
        "import signal, sys, hetpair; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "sys.modules['ipykernel'] = sys; hetpair.simulate('ring:n=50', runs=1e11, threads=1)"
    )
    with subprocess.Popen([sys.executable, "-c", program], stderr=subprocess.PIPE) as caller:
        while caller.stderr.read(1) not in (b"%", b""):
            pass
        children = subprocess.check_output(["pgrep", "-P", str(caller.pid)], text=True).split()
        caller.send_signal(getattr(signal, stop))
        assert (b"KeyboardInterrupt" in caller.stderr.read()) == (stop == "SIGINT")
    for _ in range(600):
        if not is_running(children[0]):
            return
        time.sleep(0.05)
    pytest.fail("The tool is still running.")


def test_a_worker_follows_the_folder_and_is_replaced_when_it_has_ended(tmp_path, monkeypatch):
    hetpair.info(KITE)
    first = _worker._idle[-1].process
    monkeypatch.chdir(tmp_path)
    hetpair.generate("ring:n=5", out="ring.txt")
    with pytest.raises(hetpair.InputError):
        hetpair.info("missing.txt")
    assert (tmp_path / "ring.txt").is_file() and _worker._idle[-1].process is first

    # It ends while the call is on its way, so that the caller still takes it for alive.
    first.terminate()
    first.wait()
    first.poll = lambda: None
    assert hetpair.info("ring.txt").network["links"] == 5


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems have no such names.")
def test_a_working_folder_that_the_tool_cannot_name_is_refused(tmp_path, monkeypatch):
    (tmp_path / "caf\udce9").mkdir()
    monkeypatch.chdir(tmp_path / "caf\udce9")
    with pytest.raises(hetpair.InputError, match="not valid UTF-8"):
        hetpair.info("ring:n=5")


@pytest.mark.skipif(sys.platform != "linux", reason="It forks.")
def test_threads_and_forks_each_get_their_own_answer():
    assert links_of_ring(3) == 3
    with multiprocessing.get_context("fork").Pool(1) as forks, ThreadPoolExecutor(2) as threads:
        forked = forks.map_async(links_of_ring, range(4, 9))
        assert list(threads.map(links_of_ring, range(10, 20))) == list(range(10, 20))
        assert forked.get() == list(range(4, 9))


def links_of_ring(size):
    return hetpair.info(f"ring:n={size}").network["links"]


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False
