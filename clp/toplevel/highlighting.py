"""Colours for Prolog text. They are the terminal's own sixteen, so that they suit its theme."""

from __future__ import annotations

import re
from typing import ClassVar

from prompt_toolkit.styles import Style
from pygments.lexer import RegexLexer
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from clp.syntax.operators import CONSTRAINT_OPERATORS

SYMBOL = r"[-+*/\\^<>=~:.?@#&$]"
_CONSTRAINTS = [name for _, _, names in CONSTRAINT_OPERATORS for name in names.split()]
CONSTRAINT = "|".join(
    re.escape(name) + (r"\b" if name[-1].isalpha() else f"(?!{SYMBOL})") for name in _CONSTRAINTS
)
STYLE = Style.from_dict(
    {
        "pygments.comment": "ansibrightblack italic",
        "pygments.keyword": "ansimagenta bold",
        "pygments.literal.number": "ansicyan",
        "pygments.literal.string": "ansiyellow",
        "pygments.name.function": "ansiblue",
        "pygments.name.variable": "ansigreen",
        "prompt": "bold",
        "failure": "ansired bold",
        "hint": "ansibrightblack",
        "auto-suggestion": "ansibrightblack",
        "bottom-toolbar": "noreverse ansibrightblack",
        "signature": "ansidefault bold",
        "matching-bracket.cursor": "bg:ansidefault ansidefault bold underline",
        "matching-bracket.other": "bg:ansidefault ansidefault reverse",
    }
)


class PrologLexer(RegexLexer):
    """The operators of the solvers, and the braces of library(clpr), are keywords."""

    name = "clp"
    flags = re.DOTALL
    tokens: ClassVar = {
        "root": [
            (r"\s+", Text),
            (r"%[^\n]*|/\*.*?(?:\*/|\Z)", Comment),
            (r"0'(?:\\.|''|.)|0[xob]\w+|\d[\d_]*(?:r\d+|\.\d+(?:[eE][-+]?\d+)?)?", Number),
            (r"""(?s:(['"`])(?:\\.|(?!\1).)*\1?)""", String),
            (CONSTRAINT + r"|[{}]", Keyword),
            (r"[A-Z_]\w*", Name.Variable),
            (r"\w+(?=\()", Name.Function),
            (r"\w+", Text),
            (SYMBOL + "+", Operator),
            (r".", Punctuation),
        ]
    }
