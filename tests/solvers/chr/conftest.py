import pytest

HEADER = """
:- use_module(library(chr)).
store(Sorted) :- findall(C, find_chr_constraint(C), Cs), msort(Cs, Sorted).
"""


@pytest.fixture
def program(prolog, capfd):
    """Loads CHR text, which must draw no complaint. store/1 gives the sorted store."""

    def load(text):
        prolog.load(HEADER + text)
        assert capfd.readouterr().err == ""
        return prolog

    return load
