"""Options, limits and faults of labeling on processes. A fixture checks that no process is left."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
import pytest

from clp.parallel import processes


def test_queens_are_counted(models):
    assert models.once("count(10, [parallel(2), ff], N)") == {"N": "724"}


def test_workers_may_start_afresh_as_on_other_systems(models, monkeypatch):
    monkeypatch.setattr(processes, "start_method", lambda: "spawn")
    assert models.once("count(6, [parallel(1)], N)") == {"N": "4"}


@pytest.mark.parametrize("has_thread", [False, True])
def test_a_process_with_threads_is_not_forked_and_its_script_runs_once(tmp_path, has_thread):
    (tmp_path / "script.py").write_text(f"""
import os, threading
from clp import Prolog
os.register_at_fork(before=lambda: print("forked", flush=True))
if {has_thread}:
    threading.Thread(target=threading.Event().wait, daemon=True).start()
print(Prolog().once("X in 1..3, labeling([parallel(1), max(X)], [X])")["X"])
""")
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    done = subprocess.run(
        [sys.executable, tmp_path / "script.py"], env=environment, capture_output=True, text=True
    )
    assert (done.stdout.split(), done.stderr) == (["3"] if has_thread else ["forked", "3"], "")


def test_a_cut_ends_a_search_with_countless_solutions(models):
    assert models.holds("length(_L, 2000), _L ins 0..9, once(labeling([parallel(2)], _L)), ground(_L)")


def test_an_optimum_far_from_the_first_solution_is_reached(models):
    goal = "[X,Y] ins 0..1000000000, X + Y #=< 1234567890, labeling([parallel(2), max(X + 2*Y)], [X,Y])"
    assert models.once(goal) == {"X": "234567890", "Y": "1000000000"}


def test_nothing_to_label_succeeds_once(models):
    assert models.values("labeling([parallel(2)], []), X = 1, labeling([parallel(2)], [X])") == ["1"]


def test_searches_nest(models):
    goal = "[A,B] ins 1..2, labeling([parallel(1)], [A]), labeling([parallel(1)], [B]), X = A-B"
    assert sorted(models.values(goal)) == ["1-1", "1-2", "2-1", "2-2"]


def test_time_out_reports_its_outcome(models):
    assert models.values("pigeons(_H), labeling([parallel(2), time_out(100, X)], _H)") == ["time_out"]
    assert models.values("Y in 1..2, labeling([parallel(2), time_out(60000, X)], [Y])") == ["success"] * 2
    goal = "Y in 1..5, labeling([parallel(2), max(Y), time_out(60000, X)], [Y])"
    assert models.answers(goal) == [{"Y": "5", "X": "optimality"}]


def test_a_time_limit_stops_a_goal_that_loops_in_a_worker(models):
    models.load("spin :- spin.")
    goal = "X in 1..2, freeze(X, spin), call_with_time_limit(0.2, labeling([parallel(2)], [X]))"
    assert models.error(goal) == "time_limit_exceeded"


def test_an_error_in_a_worker_reaches_the_caller_after_the_solutions_before_it(models):
    goal = "X in 1..3, freeze(X, 1 // (X - 2) < 9), labeling([parallel(2)], [X])"
    assert models.once(goal) == {"X": "1"}
    assert models.error(goal) == "evaluation_error(zero_divisor)"


def test_a_dead_worker_is_an_error(models):
    def kill_one():
        while not multiprocessing.active_children():
            time.sleep(0.05)
        multiprocessing.active_children()[0].kill()

    killer = threading.Timer(0.2, kill_one)
    killer.start()
    assert models.error("pigeons(H), labeling([parallel(2)], H)") == "resource_error(workers)"
    killer.join()


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ("parallel(_)", "instantiation_error"),
        ("parallel(two)", "type_error(integer,two)"),
        ("parallel(0)", "domain_error(positive_integer,0)"),
        ("parallel(100000)", "resource_error(processes)"),
        ("parallel(2), fast", "domain_error(labeling_option,fast)"),
        ("parallel(2), parallel(3)", "domain_error(nonrepeating_labeling_options,[parallel(2),parallel(3)])"),
        ("parallel(2), restarts", "domain_error(consistent_labeling_options,[parallel(2),restarts])"),
        (
            "cluster('a:1'), solver(cpsat)",
            "domain_error(consistent_labeling_options,[cluster('a:1'),solver(cpsat)])",
        ),
        ("cluster(_)", "instantiation_error"),
        ("cluster('')", "domain_error(cluster_address,'')"),
    ],
)
def test_bad_options_are_named(models, options, error):
    assert models.error(f"X in 1..3, labeling([{options}], [X])") == error


@pytest.mark.parametrize("ending", ["interrupt", "kill"])
def test_workers_end_with_the_command(ending):
    goal = "length(H, 30), H ins 1..29, all_different(H), labeling([parallel(2)], H)"
    with subprocess.Popen(
        [sys.executable, "-m", "clp", "-g", goal, "-t", "halt"],
        env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:
        try:
            while len(workers := psutil.Process(command.pid).children()) < 2:
                assert command.poll() is None
                time.sleep(0.05)
            if ending == "interrupt":
                os.killpg(command.pid, signal.SIGINT)
            else:
                command.kill()
            # The pipe closes only when the workers, which share it, have gone too.
            assert "Traceback" not in command.communicate(timeout=30)[1]
        finally:
            command.kill()
    assert command.returncode == (130 if ending == "interrupt" else -signal.SIGKILL)
    assert ending == "kill" or not any(worker.is_running() for worker in workers)
