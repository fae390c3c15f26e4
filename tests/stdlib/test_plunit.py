import pytest


@pytest.fixture
def run(new_session, capfd):
    def run(tests, options="[]", selection="unit"):
        prolog = new_session().load(f":- begin_tests(unit, {options}).\n{tests}\n:- end_tests(unit).")
        passed = prolog.holds(f"run_tests({selection})")
        return passed, *capfd.readouterr()

    return run


def test_each_kind_of_expectation_passes(run):
    assert run("""
        test(plain) :- helper(_), !.
        test(fact).
        test(comparison, X =:= 2) :- X = 1+1.
        test(checks, [true(X > 0), true(X < 2), nondet]) :- helper(X).
        test(all, all(X == [1,2])) :- helper(X).
        test(set, set(X == [2,1])) :- helper(X) ; helper(X).
        test(fail, fail) :- helper(3).
        test(error, error(type_error(_, _))) :- atom_length(f(x), _).
        test(forall, [forall(helper(X)), true(Y > 1)]) :- Y is X+1.
        test(occurs, [occurs_check(true), fail]) :- Y = f(X), X = Y.
        test(condition, condition(fail)) :- fail.
        helper(1). helper(2).
    """) == (True, "", "% Tests: 11 passed\n")


def test_each_kind_of_failure_is_reported_with_its_place(run):
    failures = {
        "test(t) :- fail.": "failed",
        "test(t) :- throw(ball).": "raised ball",
        "test(t, X == 2) :- X = 1.": "wrong answer",
        "test(t, all(X == [1])) :- member(X, [1,2]).": "wrong answer",
        "test(t, fail) :- true.": "succeeded, but should fail",
        "test(t, throws(a)) :- throw(b).": "wrong error",
        "test(t, throws(a)) :- true.": "succeeded, but should raise a",
        "test(t, setup(fail)) :- true.": "its setup failed",
        "test(t, forall(throw(b))) :- true.": "its forall raised b",
        "test(t, timeout(0.05)) :- repeat, fail.": "raised time_limit_exceeded",
    }
    passed, _, report = run("\n".join(failures))
    assert not passed
    for line, complaint in enumerate(failures.values(), 2):
        assert f"text1.pl:{line}: test unit:t: {complaint}" in report
    assert "10 failed" in report


def test_blocked_fixme_and_choice_points_do_not_fail_the_run(run):
    passed, _, report = run("""
        test(a, blocked(later)) :- fail.
        test(b, fixme(known)) :- fail.
        test(c) :- member(_, [1,2]).
    """)
    assert passed
    assert "succeeded with a choice point" in report
    assert "1 passed, 1 blocked, 1 fixme" in report


def test_cleanup_follows_setup_even_after_a_failure(run):
    test = "test(t, [setup((X = 2, write(X))), cleanup(write(X))]) :- write(body), fail."
    assert run(test, "[setup(write(1)), cleanup(write(3))]")[:2] == (False, "12body23")


def test_one_test_is_selected(run):
    assert run("test(a) :- true. test(b) :- fail.", selection="unit:a")[0]


def test_an_unknown_option_is_an_error_at_load(run):
    assert "test_option" in run("test(a, nodnet) :- true.")[2]


@pytest.mark.parametrize(("expected", "status"), [("1 ==> 2", 0), ("2", 1)])
def test_the_command_tests_a_module_s_private_parts(run_clp, tmp_path, expected, status):
    file = tmp_path / "m.pl"
    file.write_text(f"""
        :- module(m, []).
        :- op(200, xfx, ==>).
        private(1 ==> 2).
        :- begin_tests(m).
        test(private, X == ({expected})) :- private(X).
        :- end_tests(m).
        test(not_a_test) :- fail.
    """)
    assert run_clp("--test", file).returncode == status


def test_tests_load_from_the_file_beside_a_module(prolog, tmp_path):
    (tmp_path / "m.pl").write_text(":- module(m, []). private.")
    (tmp_path / "m.plt").write_text(":- begin_tests(m).\ntest(t) :- private.\n:- end_tests(m).")
    assert prolog.holds(f"consult('{tmp_path}/m.pl'), load_test_files([]), run_tests")
    assert prolog.values("current_test(Unit, Name, Line, _, _), X = Unit/Name/Line") == ["m/t/2"]


def test_reconsulting_replaces_a_unit(prolog, tmp_path):
    file = tmp_path / "t.pl"
    for body, passes in [("fail", False), ("true", True)]:
        file.write_text(f":- begin_tests(u). test(t) :- {body}. :- end_tests(u).")
        assert prolog.holds(f"consult('{file}'), run_tests") == passes
