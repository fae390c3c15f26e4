"""The text of a source file, however its editor saved it."""

import codecs

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def decode(data: bytes) -> tuple[str, str | None]:
    """The text, with lines ending in a newline alone, and a warning if the encoding was a guess."""
    encoding, mark_length = detect_encoding(data)
    data = data[mark_length:]
    warning = None
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = normalised(data[: error.start].decode(encoding)).count("\n") + 1
        if encoding == "utf-8":
            text = mixed_text(data)
            warning = f"line {line} is not UTF-8; read as Windows-1252 (Latin-1)"
        else:
            text = data.decode(encoding, "replace")
            warning = f"line {line} is not valid {encoding.upper()}; the damaged characters were replaced"
    return normalised(text), warning


def detect_encoding(data: bytes) -> tuple[str, int]:
    """The codec that the first bytes suggest, and the length of the byte order mark."""
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding, len(mark)
    # Prolog text is mostly ASCII, so in UTF-16 most of the high bytes are zero.
    # Padding with NULs has zeros in both places.
    sample = data[:400]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 4:
        return ("utf-16-le" if odd > even else "utf-16-be"), 0
    return "utf-8", 0


def mixed_text(data: bytes) -> str:
    """Each line as UTF-8 if it is that, else as Windows-1252, whose five gaps are filled from Latin-1."""
    windows = {code: bytes([code]).decode("cp1252", "ignore") or chr(code) for code in range(0x80, 0xA0)}
    lines = []
    for line in data.splitlines(keepends=True):
        try:
            lines.append(line.decode("utf-8"))
        except UnicodeDecodeError:
            lines.append(line.decode("latin-1").translate(windows))
    return "".join(lines)


def normalised(text: str) -> str:
    if "\x1a" in text and not text[text.index("\x1a") :].strip("\x1a\0\r\n \t"):
        text = text[: text.index("\x1a")]
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
