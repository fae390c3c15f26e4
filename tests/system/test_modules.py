TOOLS = """
:- module(tools, [define/1, where/1, each/2, nested/1, twice/2]).
:- module_transparent define/1, where/1, each/2, nested/1.
define(Fact) :- private, assertz(Fact).
where(Module) :- context_module(Module).
each(Goal, List) :- ( List == [] -> ! ; maplist(Goal, List) ).
nested(Module) :- member(_, [1, 2]), where(Module).
private.
twice(X, Y) :- Y is 2*X.
"""


def test_a_transparent_predicate_works_in_the_module_of_its_caller(prolog):
    prolog.load(TOOLS)
    assert prolog.holds("other:define(fact(1)), other:fact(1), \\+ current_predicate(tools:fact/1)")
    assert prolog.values("where(X) ; other:where(X) ; other:nested(X)") == ["user", "other", "other", "other"]
    assert prolog.values("other:each(fact, [X])") == ["1"]


def test_a_transparent_predicate_is_listed_as_written(prolog):
    assert (
        prolog.load(TOOLS).output("listing(tools:where/1)") == "tools:where(A) :-\n    context_module(A).\n\n"
    )


def test_a_transparent_predicate_survives_reconsulting(prolog, tmp_path, capsys):
    (tmp_path / "tools.pl").write_text(TOOLS)
    assert prolog.values(f"consult('{tmp_path}/tools'), consult('{tmp_path}/tools'), where(X)") == ["user"]
    assert capsys.readouterr().err == ""


def test_a_predicate_is_reexported_under_a_new_name(prolog, tmp_path):
    (tmp_path / "tools.pl").write_text(TOOLS)
    (tmp_path / "front.pl").write_text(":- module(front, []).\n:- reexport(tools, [twice/2 as double]).")
    assert prolog.values(f"use_module('{tmp_path}/front'), double(2, X)") == ["4"]


def test_a_module_inherits_from_its_base(prolog):
    assert prolog.holds("assertz(base:p(1)), add_import_module(derived, base, start), derived:p(1)")
    assert prolog.values("default_module(derived, X)") == ["derived", "base", "user", "system"]
