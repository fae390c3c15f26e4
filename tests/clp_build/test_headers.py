import os
import re
from pathlib import Path

import pytest

from clp_build.dependencies import TRANSLATIONS, drop_stale_translations
from clp_build.headers import HEADERS, write_headers
from clp_build.modules import SourceError, find_modules


def header(name):
    write_headers(find_modules())
    return (HEADERS / name).read_text()


def test_integer_constants_become_an_enum(tree):
    tree({"clp/tag.py": '# C constants\n"""Tags."""\nBITS = 4\nMASK = (1 << BITS) - 1\nNAMES = ("a",)\n'})
    assert header("clp/tag.pxd") == "cdef enum:\n    BITS = 4\n    MASK = 15\n"


def test_an_inline_function_gets_the_c_types_of_its_annotations(tree):
    source = '''
        # C inline
        from __future__ import annotations
        from clp.heap import Heap, Word

        def is_near(heap: Heap, term: Word, scale: float) -> bool:
            """Left out."""
            gap: int = heap.top - term
            return abs(gap) < scale
    '''
    tree({"clp/near.py": source})
    assert header("clp/near.pxd").splitlines() == [
        "from libc.stdint cimport int64_t as word",
        "from clp.heap cimport Heap",
        "cdef inline bint is_near(Heap heap, word term, double scale) noexcept:",
        "    cdef word gap",
        "    gap: int = heap.top - term",
        "    return abs(gap) < scale",
    ]


@pytest.mark.parametrize(
    ("imports", "statement", "may_raise"),
    [
        ("", "return max(x, 1)", False),
        ("", "return tested(heap, x - 1)", False),
        ("", "return heap.grow(x)", True),
        ("", "raise ValueError", True),
        ("from clp.quiet import stack", "return stack.push(heap, x)", False),
        ("from clp.loud import stack", "return stack.push(heap, x)", True),
        ("from clp.loud import stack", "return stack.push_twice(heap, x)", True),
        ("from clp.loud.stack import push", "return push(heap, x)", True),
        ("from clp.quiet import native", "return native.count(x)", False),
        ("from clp.loud import native", "return native.count(x)", True),
    ],
)
def test_an_error_is_passed_on_wherever_one_can_arise(tree, imports, statement, may_raise):
    def function(name, body):
        return f"def {name}(heap: Heap, x: int) -> int:\n    {body}\n"

    twice = function("push_twice", "return push(heap, x) + push(heap, x)")
    tree(
        {
            "clp/quiet/stack.py": "# C inline\n" + function("push", "return x"),
            "clp/loud/stack.py": "# C inline\n" + twice + function("push", "return heap.grow(x)"),
            "clp/quiet/native.py": "# C header only",
            "clp/quiet/native.pxd": "",
            "clp/loud/native.py": "",
            "clp/loud/native.pxd": "",
            "clp/caller.py": f"# C inline\n{imports}\n" + function("tested", statement),
        }
    )
    clause = re.search(r"tested\(.*\) (.*):", header("clp/caller.pxd"))[1]
    assert clause == ("except? -1" if may_raise else "noexcept")


@pytest.mark.parametrize(
    "line",
    [
        "LIMIT = 3",
        "import math",
        "from clp import tag as tags",
        "def f(x) -> int: return x",
        "def f(x: int) -> int | None: return x",
        "def f(x: int = 0) -> int: return x",
    ],
)
def test_what_cannot_be_translated_is_reported_with_its_line(tree, line):
    tree({"clp/a.py": f"# C inline\n{line}\n"})
    with pytest.raises(SourceError, match=r"clp/a\.py:2: "):
        header("clp/a.pxd")


def test_only_a_changed_header_is_written_and_that_of_a_moved_module_goes(tree):
    tree({f"clp/{name}.py": "# C constants\nA = 1" for name in ("same", "changed", "moved")})
    write_headers(find_modules())
    for each in HEADERS.rglob("*.pxd"):
        os.utime(each, (1, 1))
    tree({"clp/same.py": "# C constants\nA = 1  # remark", "clp/changed.py": "# C constants\nA = 2"})
    Path("clp/moved.py").unlink()
    write_headers(find_modules())
    assert {each.stem: each.stat().st_mtime > 1 for each in HEADERS.rglob("*.pxd")} == {
        "same": False,
        "changed": True,
    }


def test_a_changed_header_outdates_the_modules_that_reach_it(tree):
    headers = {
        "direct": "from clp cimport apart, tag",
        "indirect": "from clp cimport (\n    direct,\n)",
        "by_name": "from clp.indirect cimport Thing",
        "apart": "from libc.stdint cimport int64_t",
    }
    for name, text in headers.items():
        tree({f"clp/{name}.py": "", f"clp/{name}.pxd": text, f"{TRANSLATIONS}/clp/{name}.c": ""})
        os.utime(f"clp/{name}.pxd", (1, 1))
        os.utime(f"{TRANSLATIONS}/clp/{name}.c", (2, 2))
    tree({"clp/tag.py": "# C constants\nA = 1"})
    write_headers(find_modules())
    drop_stale_translations(find_modules())
    assert [each.stem for each in TRANSLATIONS.rglob("*.c")] == ["apart"]
