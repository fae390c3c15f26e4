import random
import sys

import pytest
from gmpy2 import mpq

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


def test_a_loan_with_changing_rates_and_payments_runs_backwards_exactly(clpq):
    chance = random.Random(1)
    forms = ["{0}*(1+{1})", "({1}+1)*{0}", "{0}*(1-(-1)*{1})", "(1-{2})*{0}", "{0}+{1}*{0}", "{0}*({1}+2-1)"]
    for _ in range(40):
        months = [
            (chance.choice([0, 1, mpq(1, 100), mpq(-2, 7)]), chance.choice([0, 5, 5, 5, 10**20, mpq(1, 3)]))
            for _ in range(12)
        ]
        goals, debt = [], mpq(1, 2)
        for month, (rate, payment) in enumerate(months):
            grown = chance.choice(forms).format(f"_D{month}", f"({rate})", f"({-rate})")
            goals.append(f"{{_D{month + 1} = {grown} - {payment}}}".replace("/", "r"))
        for rate, payment in reversed(months):
            debt = (debt + payment) / (1 + rate)
        assert clpq.values(f"{', '.join(goals)}, _D12 = 1r2, X = _D0") == [str(debt).replace("/", "r")]


def test_a_ground_test_that_goes_first_changes_no_answer(prolog):
    prolog.load("p(1, T) :- {T = 0}.")
    assert prolog.values("member(_T, [1, 0, 2, 0]), {_A = X + 2}, p(_A, _T)") == ["-1.0", "-1.0"]
    assert prolog.values("member(X, [1, 0, 0]), {_A > 2}, p(_A, X)") == []
    assert prolog.output("forall(member(T, [1, 2]), ( {A > 0}, freeze(A, write(T)), \\+ p(A, T) ))") == "12"
