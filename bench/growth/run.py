#!/usr/bin/env python3
"""Runs each program beside this file at a size N and at 10 N, and compares its growth with its job's.

usage: bench/growth/run.py [--clp COMMAND] [--smoke] [PROGRAM ...]

A program defines run/1, and states its job in a line such as `% Size 1000; time n log n; memory linear.`
Time is the processor time of run/1, and memory the peak of the process, both above those of a process
that runs it at a trivial size. Exits 1 if a program fails, or grows more than twice as fast as its job.
--smoke runs each program at a tenth of N instead, and only checks that it succeeds.
"""

import argparse
import math
import os
import re
import resource
import shlex
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

PROGRAMS = Path(__file__).resolve().parent
TIMED = "statistics(cputime,A),run({size}),statistics(cputime,B),T is (B-A)*1000,nl,write(took(T)),nl"
JOB = re.compile(r"^% Size (\d+); time ([a-z ]+); memory ([a-z ]+)\.$", re.M)
GROWTHS: dict[str, Callable[[int], float]] = {
    "flat": lambda size: 1,
    "linear": lambda size: size,
    "n log n": lambda size: size * math.log(size),
    "quadratic": lambda size: size * size,
}
FACTOR = 10
TOLERANCE = 2
TRIVIAL_SIZE = 10
# Smaller figures count as these in a ratio: they are noise, or garbage that waits for a collection.
LEAST_MILLISECONDS = 5.0
LEAST_MEGABYTES = 4.0
# A busy machine only adds time, so a program that seems to grow too fast is measured again.
ATTEMPTS = 2
TIME_LIMIT_S = 20
MAXRSS_PER_MEGABYTE = 1 << (20 if sys.platform == "darwin" else 10)


class Cost(NamedTuple):
    milliseconds: float
    megabytes: float


class Growth(NamedTuple):
    """One resource, at the two sizes."""

    small: float
    large: float
    ratio: float
    expected: float

    def is_excessive(self) -> bool:
        return self.ratio > TOLERANCE * self.expected

    def __str__(self) -> str:
        mark = "!" if self.is_excessive() else " "
        return f"{self.small:9.1f}{self.large:9.1f}{self.ratio:7.1f}{mark}{self.expected:5.0f}"


class RunError(Exception):
    pass


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (TIME_LIMIT_S, TIME_LIMIT_S))


def cost(clp: list[str], program: Path, size: int) -> Cost:
    with subprocess.Popen(
        [*clp, "-q", "-g", TIMED.format(size=size), "-t", "halt", str(program)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        preexec_fn=limit_time,
    ) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        # Only this call gives the peak of one child.
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    found = re.search(r"^took\((.+)\)$", output, re.M)
    if found is None:
        is_late = usage.ru_utime + usage.ru_stime > TIME_LIMIT_S - 1
        reason = f"no answer in {TIME_LIMIT_S} s" if is_late else output.strip().partition("\n")[0]
        raise RunError(f"at size {size}: {reason or f'exit status {process.returncode}'}")
    return Cost(float(found[1]), usage.ru_maxrss / MAXRSS_PER_MEGABYTE)


def growth(figures: list[float], least: float, job: str, size: int) -> Growth:
    """From the figures at the trivial size, at N and at 10 N."""
    small, large = (max(0.0, figure - figures[0]) for figure in figures[1:])
    expected = GROWTHS[job](FACTOR * size) / GROWTHS[job](size)
    return Growth(small, large, max(large, least) / max(small, least), expected)


def job_of(program: Path) -> re.Match[str]:
    job = JOB.search(program.read_text("utf-8"))
    if job is None or job[2] not in GROWTHS or job[3] not in GROWTHS:
        raise RunError(f"it needs a line `% Size N; time G; memory G.`, with G among {', '.join(GROWTHS)}")
    return job


def measure(clp: list[str], program: Path) -> tuple[int, Growth, Growth]:
    """The size N, and the growth of time and of memory."""
    job = job_of(program)
    size = int(job[1])
    best = [math.inf] * 3
    for _ in range(ATTEMPTS):
        costs = [cost(clp, program, each) for each in (TRIVIAL_SIZE, size, FACTOR * size)]
        best = [min(so_far, each.milliseconds) for so_far, each in zip(best, costs, strict=True)]
        time = growth(best, LEAST_MILLISECONDS, job[2], size)
        if not time.is_excessive():
            break
    return size, time, growth([each.megabytes for each in costs], LEAST_MEGABYTES, job[3], size)


def report(clp: list[str], program: Path, smoke: bool) -> bool:
    try:
        if smoke:
            cost(clp, program, int(job_of(program)[1]) // FACTOR)
            print(f"{program.stem:20} ok", flush=True)
            return True
        size, time, memory = measure(clp, program)
    except (RunError, OSError) as problem:
        print(f"{program.stem:20} FAILED: {problem}", flush=True)
        return False
    print(f"{program.stem:20}{size:9}{time}  {memory}", flush=True)
    return not (time.is_excessive() or memory.is_excessive())


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--clp", default=f"{shlex.quote(sys.executable)} -m clp")
    parser.add_argument("--smoke", action="store_true")
    parser.add_argument("programs", nargs="*", default=sorted(path.stem for path in PROGRAMS.glob("*.pl")))
    options = parser.parse_args()
    headings = [f"{unit + ' at N':>9}{'at 10 N':>9}{'ratio':>7}{'job':>6}" for unit in ("ms", "MB")]
    if not options.smoke:
        print(f"{'program':20}{'N':>9}{'  '.join(headings)}")
    clp = shlex.split(options.clp)
    return 0 if all([report(clp, PROGRAMS / f"{name}.pl", options.smoke) for name in options.programs]) else 1


if __name__ == "__main__":
    sys.exit(main())
