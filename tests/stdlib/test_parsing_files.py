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
