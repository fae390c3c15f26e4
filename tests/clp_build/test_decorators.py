from clp_build.decorators import compiled_source, write_copies
from clp_build.modules import find_modules

SOURCE = """
def mark(name):
    return lambda function: marks.append((name, function.__name__)) or function
marks = []
@mark("outer")
@mark("inner")
def declared(): pass
@mark("kept")
def plain(): pass
"""


def test_the_copy_applies_the_decorators_that_cython_drops(tree):
    tree({"clp/a.py": SOURCE, "clp/a.pxd": "cpdef bint declared() except -1\n"})
    modules = find_modules()
    write_copies(modules)
    copy = compiled_source(modules["clp.a"]).read_text()
    assert copy.startswith(modules["clp.a"].text)
    names = {}
    exec(copy.replace('@mark("outer")\n@mark("inner")\n', ""), names)
    assert names["marks"] == [("kept", "plain"), ("inner", "declared"), ("outer", "declared")]


def test_a_module_that_loses_none_is_compiled_in_place(tree):
    tree({"clp/a.py": SOURCE, "clp/a.pxd": ""})
    module = find_modules()["clp.a"]
    assert compiled_source(module) == module.source
