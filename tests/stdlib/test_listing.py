PROGRAM = """\
:- dynamic p/2.

p(1, "s").
p(A, [B|_]) :-
    A>1,
    \\+ q(B),
    (   a
    ->  b
    ;   c,
        d
    ),
    findall(C,
            ( q(C),
              r('X y')
            ),
            _).

"""


def test_listing_gives_back_a_program_in_the_usual_layout(prolog):
    assert prolog.load(PROGRAM).output("listing(p)") == PROGRAM


def test_listing_an_unknown_predicate_is_an_error(shared_prolog):
    assert shared_prolog.error("listing(nothing/1)") == "existence_error(procedure,nothing/1)"


def test_a_long_goal_is_broken_over_lines(shared_prolog):
    word = "a" * 40
    expected = f"h :-\n    g([ {word},\n        {word}\n      ]).\n"
    assert shared_prolog.output(f"portray_clause((h :- g([{word}, {word}])))") == expected


def test_a_deeply_nested_body_reads_back(shared_prolog):
    body = "\\+ (a ; " * 2000 + "b" + ")" * 2000
    goal = (
        f"_C = (h :- {body}), with_output_to(string(_S), portray_clause(_C)), term_string(_T, _S), _T == _C"
    )
    assert shared_prolog.holds(goal)
