#!/usr/bin/env python3
"""Times the programs under bench/programs on clp and on the peers that are installed.

usage: bench/run.py [--clp COMMAND] [--rounds N] [--smoke] [GROUP or GROUP/PROGRAM ...]

A figure is the processor time of run/0, the best of the rounds. The group `start` times the whole
process instead. A speed-up is the peer's time over clp's, so above 1 clp is faster.

run/0 fails if its result is wrong, and the exit status is then 1. --smoke only checks that: it runs each
program once, on clp alone, and a long one at the small size of its smoke/0.
"""

import argparse
import os
import re
import resource
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

PROGRAMS = Path(__file__).resolve().parent / "programs"
TIMED = "statistics(runtime,[A,_]),run,statistics(runtime,[B,_]),T is B-A,nl,write(took(T)),nl"
# GNU Prolog's `runtime` leaves out the time spent in the system, which that of the others includes.
TIMED_ON_GNU = TIMED.replace("runtime", "cpu_time") + ",halt"
WHOLE_PROCESS = "start"
RUNS_ON_GNU = "% Runs on GNU Prolog too."
GNU_LIMITS = {"GLOBALSZ": "900000", "MAX_ATOM": "100000"}
GNU_LIMITS |= dict.fromkeys(("LOCALSZ", "TRAILSZ", "CSTRSZ"), "200000")
TIME_LIMIT_S = 60


def commands(clp: list[str], program: Path) -> dict[str, list[str]]:
    tail = ["-q", "-g", TIMED, "-t", "halt", program.name]
    systems = {"clp": clp + tail}
    if shutil.which("swipl"):
        systems["swi"] = ["swipl", "-O", *tail]
    if shutil.which("gprolog") and RUNS_ON_GNU in program.read_text("utf-8"):
        systems["gnu"] = ["gprolog", "--consult-file", program.name, "--query-goal", TIMED_ON_GNU]
    return systems


def children_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def milliseconds(command: list[str], folder: Path) -> float | None:
    """None if the program fails or passes the time limit."""
    before = children_time()
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env=os.environ | GNU_LIMITS,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=TIME_LIMIT_S,
        )
    except subprocess.TimeoutExpired:
        return None
    found = re.search(r"took\((\d+)\)", done.stdout)
    if found is None:
        return None
    return 1000 * (children_time() - before) if folder.name == WHOLE_PROCESS else max(1, int(found[1]))


def best_times(systems: dict[str, list[str]], folder: Path, rounds: int) -> dict[str, float | None]:
    best: dict[str, float | None] = dict.fromkeys(systems, float("inf"))
    for _ in range(rounds):
        for name, so_far in best.items():
            if so_far is not None:
                taken = milliseconds(systems[name], folder)
                best[name] = taken and min(so_far, taken)
    return best


def defines(program: Path, name: str) -> bool:
    return re.search(rf"^{name}\b", program.read_text("utf-8"), re.M) is not None


def programs_of(selection: str) -> list[Path]:
    group, _, only = selection.partition("/")
    programs = [path for path in sorted((PROGRAMS / group).glob(f"{only or '*'}.pl")) if defines(path, "run")]
    if not programs:
        sys.exit(f"there is no program or group {selection} in {PROGRAMS}")
    return programs


def run_group(clp: list[str], selection: str, rounds: int) -> bool:
    group = selection.partition("/")[0]
    speedups: dict[str, list[float]] = {}
    complete = True
    for program in programs_of(selection):
        times = best_times(commands(clp, program), program.parent, rounds)
        own = times.pop("clp")
        line = f"{group}/{program.stem}: ".ljust(28) + ("FAILED" if own is None else f"{own:6.0f} ms")
        complete &= own is not None
        for peer, taken in times.items():
            if taken is None:
                line += f"  {peer} no answer in {TIME_LIMIT_S} s"
            elif own is not None:
                speedups.setdefault(peer, []).append(taken / own)
                line += f"  {peer} {taken:6.0f} ms ({taken / own:.2f}x)"
        print(line, flush=True)
    for peer, ratios in speedups.items():
        print(f"{group} geometric mean: {peer} {geometric_mean(ratios):.2f}x")
    return complete


def check_group(clp: list[str], selection: str) -> bool:
    complete = True
    for program in programs_of(selection):
        goal = "smoke" if defines(program, "smoke") else "run"
        command = [*clp, "-q", "-g", goal, "-t", "halt", program.name]
        done = subprocess.run(
            command, cwd=program.parent, stdin=subprocess.DEVNULL, capture_output=True, text=True
        )
        is_right = done.returncode == 0 and not done.stderr
        print(
            f"{program.parent.name}/{program.stem}:",
            "ok" if is_right else f"FAILED {done.stderr}",
            flush=True,
        )
        complete &= is_right
    return complete


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--clp", default=f"{shlex.quote(sys.executable)} -m clp")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--smoke", action="store_true")
    parser.add_argument("groups", nargs="*", default=sorted(path.name for path in PROGRAMS.iterdir()))
    options = parser.parse_args()
    program, *flags = shlex.split(options.clp)
    clp = [os.path.abspath(shutil.which(program) or program), *flags]
    if options.smoke:
        return 0 if all([check_group(clp, group) for group in options.groups]) else 1
    return 0 if all([run_group(clp, group, options.rounds) for group in options.groups]) else 1


if __name__ == "__main__":
    sys.exit(main())
