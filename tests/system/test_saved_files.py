"""Files as people save them."""

import pytest

PROGRAM = """% Invented prices
price('café', 3).
price(tea, 2). /* on
two lines */
total(T) :-
    aggregate_all(sum(P), price(_, P), T).
?- assertz(loaded).
"""
SAVED = {
    "utf-8": PROGRAM.encode(),
    "bom": PROGRAM.encode("utf-8-sig"),
    "utf-16": PROGRAM.encode("utf-16"),
    "utf-16 without a mark": PROGRAM.encode("utf-16-le"),
    "crlf": PROGRAM.replace("\n", "\r\n").encode(),
    "cr": PROGRAM.replace("\n", "\r").encode(),
    "no final newline": PROGRAM.rstrip().encode(),
    "ctrl-z": PROGRAM.rstrip().encode() + b"\x1a",
    "no-break spaces": PROGRAM.replace(" ", "\N{NO-BREAK SPACE}").encode(),
    "windows-1252": PROGRAM.encode("cp1252"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_means_the_same_however_it_was_saved(prolog, tmp_path, capsys, form):
    (tmp_path / "mes données.pl").write_bytes(SAVED[form])
    answer = prolog.once(f"consult('{tmp_path}/mes données'), loaded, total(T), price(Name, 3)")
    assert answer == {"T": "5", "Name": "café"}
    assert capsys.readouterr().err.count("Warning") == (form == "windows-1252")
