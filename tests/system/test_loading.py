import os

import pytest


@pytest.fixture
def consult(prolog, tmp_path):
    """Writes files, given as name=text, and consults the first."""

    def write_and_consult(**files):
        for name, text in files.items():
            (tmp_path / f"{name}.pl").write_bytes(text if isinstance(text, bytes) else text.encode())
        assert prolog.holds(f"consult('{tmp_path / next(iter(files))}')")
        return prolog

    return write_and_consult


def test_a_syntax_error_shows_its_place_and_costs_one_clause(consult, capfd):
    assert consult(a="p(1).\np(2 3).\np(4).").values("p(X)") == ["1", "4"]
    first, source, caret = capfd.readouterr().err.splitlines()
    assert "a.pl:2:5: Syntax error" in first
    assert caret.index("^") == source.index("3")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\np(X, Y) :- q(Y).", "a.pl:2: Singleton variables: [X]"),
        ("p(1).\nq.\np(2).", "a.pl:3: Clauses of p/1 are not together; the first is at line 1"),
        ("p(X) :- ( q(X, Y) ; r(Y) ).", "a.pl:1: Singleton variables in a branch: [Y]"),
        ("p(1)\nq(2).", "a.pl:1:5: Syntax error: missing full stop"),
        ("p(\u2018a\u2019).", "a.pl:1:3: Syntax error: curly quote"),
        ("\n:- fail.", "a.pl:2: Goal (directive) failed"),
        (":- initialization(fail).\n\n", "a.pl:1: Goal (initialization) failed"),
        (":- lenght([], _).", "Did you mean: length/2?"),
        ("p(1).\n:- p.", "Did you mean: p/1?"),
        ("p :- q, true.\nq :-\n  atom_length(_, _).\n:- p.", "a.pl:2: in q/0"),
        ("atom(1).", "No permission to modify static_procedure atom/1"),
        ("p :- 1.", "a.pl:1: Type error: callable expected"),
        (":- if(true).\n", "a.pl:1: :- if without :- endif"),
        (":- endif.", ":- endif without :- if"),
        (":- include(a).", "the file includes itself"),
        (":- use_module(library(nothing)).", "No such file: library(nothing)"),
        (":- module(m, [p/0]).", "Exported procedure m:p/0 is not defined"),
        (b"p('caf\xe9').", "read as Windows-1252"),
    ],
)
def test_mistakes_are_reported(consult, capfd, text, message):
    consult(a=text)
    assert message in capfd.readouterr().err


def test_loading_again_replaces_that_file_only(consult, capfd):
    consult(b=":- multifile m/1. m(b). other.")
    prolog = consult(a=":- multifile m/1. :- dynamic d/1. m(a). d(1). gone. p(1).")
    assert prolog.holds("p(1), assertz(d(mine))")
    consult(a=":- multifile m/1. :- dynamic d/1. m(c). d(2). p(2).")
    assert prolog.values("m(X) ; d(X) ; p(X), other") == ["b", "c", "mine", "2", "2"]
    assert prolog.error("gone") == "existence_error(procedure,gone/0)"
    assert capfd.readouterr().err == ""


def test_make_loads_what_has_changed(consult, tmp_path):
    prolog = consult(a=":- include(b).", b="p(1).")
    (tmp_path / "b.pl").write_text("p(2).")
    os.utime(tmp_path / "b.pl", (1, 1))
    assert prolog.values("make, p(X)") == ["2"]


def test_conditional_compilation(consult):
    text = """
        :- if(fail). p(1). :- if(true). p(2). :- endif. p( :- .
        :- elif(true). p(3). :- else. p(4). :- endif. p(5).
    """
    assert consult(a=text).values("p(X)") == ["3", "5"]


def test_modules_hide_export_and_pass_goals(consult, capfd):
    library = """
        :- module(m, [twice/1, shown/1, op(700, xfx, ===>)]).
        :- meta_predicate twice(0).
        twice(G) :- G, G.
        shown(X) :- hidden(X).
        hidden(theirs).
    """
    prolog = consult(a=":- use_module(m).\nhidden(ours).\nrule(a ===> b).", m=library)
    assert prolog.values("shown(X) ; twice(hidden(X)) ; m:hidden(X) ; rule(X)") == [
        "theirs",
        "ours",
        "theirs",
        "a===>b",
    ]
    assert capfd.readouterr().err == ""


def test_import_lists(consult):
    prolog = consult(a=":- use_module(m, [p/1, q/1 as r]).", m=":- module(m, [p/1, q/1]). p(1). q(2).")
    assert prolog.values("p(X) ; r(X)") == ["1", "2"]
    assert prolog.error("q(_)") == "existence_error(procedure,q/1)"


def test_a_program_overrides_libraries_without_harming_them(consult, capfd):
    prolog = consult(a="append(_, _, mine). succ(_, mine). forall(_, mine). p(X) :- forall(fail, X).")
    assert prolog.values("append(a, b, X) ; succ(1, X) ; p(X) ; append([[1], [2]], X)") == ["mine"] * 3 + [
        "[1,2]"
    ]
    assert capfd.readouterr().err == ""


def test_expansion_hooks(consult):
    prolog = consult(
        a="""
        term_expansion(both(X), [p(X), q(X)]).
        goal_expansion(old(X), q(X)).
        both(1).
        r(L) :- findall(X, \\+ \\+ old(X), L).
        """
    )
    assert prolog.values("p(X) ; clause(r(_), findall(_, X, _))") == ["1", "\\+ \\+q(_A)"]


def test_a_damaged_or_unwritable_cache_only_costs_time(run_clp, tmp_path):
    def works(directory):
        done = run_clp(
            "-g", "append([a], [b], L), print(L)", "-t", "halt", env={"CLP_CACHE_DIR": str(directory)}
        )
        return (done.stdout, done.stderr) == ("[a,b]", "")

    assert works(tmp_path)
    entries = list(tmp_path.iterdir())
    assert entries
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:-5] + b"junk!")
    assert works(tmp_path)
    assert works(entries[0] / "under a file")


@pytest.mark.parametrize(
    "text",
    [
        "a :- ( b(Y) ; c(Y) ), d(Y).",
        "a :- b(Y), ( c(Y) ; d(Y) ).",
        "a :- ( b(Y) -> c(Y) ; d(Y), e(Y) ).",
        "a :- ( b(_Y) ; c(_Y) ).",
        "a :- ( b((Y ; Y)) ; c ).",
        ":- table a/1.\n:- discontiguous a/1.\na(1).\nb.\na(2).",
        ":- use_module(library(date), [day_of_the_week/2]), day_of_the_week(date(2020,1,1), 3).",
    ],
)
def test_a_sound_program_draws_no_warning(prolog, capsys, text):
    prolog.load(text)
    assert capsys.readouterr().err == ""


def test_halt_in_a_directive_ends_the_run_with_its_status(run_clp, tmp_path):
    (tmp_path / "a.pl").write_text(":- at_halt(writeln(bye)).\n:- halt(3).\n:- writeln(after).\n")
    done = run_clp("a.pl", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (3, "bye\n")


def test_an_error_in_the_main_goal_names_its_clause(run_clp, tmp_path):
    (tmp_path / "a.pl").write_text(":- initialization(main, main).\nmain([A]) :- succ(A, _), nl.\n")
    done = run_clp("a.pl", "x", cwd=tmp_path)
    assert done.returncode == 2
    assert "a.pl:2: in main/1" in done.stderr


@pytest.mark.parametrize(
    ("program", "warning"),
    [
        ("length(_, mine).\nlength(_, yours).", "text1.pl:1: Redefining the builtin length/2"),
        (":- module(m, []).\nphrase(a, b).", "text1.pl:2: Redefining the builtin m:phrase/2"),
        (":- use_module(library(lists)).\nappend(_, _, mine).", "text1.pl:2: The definition of append/3"),
        ("append(_, _, mine).\n:- use_module(library(lists)).", "overrides the one imported from lists"),
        (":- use_module(library(clpfd)).\nsum(_, _, _).", "overrides the one imported from clpfd"),
        ("append(_, _, mine). plus(a, b, c). name(a, b).", None),
        (":- redefine_system_predicate(length(_, _)). length(_, mine).", None),
        (":- use_module(library(lists), except([append/3])). append(_, _, mine).", None),
        (":- use_module(library(clpfd)). count(_, _, _, _). element(_, _, _).", None),
        (":- use_module(library(clpz)). count(_, _, _, _).", None),
        (":- use_module(library(dcg/basics)). csym(_) --> [].", None),
        (":- set_prolog_flag(iso, true). length(_, mine).", None),
    ],
)
def test_hiding_a_builtin_or_an_import_draws_one_warning(prolog, capsys, program, warning):
    prolog.load(program)
    printed = capsys.readouterr().err
    assert printed.count(warning) == 1 if warning else printed == ""


def test_a_module_and_a_test_unit_start_with_the_default_quotes(prolog):
    prolog.load(
        """
        :- set_prolog_flag(double_quotes, codes), set_prolog_flag(back_quotes, string).
        :- begin_tests(unit).
        w("a"-`b`).
        :- set_prolog_flag(double_quotes, atom).
        :- end_tests(unit).
        w("a"-`b`).
        """
    ).load(':- module(m, []). w("a"-`b`).')
    assert prolog.values("plunit_unit:w(X) ; m:w(X) ; w(X)") == ['"a"-[98]', '"a"-[98]', '[97]-"b"']


def test_a_module_reads_codes_in_iso_mode(prolog):
    prolog.load(":- set_prolog_flag(iso, true).").load(':- module(m, []). w("a").')
    assert prolog.values("m:w(X)") == ["[97]"]


@pytest.mark.parametrize(
    "hook", ["", "term_expansion(never, never).", "term_expansion((H :- B), (H :- true, B))."]
)
def test_variable_names_are_those_of_the_term(prolog, hook):
    prolog.load(
        f"""
        name_of(X, Name) :- prolog_load_context(variable_names, Names), member(Name=V, Names), V == X.
        goal_expansion(named(X), X = Name) :- name_of(X, Name).
        {hook}
        seen(Foo) :- named(Foo).
        :- dynamic found/1.
        :- name_of(Bar, Name), assertz(found(Name)), Bar = 1.
        :- X = 1, prolog_load_context(term, (:- Y = _, _)), assertz(found(Y)).
        :- if(name_of(Baz, 'Baz')).
        found(condition).
        :- endif.
        """
    )
    assert prolog.values("seen(X) ; found(X)") == ["'Foo'", "'Bar'", "1", "condition"]
