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
    ],
)
def test_however_it_was_saved(read, content):
    assert read(content) == PARTS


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
        ("name;weight;count\nnut;1.250,5;1", 2, "weight must be a number"),
    ],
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
