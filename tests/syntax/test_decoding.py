import pytest

from clp.syntax.decoding import decode

TEXT = "a('é€').\nb.\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_unicode_files_give_the_clean_text(encoding, newline):
    assert decode((TEXT.replace("\n", newline) + "\x1a").encode(encoding)) == (TEXT, None)


def test_windows_text_is_read_with_a_warning():
    assert decode(TEXT.encode("cp1252")) == (TEXT, "line 1 is not UTF-8; read as Windows-1252 (Latin-1)")


def test_one_latin_line_does_not_spoil_the_others():
    assert decode("é.\n".encode() + b"% \xe9\x81")[0] == "é.\n% é\x81"


def test_truncated_utf16_is_read_with_a_warning():
    text, warning = decode(TEXT.encode("utf-16")[:-1])
    assert text.startswith(TEXT[:-1]) and "line 2" in warning
