import random
import re
from itertools import product

import pytest

TIMETABLE = r"""
timetable :-
    Lessons = [Maths, Physics, Art, Music, Sport],
    Lessons ins 1..3,
    Maths #\= Physics,
    Maths #\= Art,
    Sport #\= Art,
    Physics #\= Art,
    Sport #> Maths,
    Music #\= Maths,
    Music #\= Physics,
    Music #\= Art,
    label(Lessons).
"""
SUDOKU = """
sudoku(Rows) :-
    Rows = [[A,B,C,D], [E,F,G,H], [I,J,K,L], [M,N,O,P]],
    append(Rows, Cells), Cells ins 1..4,
    maplist(all_different, Rows),
    transpose(Rows, Columns), maplist(all_different, Columns),
    maplist(all_different, [[A,B,E,F], [C,D,G,H], [I,J,M,N], [K,L,O,P]]).
clues([[1,_,_,_],
       [_,_,3,_],
       [_,4,_,_],
       [_,_,1,3]]).
"""


def blamed(prolog, goal):
    """The source text and line of each member of the conflict."""
    query = f"why(({goal}), conflict(_Goals)), member(goal(_, Text, _:Line), _Goals)"
    return [
        (answer["Text"][1:-1].replace("\\\\", "\\"), int(answer["Line"])) for answer in prolog.answers(query)
    ]


def assert_minimal(members, is_satisfiable):
    assert members and not is_satisfiable(members)
    for member in members:
        assert is_satisfiable([other for other in members if other != member]), member


def test_a_timetable_whose_conflict_shows_only_in_labeling(prolog):
    members = blamed(prolog.load(TIMETABLE), "timetable")
    assert [line for _, line in members] == [4, 5, 6, 8, 10, 11, 12]
    assert all(TIMETABLE.splitlines()[line - 1].strip() == text + "," for text, line in members)

    def is_satisfiable(chosen):
        goals = ", ".join(text for text, _ in chosen)
        return prolog.holds(f"Lessons = [Maths,Physics,Art,Music], Lessons ins 0..9, {goals}, label(Lessons)")

    assert_minimal(members, is_satisfiable)


def test_a_linear_budget(prolog):
    program = """budget :-
        { Rent + Food + Travel + Savings =< 2000,
          Rent >= 900,
          Food >= 300, Food =< 500,
          Travel >= 0, Travel =< Food/2 },
        { Savings >= Rent },
        maximize(Savings)."""
    members = blamed(prolog.load(program), "budget")
    assert members[-1] == ("{Savings >= Rent}", 6) and ("{Rent >= 900}", 3) in members
    assert_minimal(members, lambda chosen: prolog.holds(", ".join(text for text, _ in chosen)))


def test_variables_out_of_the_querys_reach_are_named_after_a_list(prolog, piped):
    prolog.load("""
        row(Cells) :- length(Cells, 5), Cells ins 0..1.
        model :- row([_,A|_]), row([_,_,B|_]), N = 5, A + B #> N.
    """)
    assert "as Cells[2]+Cells_2[3]#>5" in "\n".join(piped("model. why."))


def test_delayed_goals_and_loops_are_named_as_constraints(piped):
    for culprit in ["freeze(X, X>5)", "when(ground(X), X>5)", r"foreach(between(1, 3, V), X#\=V)"]:
        text = "\n".join(piped(f"X in 1..3, {culprit}, label([X]). why."))
        assert "These 2 constraints" in text and f"query: {culprit}" in text


def test_a_run_that_was_stopped_is_tried_again(prolog, piped, monkeypatch):
    monkeypatch.setattr("clp.toplevel.why.diagnosis.LEAST_RUN_LIMIT_S", 0.2)
    prolog.load("slow(X) :- ( fd_inf(X, inf), fd_sup(X, sup) -> sleep(0.6) ; true ).")
    text = "\n".join(piped("X #> 0, slow(X), Y #> 1, Y #< 1. why."))
    assert "These 2 constraints cannot all hold. Without any one" in text


def test_a_sudoku_with_one_bad_clue(prolog, piped):
    prolog.load(SUDOKU)
    text = "\n".join(piped("sudoku(R), clues(R), maplist(label, R). why."))
    assert "Without any one of them" in text
    clues = re.findall(r":(\d+): +(R\[(\d)\]\[\d\]=\d)", text)
    assert all(int(line) == 7 + int(row) for line, _, row in clues)
    members = [clue for _, clue, _ in clues] + re.findall(r"as (all_different.*)", text) + ["Cells ins 1..4"]
    assert f"These {len(members)} constraints" in text

    def is_satisfiable(chosen):
        goals = re.sub(r"R\[(\d)\]\[(\d)\]", r"R\1\2", ", ".join(chosen))
        cells = ", ".join(f"R{row}{column}" for row, column in product("1234", repeat=2))
        return prolog.holds(f"Cells = [{cells}], Cells ins 1..9, {goals}, labeling([dom_wdeg], Cells)")

    assert_minimal(members, is_satisfiable)


def test_random_conflicts_are_minimal_by_enumeration(prolog):
    chance = random.Random(7)
    relations = {"#<": "<", "#\\=": "!=", "#=": "==", "#>=": ">="}
    explained = 0
    for number in range(25):
        goals = [
            f"{left} {chance.choice(list(relations))} {right} + {chance.randint(-1, 1)}"
            for left, right in (chance.sample("ABC", 2) for _ in range(6))
        ]
        body = ",\n".join(["[A,B,C] ins 0..2", *goals, "label([A,B,C])"])
        members = blamed(prolog.load(f"model{number} :- {body}."), f"model{number}")

        def is_satisfiable(chosen):
            tests = [
                text.replace(text.split()[1], relations[text.split()[1]]) for text, line in chosen if line > 1
            ]
            test = compile(" and ".join(["True", *tests]), "model", "eval")
            return any(
                eval(test, dict(zip("ABC", each, strict=True))) for each in product(range(3), repeat=3)
            )

        if not is_satisfiable([("", 1), *[(goal, 2) for goal in goals]]):
            if ("[A,B,C] ins 0..2", 1) in members:
                assert_minimal([member for member in members if member[1] > 1], is_satisfiable)
            assert not is_satisfiable(members)
            explained += 1
        else:
            assert members == []
    assert explained > 10


def test_every_alternative_is_accounted_for(prolog):
    prolog.load("small(X) :- X #< 0.\nsmall(X) :- X in 1..2.\np :- Y #> 0, X #> 5, small(X), Y #< 9.")
    assert blamed(prolog, "p") == [("X #> 5", 3), ("X #< 0", 1), ("X in 1..2", 2)]


def test_the_guard_of_a_recursion_is_not_blamed(prolog):
    prolog.load(
        "up(0, X, X).\nup(N, X, Z) :- N #> 0, X #< Y, M is N-1, up(M, Y, Z).\np :- up(2, 0, Z), Z #< 2."
    )
    assert blamed(prolog, "p") == [("X #< Y", 2), ("X #< Y", 2), ("Z #< 2", 3)]


def test_a_conflict_spans_solvers(prolog):
    prolog.load("p :- X in 1..2, dif(Y, 0),\n dif(X, 1), sat(B), X #= Y+B, Y #> 1.")
    assert [text for text, _ in blamed(prolog, "p")] == ["X in 1..2", "sat(B)", "X #= Y+B", "Y #> 1"]


def test_global_and_chr_constraints_are_blamed_whole(prolog):
    prolog.load(
        """:- use_module(library(chr)).  :- chr_constraint same/2.  same(X, Y) <=> X = Y.
        p :- [A,B,C] ins 1..3, nvalue(3, [A,B,C]), A #< 3, same(B, C), label([A,B,C])."""
    )
    assert [text for text, _ in blamed(prolog, "p")][-2:] == ["nvalue(3, [A,B,C])", "same(B, C)"]


@pytest.mark.parametrize(
    ("goal", "reason"),
    [
        ("grandparent(ann, zoe)", "no_clause(goal(parent(bob,zoe),\"parent(Y, Z)\",'text1.pl':2))"),
        ("X #> 0, parent(ann, C), C == dan", 'failed(goal(bob==dan,"_==dan",query))'),
    ],
)
def test_a_cause_that_is_no_constraint(prolog, goal, reason):
    prolog.load("parent(ann, bob).\ngrandparent(X, Z) :- parent(X, Y), parent(Y, Z).")
    assert prolog.once(f"why(({goal}), Why)")["Why"] == reason


def test_a_goal_that_succeeds_has_no_reason(prolog):
    assert not prolog.holds("why(X #> 0, _)")


def test_the_reruns_leave_no_trace(prolog, capsys, tmp_path):
    log = tmp_path / "log"
    log.write_text("kept")
    program = f"""
        :- dynamic seen/1.  seen(a).  seen(b).
        p :- write(out), format(user_error, err, []), retract(seen(a)), assertz(seen(c)), assertz(new(1)),
             recordz(key, 1), flag(count, N, N+1), nb_setval(value, 2), open('{log}', write, S), write(S, x),
             delete_file('{log}'), X #> 1, X #< 0.
    """
    (tmp_path / "p.pl").write_text(program)
    assert prolog.holds(f"consult('{tmp_path}/p.pl'), nb_setval(value, 1)")
    assert len(blamed(prolog, "p")) == 2
    assert prolog.values("seen(X)") == ["a", "b"]
    assert prolog.holds(
        r"\+ current_predicate(new/1), \+ recorded(key, _), flag(count, 0, 0), nb_getval(value, 1)"
    )
    assert capsys.readouterr() == ("", "") and log.read_text() == "kept"
    assert prolog.values(f"consult('{tmp_path}/p.pl'), seen(X)") == ["a", "b"]
