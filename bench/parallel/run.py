#!/usr/bin/env python3
"""Counts the placements of 14 queens alone and on 2 processes, and projects 16 and 256 workers.

usage: bench/parallel/run.py [--queens N] [--rounds N] [--processes N]

The ratio is of times on the clock, the best of the rounds, with the workers' start and end included.
It needs idle cores.

A projection runs the real search for that many workers, one task after another in this process, and
places each task's measured processor time on a simulated clock. It charges each worker's start, a
latency for each message and, unless it says `search alone`, the caller's own measured time.
"""

import argparse
import heapq
import itertools
import os
import sys
from pathlib import Path
from time import perf_counter, thread_time
from unittest import mock

from clp import Prolog
from clp.parallel.processes import Processes
from clp.parallel.worker import Worker
from clp.parallel.workers import Workers

PROJECTED = (16, 256)
LATENCY_S = 0.001


class Simulation(Workers):
    longest_slice = Processes.longest_slice

    def __init__(self, size, charges_caller):
        self.size = size
        self.charges_caller = charges_caller
        self.now = 0.0
        self.tasks = []
        self.finishing = []
        self.serial = itertools.count()
        self.left_at = thread_time()

    def open(self, parcel):
        self.charge_caller()
        self.worker = Worker(parcel)
        self.worker.prepare()
        self.free_at = [self.now + thread_time() - self.left_at] * self.size
        self.left_at = thread_time()
        return True

    def charge_caller(self):
        if self.charges_caller:
            self.now += thread_time() - self.left_at
        self.left_at = thread_time()

    def submit(self, task):
        self.charge_caller()
        report = self.worker.run(task)
        end = max(heapq.heappop(self.free_at), self.now + LATENCY_S) + report.seconds
        heapq.heappush(self.free_at, end)
        heapq.heappush(self.finishing, (end + LATENCY_S, next(self.serial), report))
        self.tasks.append(report.seconds)
        self.left_at = thread_time()

    def take(self):
        self.charge_caller()
        arrival, _, report = heapq.heappop(self.finishing)
        self.now = max(self.now, arrival)
        return report

    def close(self):
        self.charge_caller()


def processor_time():
    return sum(os.times()[:4])


def measure(prolog, queens, options):
    """The count, the time on the clock, and the processor time of all processes."""
    clock, processor = perf_counter(), processor_time()
    count = prolog.once(f"count({queens}, [{options}], Count)")["Count"]
    return count, perf_counter() - clock, processor_time() - processor


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--queens", type=int, default=14)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--processes", type=int, default=2)
    options = parser.parse_args()
    prolog = Prolog()
    prolog.consult(Path(__file__).with_name("queens.pl"))
    measure(prolog, 4, "")
    ways = {"alone": "", f"{options.processes} processes": f"parallel({options.processes})"}
    runs = {name: [] for name in ways}
    for _ in range(options.rounds):
        for name, way in ways.items():
            runs[name].append(measure(prolog, options.queens, way))
    counts = {count for each in runs.values() for count, _, _ in each}
    best = {name: min(clock for _, clock, _ in each) for name, each in runs.items()}
    work = {name: min(processor for _, _, processor in each) for name, each in runs.items()}
    print(f"{options.queens} queens: {min(counts):,} solutions")
    for name in ways:
        print(f"{name:12} {best[name]:6.2f} s on the clock, {work[name]:6.2f} s of processor time")
    alone, together = best.values()
    print(f"ratio        {alone / together:6.2f}", flush=True)
    for size, charges_caller in itertools.product(PROJECTED, (True, False)):
        simulation = Simulation(size, charges_caller)
        with mock.patch("clp.parallel.predicates.workers_for", return_value=simulation):
            counts.add(measure(prolog, options.queens, f"parallel({size})")[0])
        scope = "solutions bound back" if charges_caller else "search alone"
        print(
            f"projection for {size:3} workers, {scope:20}"
            f" {work['alone'] / simulation.now:5.1f}x"
            f" ({len(simulation.tasks):,} tasks, {sum(simulation.tasks):.2f} s in all)",
            flush=True,
        )
    if len(counts) > 1:
        print(f"the counts differ: {sorted(counts)}")
    return int(len(counts) > 1)


if __name__ == "__main__":
    sys.exit(main())
