"""Programs written against a released version go on working. Entries here are only ever added."""

import inspect
from configparser import ConfigParser
from importlib import import_module
from pathlib import Path

import pytest

NAMES = ConfigParser(comment_prefixes=("# ",), interpolation=None)
NAMES.read(Path(__file__).with_name("names.ini"), encoding="utf-8")
LIBRARIES = [section.removeprefix("library ") for section in NAMES.sections() if section != "system"]

# For each module its names, and for a class its members.
IMPORTS = {
    "clp": {
        "Answer": "residuals domain to_sympy keys items values get",
        "Answers": "close __next__ __enter__",
        "Compound": "name args",
        "Domain": "min max size __contains__ __iter__",
        "Prolog": "consult load query once predicate close __enter__",
        "PrologError": "",
        "String": "",
        "TimeLimitExceeded": "",
        "Var": "",
        "load_ipython_extension": "",
    },
    "clp.builtins.registry": {"builtin": ""},
    "clp.machine.heap": {
        "Heap": """args atom constant functor hold is_atom is_variable keep make_compound name on_backtrack
            poll unify""",
        "Ref": "",
        "Word": "",
    },
    "clp.machine.memory": {"Handle": ""},
    "clp.machine.transfer": {"get": "", "put": ""},
    "clp.solvers.contract": {"SolverContract": "constraint rounds seed prelude"},
    "clp.solvers.fd.cost": dict.fromkeys(["CONSTANT", "LINEAR", "QUADRATIC", "SLOW"], ""),
    "clp.solvers.fd.outcome": dict.fromkeys(["FAILED", "FIXPOINT", "STABLE", "SUBSUMED"], ""),
    "clp.solvers.fd.propagator": {"Propagator": "subscribe propagate cost"},
    "clp.solvers.fd.ranges": {"INF": "", "SUP": ""},
    "clp.solvers.fd.solver": {"impose": "", "space_of": ""},
    "clp.solvers.interface": {
        "Solver": "tell ask negate watch bound project watch_variable variable_of operators",
        "SolverVariable": "attach range narrow",
        "Suspension": "wake",
        "Verdict": "ENTAILED REFUTED UNKNOWN",
    },
    "clp.solvers.store": {"Store": "bounds_changed"},
    "clp.terms": {"Struct": "", "Term": "", "errors": ""},
    "clp.terms.errors": dict.fromkeys(
        """error instantiation_error uninstantiation_error type_error domain_error existence_error
        permission_error representation_error evaluation_error resource_error syntax_error""".split(),
        "",
    ),
}
VARIABLE_MEMBERS = """on_fixed on_bounds on_change low high size domain values keep_between restrict
    keep_values contains assign remove keep_at_least keep_at_most min max wide""".split()
CALLS = [
    ("Prolog", [], {"stack_limit": 1}),
    ("Prolog.consult", ["self"], {"path": ""}),
    ("Prolog.load", ["self"], {"text": "", "name": ""}),
    ("Prolog.query", ["self", "text"], {"time_limit": 1, "X": 1}),
    ("Prolog.once", ["self", "text"], {"time_limit": 1, "X": 1}),
    ("Prolog.predicate", ["self"], {"name": "", "outputs": 2}),
    ("Answer.domain", ["self"], {"variable": "X"}),
    ("Compound", ["name", 1, 2], {}),
    ("PrologError", [], {"term": 1, "message": ""}),
]
FLAGS = [
    *"-q --quiet --iso --test --confluence --version -h --help --stack-limit=512m --stack_limit=4g".split(),
    *"--dialect=swi --dialect=gnu --dialect=clpr -O --no-tty --no-packs --no-signals --no-threads".split(),
    *["--nodebug", "--no-debug", "--stack-limit 1g", "--dialect gnu", "-g true", "-f none"],
    *["-s empty.pl", "-l empty.pl", "-f empty.pl", "empty.pl", "empty", "empty.pl -- -x"],
]


def quoted(name):
    return name if name == "[]" else "'" + name.replace("\\", "\\\\") + "'"


def listed(section, key):
    return NAMES.get(section, key, fallback="").split()


def indicators(entries):
    pairs = [entry.rpartition("/")[::2] for entry in entries]
    return "[" + ",".join(f"({quoted(name)})/{arity}" for name, arity in pairs) + "]"


def lacking(prolog, entries, test):
    """Those of the predicates for whose most general goal, _Head, the test fails."""
    return prolog.values(f"member(X, {indicators(entries)}), X = _N/_A, functor(_Head, _N, _A), \\+ ({test})")


def test_builtins(prolog):
    assert lacking(prolog, listed("system", "predicates"), "predicate_property(_Head, defined)") == []


def test_prolog_flags(prolog):
    assert set(listed("system", "flags")) <= set(prolog.values("current_prolog_flag(X, _)"))


def test_libraries_that_need_no_file(prolog):
    for name in listed("system", "libraries without a file"):
        assert prolog.holds(f"use_module(library({name}))")


@pytest.mark.parametrize("name", LIBRARIES)
def test_library(prolog, capsys, name):
    section, defined = f"library {name}", "predicate_property(_Head, defined)"
    assert lacking(prolog, listed(section, "autoloaded"), defined) == []
    assert prolog.holds(f"use_module(library({name}))")
    assert lacking(prolog, listed(section, "predicates"), defined) == []
    for priority, kind, operator in (entry.split(":", 2) for entry in listed(section, "operators")):
        assert prolog.holds(f"current_op({priority}, {kind}, ({quoted(operator)}))")
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("module", IMPORTS)
def test_documented_imports(module):
    for name, members in IMPORTS[module].items():
        found = getattr(import_module(module), name)
        assert [member for member in members.split() if not hasattr(found, member)] == []


def test_variables_of_propagators(prolog):
    variable = import_module("clp.solvers.fd.solver").space_of(prolog.engine).internal(0, 9)
    assert [member for member in VARIABLE_MEMBERS if not hasattr(variable, member)] == []


@pytest.mark.parametrize(("path", "arguments", "keywords"), CALLS, ids=[call[0] for call in CALLS])
def test_python_calls_keep_their_parameters(path, arguments, keywords):
    target = import_module("clp")
    for name in path.split("."):
        target = getattr(target, name)
    bound = inspect.signature(target).bind(*arguments, **keywords)
    assert len(bound.args) + len(bound.kwargs) == len(arguments) + len(keywords)


@pytest.mark.parametrize("flag", FLAGS)
def test_command_line(run_clp, tmp_path, flag):
    (tmp_path / "empty.pl").write_text("")
    assert run_clp("-t", "halt", *flag.split(), cwd=tmp_path).returncode == 0
