"""Ctrl-C, threads, limits and memory."""

import os
import signal
import subprocess
import sys
import textwrap
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import weft

# It calls started(), and then never comes back to Python.
ENDLESS = "started(); for _ in range(100000) { for _ in range(100000) { unreliability(grid(8, 8, arc(0.9))) } }"


def output_of(code):
    result = subprocess.run([sys.executable, "-c", textwrap.dedent(code)], capture_output=True, text=True, timeout=300)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


@pytest.mark.parametrize("handler", [signal.default_int_handler, lambda *_: None])
@pytest.mark.parametrize("is_nested", [False, True])
def test_ctrl_c_stops_a_solve_and_the_next_call_works(is_nested, handler):
    def solve(_=None):
        weft.run(ENDLESS, started=threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start)

    before = signal.signal(signal.SIGINT, handler)
    try:
        for _ in range(2):
            with weft.limits(timeout=60), pytest.raises(KeyboardInterrupt) as caught:
                weft.map([1], solve) if is_nested else solve()
            assert caught.value.__context__ is None
            assert weft.reliability(weft.arc(0.5)) == 0.5
    finally:
        signal.signal(signal.SIGINT, before)


def test_ctrl_c_alone_ends_work_that_has_no_limit():
    assert output_of(f"""
        import os, signal, threading, weft
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            weft.run({ENDLESS!r}, started=threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start)
        except KeyboardInterrupt:
            print("stopped")""") == "stopped\n"


def test_other_threads_run_during_a_solve_and_python_can_end():
    assert output_of(f"""
        import threading, time, weft
        started = threading.Event()
        threading.Thread(target=lambda: weft.run({ENDLESS!r}, started=started.set), daemon=True).start()
        threading.Thread(target=lambda: weft.run("for _ in range(10 ^ 7) {{ f() }}", f=int), daemon=True).start()
        started.wait()
        time.sleep(0.1)
        print(weft.reliability(weft.arc(0.5)))""") == "0.5\n"


def test_threads_share_networks():
    shared = weft.glue(weft.network([["a", "b"]], weft.arc(0.5)), weft.grid(4, 4, weft.arc(0.9)), ["b", 0])

    def study(n):
        network = weft.replace(shared, lambda arc: weft.arc(arc["p"] ** (n % 7 + 1)))
        return weft.run("[n, reliability(g, terminals: ids)]", n=n, g=network, ids=["a", "b"]), weft.supply(
            shared, sources=["a"])

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(study, range(300))) == [study(n) for n in range(300)]


def test_limits_hold_in_their_block():
    with weft.limits(timeout=0.05), weft.limits(threads=1), pytest.raises(weft.Error, match=r"limits\(timeout"):
        weft.run(ENDLESS, started=int)
    with weft.limits(max_memory=1e6), pytest.raises(weft.Error, match=r"limits\(max_memory"):
        weft.range(200_000)
    assert len(weft.range(200_000)) == 200_000


@pytest.mark.parametrize("limit", [{"timeout": -1}, {"timeout": float("nan")}, {"max_memory": 0}, {"threads": 0}])
def test_a_limit_out_of_range(limit):
    with pytest.raises(weft.Error, match=f"{min(limit)} must be"), weft.limits(**limit):
        pass


def test_a_million_calls_leak_nothing():
    growth = output_of("""
        import pickle, weft

        def fail(_):
            raise KeyError

        def calls(rounds):
            for i in range(rounds):
                link = weft.arc(0.5, name=f"link {i}")
                weft.reliability(link >> link)
                weft.arcs(weft.replace(link, lambda arc: weft.arc(arc["q"])))
                weft.run("fn f(x) = [x, 2 ^ 70]; f(y)", y=i)
                weft.string(pickle.loads(pickle.dumps(link)))
                for call in (lambda: weft.arc(2), lambda: weft.map([1], fail), lambda: weft.run("(")) * (i % 20 == 0):
                    try:
                        call()
                    except (weft.Error, KeyError):
                        pass

        def pages():
            return int(open("/proc/self/statm").read().split()[1])

        calls(5_000)
        before = pages()
        calls(100_000)
        print(pages() - before)""")
    # The least that a round can leak, 16 bytes, would be 390 pages.
    assert int(growth) < 200


def test_the_optional_libraries_are_not_imported():
    assert output_of("""
        import sys, weft
        weft.sweep(weft.arc(), (0.5,))
        print({"networkx", "igraph", "pandas", "numpy", "IPython"} & set(sys.modules))""") == "set()\n"
