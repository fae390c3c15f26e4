import pytest


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(_), b(_) <=> true.", "chr_constraint b/1 does not exist"),
        ("a(1, 2) ==> true.", "chr_constraint a/2 does not exist"),
        ("X, a(X) <=> true.", "a head is a constraint"),
        ("3 <=> true.", "a head is a constraint"),
        ("name @ a(_).", "a rule has <=> or ==>"),
        ("a(X) \\ a(X) ==> true.", "removes nothing"),
        ("a(_) <=> true, 3.", "in the guard or body of a rule"),
        ("a(X) <=> a(X) | true.", "a guard cannot call a CHR constraint"),
        ("a(_) # 3 <=> true.", "# is followed by a variable"),
        ("a(X) <=> true pragma passive(X).", "label the head"),
        ("a(_) <=> true pragma quick.", "chr_pragma expected, found quick"),
        (":- chr_constraint a/1.", "it is declared already"),
        (":- chr_constraint b/x.", "write Name/Arity"),
        (":- chr_constraint b(int).", "write +, - or ?"),
        (":- chr_constraint b(+shape).", "chr_type shape does not exist"),
        (":- chr_constraint atom_length/2.", "No permission to modify"),
        (":- chr_type t ---> leaf(shape).", "chr_type shape does not exist"),
        (":- chr_type t == t.", "it is an alias of itself"),
        (":- chr_type t(a) ---> b.", "a type's arguments are its variables"),
        (":- chr_option(debug, maybe).", "debug is one of on, off"),
        (":- chr_option(speed, high).", "the options are"),
    ],
)
def test_a_mistake_is_reported_at_its_line_and_costs_only_itself(prolog, capfd, text, message):
    prolog.load(f":- use_module(library(chr)).\n:- chr_constraint a/1.\n{text}\na(X) <=> X = fine.\n")
    report = capfd.readouterr().err
    assert report.startswith("ERROR: text1.pl:3: ")
    assert message in report
    assert prolog.values("a(X)") == ["fine"]


def test_an_error_in_a_body_names_the_line_of_its_rule(run_clp, tmp_path):
    (tmp_path / "rules.pl").write_text(
        ":- use_module(library(chr)).\n:- chr_constraint a/1.\na(0) <=> true.\na(X) <=> Y is X+1, a(Y).\n"
    )
    assert "rules.pl:4: " in run_clp("-g", "a(none)", "-t", "halt", "rules.pl", cwd=tmp_path).stderr


def test_a_mistake_in_an_included_file_names_that_file(prolog, capfd, tmp_path):
    (tmp_path / "part.pl").write_text("\nb <=> true.\n")
    prolog.load(f":- use_module(library(chr)).\n:- chr_constraint a/0.\n:- include('{tmp_path}/part.pl').\n")
    assert "part.pl:2: " in capfd.readouterr().err
