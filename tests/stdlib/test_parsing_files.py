import pytest


@pytest.fixture
def file(tmp_path):
    def write(content, name="data.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode())
        return f"'{path}'"

    return write


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_csv_reads_any_line_ending(shared_prolog, file, ending):
    name = file(f'\ufeffé,1{ending}"b,""c""",2.5')
    assert shared_prolog.values(f"csv_read_file({name}, X)") == ["""[row(é,1),row('b,"c"',2.5)]"""]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_csv_reads_a_row_at_a_time_with_any_line_ending(shared_prolog, file, ending):
    name = file(ending.join(["# note", "a", '"b', 'c"', "d", ""]))
    goal = f"csv_read_file_row({name}, _, [line(X), skip_header(#)])"
    assert shared_prolog.values(goal) == ["2", "3", "5"]
    rows = "csv_read_row(_S, _, _O), csv_read_row(_S, X, _O)"
    assert shared_prolog.values(f"open({name}, read, _S), csv_options(_O, []), {rows}, close(_S)") == [
        "row(a)"
    ]


@pytest.mark.parametrize(("options", "text"), [("", "=A1,-1,a-b"), ("escape_formulas(true)", "'=A1,-1,a-b")])
def test_csv_can_keep_a_formula_text(shared_prolog, file, tmp_path, options, text):
    assert shared_prolog.holds(f"csv_write_file({file('')}, [row('=A1', -1, 'a-b')], [{options}])")
    assert (tmp_path / "data.csv").read_text() == text + "\n"


@pytest.mark.parametrize(
    ("rows", "error"),
    [("row(f(x))", "type_error(atomic,f(x))"), ("row(é)", "representation_error(encoding)")],
)
def test_csv_leaves_the_file_if_it_cannot_write_a_row(shared_prolog, file, tmp_path, rows, error):
    assert shared_prolog.error(f"csv_write_file({file('old')}, [row(a), {rows}], [encoding(ascii)])") == error
    assert (tmp_path / "data.csv").read_text() == "old"


def test_csv_reads_back_what_it_writes(shared_prolog, file):
    name = file("", "data.tsv")
    rows = """[row('a\\tb', '"', 'c\\n\\nd', -1), row('', ' ', ',', 0.5)]"""
    assert shared_prolog.holds(f"csv_write_file({name}, {rows}), csv_read_file({name}, X), X == {rows}")


def test_csv_options(shared_prolog, file):
    name = file("# note\n a ; 1\nb\n")
    options = "skip_header(#), separator(0';), strip(true), convert(false), case(up), functor(r)"
    goal = f"csv_read_file_row({name}, R, [line(N), match_arity(false), {options}]), X = N-R"
    assert shared_prolog.values(goal) == ["2-r('A','1')", "3-r('B')"]
    assert shared_prolog.error(f"csv_read_file({name}, _, [{options}])") == "domain_error(row_arity(2),1)"


def test_an_unclosed_quote_is_an_error_that_names_its_line(shared_prolog, file):
    name = file('a\n"b\nc\n')
    (message,) = shared_prolog.values(f"catch(csv_read_file({name}, _), error(_, context(_, X)), true)")
    assert "line 2" in message


def test_a_grammar_backtracks_across_blocks_of_a_file(shared_prolog, file):
    name = file("x" * 9000 + "12")
    goal = f"phrase_from_file(((string(_), `y`) ; (string_without(`1`, _), integer(X))), {name})"
    assert shared_prolog.values(goal) == ["12"]


def test_a_grammar_s_syntax_error_has_its_place(shared_prolog, file):
    name = file("\n" * 5000 + "  !")
    goal = (
        f"catch(phrase_from_file((blanks, syntax_error(bad)), {name}), error(_, file(_, L, C, N)), X = L/C/N)"
    )
    assert shared_prolog.values(goal) == ["5001/2/5002"]
