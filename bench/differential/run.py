"""Runs the goals of each topic on clp and on SWI-Prolog, and prints where they differ."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from itertools import zip_longest
from pathlib import Path

from derivation import derived_entries, documented_modes
from shared_predicates import choose_seeds, ours, report_coverage, theirs

HERE = Path(__file__).resolve().parent
SYSTEMS = ([sys.executable, "-m", "clp"], ["swipl"])
SECONDS = 300
SMOKE_SEEDS = 2


def outcomes(system: list[str], topic: Path) -> list[tuple[str, str]]:
    """Each goal that ran, with what it did."""
    goal = "run_goals('{}')".format(topic.as_posix().replace("'", "''"))
    command = [*system, "--stack-limit=64m", "-q", "-g", goal, "-t", "halt", str(HERE / "driver.pl")]
    environment = {**os.environ, "LANG": "C.UTF-8", "LC_ALL": "C.UTF-8"}
    with tempfile.TemporaryDirectory() as directory:
        try:
            done = subprocess.run(
                command,
                cwd=directory,
                env=environment | dict.fromkeys(("TMP", "TEMP", "TMPDIR"), directory),
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SECONDS,
            )
            output, trouble = done.stdout, done.stderr[-1000:] if done.returncode else None
        except subprocess.TimeoutExpired as expired:
            output, trouble = expired.stdout or b"", b"out of time"
    text = output.decode(errors="replace").replace(directory, "<directory>")
    goals, results = (re.findall(rf"^{mark} (.*)", text, re.MULTILINE) for mark in (r"\?-", "=>"))
    lines = list(zip_longest(goals, results, fillvalue="(no outcome)"))
    if trouble is not None:
        lines.append(("(the run ended early)", f"{system[-1]}: {trouble.decode(errors='replace')}"))
    return lines


def reason_for(difference: dict[str, str], accepted: list[dict[str, str]]) -> str | None:
    if "error(system_error" in difference["clp"]:
        return None
    for entry in accepted:
        if all(re.search(entry.get(field, ""), text) for field, text in difference.items()):
            return entry["reason"]
    return None


def compare(
    topic: Path, accepted: list[dict[str, str]], show_accepted: bool, ran: dict[str, set[str]]
) -> int:
    """Prints a topic's differences, notes what it covered, and gives the number not accepted."""
    with ThreadPoolExecutor() as pool:
        clp_lines, swipl_lines = pool.map(lambda system: outcomes(system, topic), SYSTEMS)
    known = unknown = 0
    for (goal, clp), (their_goal, swipl) in zip_longest(clp_lines, swipl_lines, fillvalue=("", "(not run)")):
        goal, _, label = goal.partition(" %% ")
        kind, _, predicate = label.partition(" ")
        if kind and (kind != "seed" or clp.startswith(("[[", "[fails"))):
            ran[kind].add(predicate)
        if clp == swipl:
            continue
        difference = {"goal": goal, "derived": label, "clp": clp, "swipl": swipl, "both": f"{clp}\t{swipl}"}
        reason = reason_for(difference, accepted)
        known += reason is not None
        unknown += reason is None
        if reason is None or show_accepted:
            print(f"?- {goal or their_goal}.", *filter(None, (label, reason)), sep="  % ")
            print(f"     clp: {clp}\n   swipl: {swipl}")
        if not goal or not their_goal:
            break
    print(f"{topic.stem}: {len(clp_lines)} goals, {known} accepted differences, {unknown} others")
    return unknown


def main() -> int:
    topics = {path.stem: path for path in sorted((HERE / "goals").glob("*.pl"))}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topics", nargs="*", metavar="TOPIC", help=", ".join(topics))
    parser.add_argument("--all", action="store_true", help="print the accepted differences too")
    parser.add_argument("--smoke", action="store_true", help="derive goals from few calls of each topic")
    arguments = parser.parse_args()
    if missing := set(arguments.topics) - set(topics):
        parser.error(f"no such topic: {', '.join(sorted(missing))}")
    accepted = tomllib.loads((HERE / "accepted.toml").read_text("utf-8")).get("difference", [])
    shared = theirs(ours())
    chosen = choose_seeds(list(topics.values()), shared).values()
    modes = documented_modes()
    ran: dict[str, set[str]] = {"seed": set(), "mode": set(), "wrong": set()}
    faults = 0
    with tempfile.TemporaryDirectory() as directory:
        for written in (topics[name] for name in arguments.topics or topics):
            seeds = [seed for topic, seed in chosen if topic == written]
            derived = derived_entries(seeds[:SMOKE_SEEDS] if arguments.smoke else seeds, modes)
            whole = Path(directory, written.name)
            whole.write_text(f"{written.read_text('utf-8')}\n{derived}", "utf-8")
            faults += compare(whole, accepted, arguments.all, ran)
    if not (arguments.topics or arguments.smoke):
        faults += report_coverage(list(topics.values()), shared, ran)
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
