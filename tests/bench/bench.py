"""What a group of benchmarks works with: measuring whole processes, and judging the figures."""

import argparse
import json
import math
import resource
import shutil
import signal
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SCRIPTS = Path(__file__).resolve().parent / "scripts"
PEER_SECONDS = 60


class Skip(Exception):
    """An input or a peer is absent."""


class Unfinished(Skip):
    """A peer needs more than PEER_SECONDS of CPU time."""


@dataclass
class Measurement:
    cpu_seconds: float
    wall_seconds: float
    megabytes: float
    output: str

    def json(self) -> Any:
        return json.loads(self.output)


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def limit_peer() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (PEER_SECONDS, PEER_SECONDS + 1))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.met = self.missed = self.skipped = 0

    def shared(self, name: str) -> Path:
        path: Path = self.options.shared / name
        if not path.exists():
            raise Skip(f"there is no {path}")
        return path

    def measure(self, title: str, program: str | Path, *arguments: object,
                is_peer: bool = False) -> Measurement:
        """Runs a program several times. Prints and gives the run of least CPU time.

        A peer's output includes its standard error, where some of them put the answer.
        """
        if shutil.which(program) is None:
            raise Skip(f"there is no program {program}")
        command = [str(word) for word in (program, *arguments)]
        runs = [self._run_once(command, is_peer) for _ in range(self.options.runs)]
        best = min(runs, key=lambda run: run.cpu_seconds)
        print(f"  {title:<44}{best.cpu_seconds:8.3f} s CPU{best.megabytes:8.0f} MB", flush=True)
        return best

    def weft(self, title: str, *arguments: object, threads: int = 1) -> Measurement:
        return self.measure(title, self.options.weft, "--json", "--threads", threads, *arguments)

    def at_most(self, title: str, ratio: float, limit: float) -> None:
        self.check(f"{title}: {ratio:.2f}, at most {limit:g}", ratio <= limit)

    def at_least(self, title: str, ratio: float, limit: float) -> None:
        self.check(f"{title}: {ratio:.2f}, at least {limit:g}", ratio >= limit)

    def agree(self, actual: dict[str, float], expected: dict[str, float]) -> None:
        """A time counts only if the answers are right."""
        wrong = [f"{name} is {actual.get(name)}, not {value}" for name, value in expected.items()
                 if not math.isclose(actual.get(name, math.nan), value, rel_tol=1e-8)]
        self.check("; ".join(wrong) or "the answers agree", not wrong)

    def skip(self, title: str, reason: Skip) -> None:
        print(f"  skipped {title}: {reason}", flush=True)
        self.skipped += 1

    def run_parts(self, *parts: Callable[["Bench"], None]) -> None:
        """A part that is skipped does not stop the others."""
        for part in parts:
            try:
                part(self)
            except Skip as reason:
                self.skip(part.__name__.replace("_", " "), reason)

    def check(self, text: str, is_met: bool) -> None:
        print(f"    {'ok    ' if is_met else 'MISSED'} {text}", flush=True)
        self.met += is_met
        self.missed += not is_met

    def _run_once(self, command: list[str], is_peer: bool) -> Measurement:
        # A direct child would start from this interpreter's peak memory; one of GNU time does not.
        peak = self.scratch / "peak"
        cpu, wall = children_cpu_seconds(), time.perf_counter()
        result = subprocess.run(["time", "-f", "%M", "-o", str(peak), *command],
                                stdout=subprocess.PIPE, text=True,
                                stderr=subprocess.STDOUT if is_peer else None,
                                preexec_fn=limit_peer if is_peer else None)
        if result.returncode == 128 + signal.SIGXCPU:
            raise Unfinished(f"the peer did not finish in {PEER_SECONDS} s")
        result.check_returncode()
        return Measurement(children_cpu_seconds() - cpu, time.perf_counter() - wall,
                           int(peak.read_text()) * 1024 / 1e6, result.stdout)
