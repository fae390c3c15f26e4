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

from shared_predicates import report_coverage

HERE = Path(__file__).resolve().parent
SYSTEMS = ([sys.executable, "-m", "clp"], ["swipl"])
SECONDS = 300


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
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=SECONDS,
            )
            output, trouble = done.stdout, done.stderr[-1000:] if done.returncode else None
        except subprocess.TimeoutExpired as expired:
            output, trouble = expired.stdout or b"", b"out of time"
    lines = [line.partition("\t")[::2] for line in output.decode(errors="replace").splitlines()]
    if trouble is not None:
        lines.append(("(the run ended early)", f"{system[-1]}: {trouble.decode(errors='replace')}"))
    return lines


def reason_for(difference: dict[str, str], accepted: list[dict[str, str]]) -> str | None:
    for entry in accepted:
        if all(re.search(entry.get(field, ""), text) for field, text in difference.items()):
            return entry["reason"]
    return None


def compare(topic: Path, accepted: list[dict[str, str]], show_accepted: bool) -> int:
    """Prints a topic's differences, and gives the number that are not accepted."""
    with ThreadPoolExecutor() as pool:
        ours, theirs = pool.map(lambda system: outcomes(system, topic), SYSTEMS)
    known = unknown = 0
    for (goal, clp), (their_goal, swipl) in zip_longest(ours, theirs, fillvalue=("", "(not run)")):
        if clp == swipl:
            continue
        reason = reason_for({"goal": goal, "clp": clp, "swipl": swipl, "both": f"{clp}\t{swipl}"}, accepted)
        known += reason is not None
        unknown += reason is None
        if reason is None or show_accepted:
            print(f"?- {goal or their_goal}.{f'  % {reason}' if reason else ''}")
            print(f"     clp: {clp}\n   swipl: {swipl}")
        if not goal or not their_goal:
            break
    print(f"{topic.stem}: {len(ours)} goals, {known} accepted differences, {unknown} others")
    return unknown


def main() -> int:
    topics = {path.stem: path for path in sorted((HERE / "goals").glob("*.pl"))}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topics", nargs="*", metavar="TOPIC", help=", ".join(topics))
    parser.add_argument("--all", action="store_true", help="print the accepted differences too")
    arguments = parser.parse_args()
    if missing := set(arguments.topics) - set(topics):
        parser.error(f"no such topic: {', '.join(sorted(missing))}")
    accepted = tomllib.loads((HERE / "accepted.toml").read_text("utf-8")).get("difference", [])
    faults = sum(compare(topics[name], accepted, arguments.all) for name in arguments.topics or topics)
    if not arguments.topics:
        faults += report_coverage(list(topics.values()))
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
