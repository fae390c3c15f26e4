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


FILES = {
    "clean.pl": "fact.",
    "error.pl": "fact(.",
    "warning.pl": "fact(X).",
    "main.pl": ":- initialization(main, main). main :- write(ran). fact(.",
    "script.pl": "#!/usr/bin/env clp\n",
    "tests.plt": ":- begin_tests(u). test(t) :- current_prolog_flag(argv, ['--all']), write(ran)."
    " :- end_tests(u).",
    "lib/mine.pl": ":- module(mine, [mine/0]). mine :- write(ran).",
}
ARGV = "-g current_prolog_flag(argv,L),print(L) -t halt"


@pytest.mark.parametrize(
    ("line", "status", "printed"),
    [
        ("-f clean.pl -s tests.plt -g run_tests,halt -t halt(1) --on-error=status -- --all", 0, "ran"),
        ("-f error.pl -s tests.plt -g run_tests,halt -t halt(1) --on-error=status -- --all", 1, "ran"),
        ("-g write(ran) -t halt error.pl", 0, "ran"),
        ("--on-error=halt -g write(ran) -t halt error.pl", 1, ""),
        ("error.pl --on_error=status -g write(ran) -t true", 1, "ran"),
        ("--on-error=status -g halt(0) error.pl", 0, ""),
        ("--on-error=status main.pl", 1, "ran"),
        ("--on-error=status -g halt warning.pl", 0, ""),
        ("--on-warning=status -g write(ran) -t halt warning.pl", 1, "ran"),
        ("--on-warning=halt -g write(ran) -t halt warning.pl", 1, ""),
        ("--on-error=halt -g assertz(message_hook(_,error,_)),consult(error) -t halt", 0, ""),
        ("--on-error=sometimes", 2, ""),
        ("clean.pl -p library=none:lib -g use_module(library(mine)),mine -t halt", 0, "ran"),
        ("-p a=x:y -p a=z -g forall(file_search_path(a,D),write(D)) -t halt", 0, "zxy"),
        (f"-s script.pl -O --tty=false --no-packs -F none --quiet=true --table-space=1g {ARGV}", 0, "[]"),
        ("-s clean.pl --traditional", 2, ""),
        (f"{ARGV} clean.pl -p 80 --debug", 0, "['-p','80','--debug']"),
    ],
)
def test_the_options_of_swi_prolog(run_clp, tmp_path, line, status, printed):
    (tmp_path / "lib").mkdir()
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    done = run_clp(*line.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout.partition("\n")[0]) == (status, printed)


def test_a_relative_cache_directory_is_ignored(run_clp, tmp_path):
    environment = {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": "relative", "CLP_CACHE_DIR": ""}
    assert run_clp("-g", "pairs_keys([], _)", "-t", "halt", cwd=tmp_path, env=environment).returncode == 0
    assert [path.relative_to(tmp_path).parts for path in tmp_path.glob("*/*")] == [("home", ".cache")]
