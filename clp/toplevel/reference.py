"""Prints the reference page: `python -m clp.toplevel.reference > docs/reference.md`."""

from __future__ import annotations

import re
import sys
from itertools import groupby

from clp.toplevel.manual import SYSTEM, Entry, library_description, standard_entries

PREFACE = """\
# Reference

Every builtin and library predicate, as `help/1` describes it. This page is made from the source by
`python -m clp.toplevel.reference > docs/reference.md`.

Before an argument, `+` is an input, `-` an output, `?` either, `@` a term that is left as it is, and `:` a
goal or another term that is read in the caller's module.
"""


def _prose(text: str) -> str:
    """Markdown for plain text. Backquotes already mark code."""
    parts = re.split(r"(`[^`]+`)", " ".join(text.split()))
    parts[::2] = [re.sub(r"([\\*<\[|~$`]|\b_)", r"\\\1", part) for part in parts[::2]]
    return "".join(parts)


def _item(entry: Entry) -> str:
    text, *examples = re.split(r"\n(?=\?- )", entry.text)
    heads = ", ".join(f"**`{head.text}`**" for head in entry.heads)
    return "<br>\n  ".join(
        [f"- {heads}", _prose(text), *[f"`` {' '.join(each.split())} ``" for each in examples]]
    )


def reference_page() -> str:
    entries = sorted(standard_entries(), key=lambda entry: (entry.home != SYSTEM, entry.home))
    contents, sections = [], []
    for home, group in groupby(entries, lambda entry: entry.home):
        heading = "Builtins" if home == SYSTEM else f"library({home})"
        title, _, rest = ("Always there" if home == SYSTEM else library_description(home)).partition("\n")
        anchor = re.sub(r"\W", "", heading.lower())
        contents.append(f"| [{heading}](#{anchor}) | {_prose(title)} |")
        about = _prose(f"{title}. {rest}")
        sections.append(f"## {heading}\n\n{about}\n\n" + "\n".join(map(_item, group)))
    return (
        "\n\n".join([PREFACE.rstrip(), "\n".join(["| Part | Topic |", "|---|---|", *contents]), *sections])
        + "\n"
    )


if __name__ == "__main__":
    sys.stdout.buffer.write(reference_page().encode())
