import pytest

CLEAN = "name,weight,count\nbolt,1.5,3\nTür,-0.25,12\n"
PARTS = "[part(bolt,1.5,3),part('Tür',-0.25,12)]"


@pytest.fixture
def read(shared_prolog, tmp_path):
    shared_prolog.holds("use_module(library(spreadsheet))")

    def read(content, template="part(name:key, weight:number, count:nonneg)"):
        path = tmp_path / "parts.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        goal = f"catch(read_sheet('{path}', {template}, X), error(bad_row(_, _R, _C), _), X = _R-_C)"
        [value] = shared_prolog.values(goal)
        return value

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", ";").replace(".", ","),
        "\n,,\n" + CLEAN.replace("\n", "\n \n,,\n"),
        ' Count , NAME,note,Weight,\n3.0, bolt ,"a, b\nc","1,5",\n+12,"Tür",,-2.5E-1',
        "sep=;\r\n" + CLEAN.replace(",", ";"),
        'name, weight, count\n "bolt" , 1.5, "3"\n\t"Tür",-0.25,12',
        'name;"size, cm, net";weight;count;a, b, c\nbolt;1;1,5;3\nTür;1;-0,25;12',
        "name,weight,count\nbolt,1.5E+00,3E+00\nTür,\N{MINUS SIGN}2.5e-1,1.2E+01",
        "Parts list\n" + CLEAN,
        'Exported,"2 May, 9:00",by,hand\n"Parts" list\n\n' + CLEAN,
        ",name,weight,count\n0,bolt,1.5,3\n1,Tür,-0.25,12\n",
        CLEAN.replace("ü", "u\u0308").replace("12", "１２").replace("bolt", "bolt" + "\0" * 80),
        f"```csv\n{CLEAN}```\n",
    ],
)
def test_however_it_was_saved(read, content, capsys):
    assert read(content) == PARTS
    assert capsys.readouterr().err == ""


def test_windows_1252_is_not_latin_1(read):
    assert read("name\n€ “a”\n".encode("cp1252"), "r(name:text)") == "[r('€ “a”')]"


def test_a_no_break_space_is_a_blank(read):
    assert read("name\nHall\N{NO-BREAK SPACE}A\n", "r(name:text)") == "[r('Hall A')]"


def test_another_encoding_draws_a_warning(read, capsys):
    read("name\nГайка\n".encode("cp1251"), "r(name:text)")
    assert "line 2 is not UTF-8" in capsys.readouterr().err


def test_a_field_of_data_does_not_pass_for_a_heading(read):
    assert "no column is headed name" in read("id,kind\n1,name\n2,size\n", "r(name:text)")


@pytest.mark.parametrize(
    ("fields", "numbers"),
    [
        ("1.250,5 | 1.250 | 2,125", [1250.5, 1250, 2.125]),
        ("1,234,567 | 1,250 | 1.250", [1234567, 1250, 1.25]),
        ("1\u202f234,5 | 1'234", [1234.5, 1234]),
        ("(1,5) | 2-", [-1.5, -2]),
        ("1.250 | 2.5", [1.25, 2.5]),
        ("1,250 | 1e3", [1.25, 1000]),
    ],
)
def test_a_file_s_other_numbers_show_what_a_mark_means(read, fields, numbers):
    content = "id;n\n" + "".join(f"a;{field}\n" for field in fields.split("|"))
    assert read(content, "r(n:number)") == "[" + ",".join(f"r({number})" for number in numbers) + "]"


def test_a_row_of_totals_is_left_out(read, capsys):
    assert read(CLEAN + "Total,1.25,15") == PARTS
    assert "row 4: this row holds the totals" in capsys.readouterr().err


@pytest.mark.parametrize(("kind", "warnings"), [("text", 1), ("key", 1), ("any_text", 0)])
def test_texts_that_differ_in_capitals_draw_a_warning(read, capsys, kind, warnings):
    assert read("a\nSaw\nsaw\nSAW\n", f"r(a:{kind})") == "[r('Saw'),r(saw),r('SAW')]"
    assert capsys.readouterr().err.count('row 3: a is "saw" here, but "Saw" in row 2') == warnings


@pytest.mark.parametrize("other", ["saw", "Saw.", "Ｓａｗ"])
def test_a_name_has_one_spelling_in_all_columns(read, other):
    message = read(f"a,b\nSaw,Mill\nMill,Drill {other}\n", "r(a:name, b:words(name))")
    assert message.startswith("3-") and "spell a name in one way" in message


@pytest.mark.parametrize(
    ("content", "row", "cause"),
    [
        ("", 1, "the file is empty"),
        ("\nname,weight\n", 2, "no column is headed count"),
        ("name,weight,count,name\n", 1, "more than one column is headed name"),
        (CLEAN + "\nnut,heavy,1", 5, "weight must be a number"),
        (CLEAN + "nut,0x1F,1", 4, "weight must be a number"),
        (CLEAN + "nut,1e999,1", 4, "weight must be a number"),
        (CLEAN + "nut,1,1.5", 4, "count must be a whole number"),
        (CLEAN + "nut,1", 4, "count is empty"),
        (CLEAN + "nut,1,5,2", 4, "is under no heading"),
        (CLEAN + "bolt,1,1", 4, "is in row 2 already"),
        (CLEAN + '"nut,1,1\nscrew,1,1', 4, "a quoted field is not closed"),
        (CLEAN + 'nut,"1,250",1', 4, "could mean thousands or a fraction"),
        ("name;weight;count\nnut;1.250;1", 2, "could mean thousands or a fraction"),
        ("name;weight;count\nnut;1.25,5;1", 2, "weight must be a number"),
        ("name\tweight\tcount\na\t4.700\t1\nb\t2,5\t1", 2, "write 4700 or 4.7000"),
        (CLEAN + "nut,10²,1", 4, "weight must be a number"),
        (CLEAN + "nut,1,1.23457E+11", 4, "may have been rounded"),
        (CLEAN + "Tu\u0308r,1,1", 4, "is in row 3 already"),
        (CLEAN + "Total,,99", 4, "if this is a row of totals"),
        (CLEAN + "nut,\x1b[1m,1", 4, r"x1b[1m"),
        ("Parts\n\nname,weight,amount\n", 3, "no column is headed count; this row has"),
        (b"PK\x03\x04\x14\0", 1, "Excel workbook"),
        (CLEAN + 'nut,"' + "x" * 200_000, 4, "its quote is not closed"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_mistake_is_named_with_its_row(read, content, row, cause):
    message = read(content)
    assert message.startswith(f"{row}-")
    assert cause in message


def test_types(read):
    template = (
        "r(a:oneof([no_clash]), b:words(integer), c:either(number, text), up_to:optional(positive, no))"
    )
    assert read("a,b,c,Up to\nNo clash,1  2,7,\nno_clash,,x,.5", template) == (
        "[r(no_clash,[1,2],7,no),r(no_clash,[],x,0.5)]"
    )


@pytest.fixture
def sheets(shared_prolog, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shared_prolog.holds("use_module(library(spreadsheet))")
    return shared_prolog


@pytest.mark.parametrize("file", ["'t.csv'", "'t.tsv'"])
@pytest.mark.parametrize(
    ("template", "records"),
    [
        ("r(a:text)", r"""[r('=1+1'), r('\'=1'), r('\'tis'), r(-), r('a,b;"c"'), r(é), r('\t@x')]"""),
        ("r(a:number, b:integer)", f"[r(1.234, -5), r(-1.0e-9, {10**30}), r(1.0e100, 0)]"),
        ("r(a:words(integer), b:either(number, text))", "[r([-1, 2], x), r([], 3)]"),
        ("r(a:optional(natural, 1), b:optional(number, none))", "[r(1, none), r(2, 3)]"),
        ("r(a:text)", "[]"),
    ],
)
def test_what_is_written_reads_back(sheets, file, template, records):
    goal = f"write_sheet({file}, {template}, {records}), read_sheet({file}, {template}, X), Y = {records}"
    answer = sheets.once(goal)
    assert answer["X"] == answer["Y"]


def test_a_formula_is_written_as_text_and_a_number_is_not(sheets, tmp_path):
    assert sheets.holds("write_sheet(t, r('=a':text, n:number), [r('+A1', -1), r(' @x', 2)])")
    assert (tmp_path / "t").read_bytes() == b"'=a,n\r\n'+A1,-1\r\n' @x,2\r\n"


@pytest.mark.parametrize(
    ("records", "error"),
    [
        ("[r(a, [x]), r(a, [y])]", "is in row 2 already"),
        ("[r('', [x])]", "a is empty"),
        ("[r('', [])]", "every field is empty"),
        ("[r(a, ['x y'])]", "domain_error(word,'x y')"),
        ("[r(_, [])]", "instantiation_error"),
        ("[r(f(x), [])]", "type_error(atomic,f(x))"),
        ("[s(a)]", "type_error(r/2,s(a))"),
    ],
)
def test_a_record_that_does_not_fit_leaves_the_file(sheets, tmp_path, records, error):
    (tmp_path / "t").write_text("old")
    assert error in sheets.error(f"write_sheet(t, r(a:key, b:words(text)), {records})")
    assert (tmp_path / "t").read_text() == "old"
