import pytest

from clp_build.command import INLINING_FLAGS, extensions
from clp_build.modules import SourceError, find_modules


def test_a_mark_holds_for_its_own_module_and_not_for_others_of_that_name(tree):
    marks = {"plain": "", "native": "# C header only", "hot": "# C inner loop"}
    tree({f"clp/{folder}/space.py": mark for folder, mark in marks.items()})
    tree({f"clp/{folder}/space.pxd": "" for folder in marks} | {"clp/python/space.py": ""})
    inlining = {each.name: INLINING_FLAGS[0] in each.extra_compile_args for each in extensions()}
    assert inlining == {"clp.plain.space": False, "clp.hot.space": True, "clp._cython_support": False}


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"clp/a.py": "# C inlined"}, "clp/a.py:1: the mark must be one of"),
        ({"clp/a.py": "# C inner loop"}, "clp/a.py:1: .* needs a .pxd"),
        ({"clp/a.py": "# C header only"}, "clp/a.py:1: .* needs a .pxd"),
        ({"clp/a.py": "# C constants", "clp/a.pxd": ""}, "clp/a.py:1: .* cannot have a .pxd"),
        ({"clp/moved.pxd": ""}, "clp/moved.pxd:1: there is no .py"),
    ],
)
def test_a_mark_or_header_that_would_be_ignored_is_an_error(tree, files, message):
    tree(files)
    with pytest.raises(SourceError, match=message):
        find_modules()
