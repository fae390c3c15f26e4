import pytest


@pytest.mark.parametrize(
    ("arguments", "status", "printed", "complaint"),
    [
        (["-g", "write(a)", "-g", "write(b)", "-t", "halt"], 0, "ab", ""),
        (["-g", "fail", "-g", "write(b)"], 1, "", "-g fail: goal failed"),
        (["-g", "atom_length(_, _)"], 2, "", "atom_length/2: Arguments are not sufficiently instantiated"),
        (["-g", "foo("], 2, "", "Syntax error"),
        (["-g", "at_halt(write(bye)), halt(7)"], 7, "bye", ""),
        (["-t", "fail"], 1, "", "goal failed"),
        (
            ["-g", "current_prolog_flag(argv, L), last(L, A), print(A)", "-t", "halt", "--", "-x"],
            0,
            "'-x'",
            "",
        ),
        (["--stack-limit=2m", "-g", "numlist(1, 1000000, _)"], 2, "", "stack limit of 2,097,152 bytes"),
        (["--iso", "-g", 'print("a")', "-t", "halt"], 0, "[97]", ""),
        (["--stack-limit=lots"], 2, "", "--stack-limit needs a size"),
        (["--frobnicate"], 2, "", "unknown option"),
        (["missing.pl"], 2, "", "No such file: 'missing.pl'"),
    ],
)
def test_status_and_output(run_clp, arguments, status, printed, complaint):
    done = run_clp(*arguments)
    assert (done.returncode, done.stdout) == (status, printed)
    assert complaint in done.stderr if complaint else done.stderr == ""


@pytest.mark.parametrize(("body", "status"), [("true", 0), ("fail", 1), ("throw(up)", 2)])
def test_a_script_gets_its_own_options(run_clp, tmp_path, body, status):
    script = tmp_path / "script"
    script.write_text(
        f"#!/usr/bin/env clp\n:- initialization(main, main).\nmain(Words) :- print(Words), {body}."
    )
    done = run_clp(script, "-q", "other.pl")
    assert (done.returncode, done.stdout) == (status, "['-q','other.pl']")


def test_help_and_version(run_clp):
    assert "--stack-limit" in run_clp("--help").stdout
    assert "compiled engine" in run_clp("--version").stdout


def test_the_toplevel_outlives_runaway_recursion(run_clp):
    done = run_clp("-q", "--stack-limit=2m", input="assertz((p :- p, p)).\np.\nX = 1.\n")
    assert "Out of resources" in done.stderr
    assert "X = 1." in done.stdout
