import pytest

DECLARED = """
    opt_type(v, verbose, boolean). opt_type(verbose, verbose, boolean).
    opt_type(n, count, nonneg). opt_type(max_count, count, nonneg).
    opt_help(count, "How many").
"""


def test_undeclared_options_go_by_their_form(shared_prolog):
    answer = shared_prolog.once("argv_options(['--a-b=1', x, '--no-c', '--', '--d'], P, O)")
    assert answer == {"P": "[x,'--d']", "O": "[a_b(1),c(false)]"}


def test_declared_options_go_by_their_types(prolog):
    answer = prolog.load(DECLARED).once("argv_options(['-vn3', x, '--max-count', '4', '--no-verbose'], P, O)")
    assert answer == {"P": "[x]", "O": "[verbose(true),count(3),count(4),verbose(false)]"}


@pytest.mark.parametrize(
    ("arguments", "status", "printed"),
    [(["-n", "2", "x"], 0, "[x]-[count(2)]"), (["-n", "two"], 1, "-n needs nonneg"), (["-h"], 0, "How many")],
)
def test_a_module_is_a_script(run_clp, tmp_path, arguments, status, printed):
    script = tmp_path / "script.pl"
    script.write_text(
        ":- module(script, []). :- initialization(main, main).\n"
        f"main(Arguments) :- argv_options(Arguments, P, O), print(P-O). {DECLARED}"
    )
    done = run_clp(script, "--", *arguments)
    assert done.returncode == status
    assert printed in done.stdout + done.stderr


def test_debug_prints_only_topics_that_are_on(prolog, capfd):
    assert prolog.holds("""debug(a, "1", []), debug(a), debug(a, "~w", [2]), nodebug(a), debug(a, "3", [])""")
    assert capfd.readouterr().err == "% 2\n"
