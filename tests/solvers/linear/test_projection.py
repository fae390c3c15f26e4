import random

import pytest


@pytest.mark.parametrize(
    ("store", "shown"),
    [
        ("X =< 2, X =< 4", "[x=<2]"),
        ("X >= H + 3, Y =< H, H >= Y + 2", "[x>=y+5]"),
        ("X < H, H < Y", "[x<y]"),
        ("X = 7 - Y - 2*Z, X = 3 + Y", "[x=5-z,y=2-z]"),
        ("X >= 0, Y >= 0, X + Y >= -1, 2*X + Y =< 16", "[x>=0,y>=0,2*x+y=<16]"),
        ("X >= 0, Y >= 0, X + Y > 0", "[x>=0,y>=0,x+y>0]"),
        ("X >= Y, Y >= X", "[x=y]"),
        ("X >= H", "[]"),
        ("X = 1, Y > X", "[x=1,y>1]"),
        ("X =\\= Y + 1, 2*Y =\\= 2*X - 2", "[x=\\=y+1]"),
        ("X >= 0, X =\\= 0, X =\\= -1", "[x>0]"),
        ("X =\\= H", "[]"),
        ("X < H, H < Y, H =\\= Z", "[x<y]"),
        ("X*Y = 6", "[x*y=6]"),
        ("X = sin(Y + 1)", "[x=sin(y+1)]"),
        ("X*Y + Z >= 1", "[z+x*y>=1]"),
        ("H = X*Y", "[]"),
        ("H = X/Y", "[_A=x/y]"),
        ("400 = ((999*(1+X) - 400)*(1+X) - 400)*(1+X)", "[((999*x+599)*(x+1)-400)*(x+1)=400]"),
    ],
)
def test_dump(clpq, store, shown):
    assert clpq.values(f"{{{store}}}, dump([X, Y, Z], [x, y, z], Cs)", "Cs") == [shown]


def test_a_disequation_that_cannot_be_eliminated_keeps_its_variable(clpq):
    goal = "{X =< H, H =< Y, H =\\= Z}, dump([X, Y, Z], [x, y, z], Cs)"
    assert clpq.values(goal, "Cs") == ["[x=<_A,y>=_A,z=\\=_A]"]


def test_residual_goals_name_the_library_and_no_hidden_variable(clpr):
    goal = "{_X >= _H + 3, _H >= _Y + 2}, copy_term([_X, _Y], [x, y], Goals)"
    assert clpr.once(goal) == {"Goals": "[clpr:{x>=y+5.0}]"}


def test_ordering_chooses_the_subject(clpq):
    assert clpq.values("{A = B + 1}, ordering([B, A]), dump([A, B], [a, b], X)") == ["[b=a-1]"]


def test_names_must_match_targets(clpq):
    assert clpq.error("dump([_], [a, b], _)") == "domain_error(same_length,[a,b])"


def test_elimination_stops_before_it_blows_up_and_stays_equivalent(clpq):
    chance = random.Random(1)
    names = ["X", "Y", "Z", "_A", "_B", "_C"]
    rows = [" + ".join(f"({chance.randint(-9, 9)})*{name}" for name in names) + " =< 50" for _ in range(44)]
    assert clpq.holds(
        f"""{{{", ".join(rows)}}}, dump([X, Y, Z], [P, Q, R], Cs), length(Cs, N), N =< 300,
            term_variables(Cs, [_, _, _, _|_]), maplist([C]>>{{C}}, Cs),
            sup(X + 2*Y - Z, Most), sup(P + 2*Q - R, Most)"""
    )


def test_a_term_that_is_squared_over_and_over_is_not_written_out(clpq):
    goal = "length(_L, 40), foldl([B,A,B]>>{B = A*A}, _L, _X, _Y), dump([_X, _Y], _, _Cs), term_size(_Cs, N)"
    assert int(clpq.once(goal)["N"]) < 2000
