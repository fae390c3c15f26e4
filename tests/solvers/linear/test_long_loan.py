import sys

import pytest

LOAN = """
loan(D, T, _, _, D) :- {T = 0}.
loan(D, T, I, R, S) :- {T > 0, T1 = T-1, D1 = D*(1+I) - R}, loan(D1, T1, I, R, S).
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_loan_of_3600_months_runs_backwards_in_little_memory(run_clp, tmp_path):
    (tmp_path / "loan.pl").write_text(LOAN)
    status = "read_file_to_string('/proc/self/status', S, []), write(S)"
    goal = f"once(loan(D, 3600, 0.001, 1025, 0)), print(D), nl, {status}"
    debt, status = run_clp("-g", goal, "-t", "halt", tmp_path / "loan.pl").stdout.split("\n", 1)
    assert float(debt) == pytest.approx(1025 * (1 - 1.001**-3600) / 0.001)
    assert int(status.partition("VmHWM:")[2].split()[0]) < 200_000


def test_a_ground_test_that_goes_first_changes_no_answer(prolog):
    prolog.load("p(1, T) :- {T = 0}.")
    assert prolog.values("member(_T, [1, 0, 2, 0]), {_A = X + 2}, p(_A, _T)") == ["-1.0", "-1.0"]
    assert prolog.values("member(X, [1, 0, 0]), {_A > 2}, p(_A, X)") == []
    assert prolog.output("forall(member(T, [1, 2]), ( {A > 0}, freeze(A, write(T)), \\+ p(A, T) ))") == "12"
