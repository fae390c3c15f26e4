"""Whatever these goals would reach, were the sandbox to fail, is in the test's own directory or process."""

import ast
import re
import socket
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from clp import Prolog, PrologError, TimeLimitExceeded
from clp.builtins.registry import builtin
from clp.system.boot import new_engine
from clp.system.library import library_sources
from clp.system.policy import BY_PACKAGE, Reach, reach_of
from clp.system.sandbox import Guarded, Sandbox
from clp.terms import Struct, Var, errors, make_list

WAYS_OUT = re.compile(
    r"""(ctypes|dask|distributed|glob|http|multiprocessing|pathlib|pickle|shutil|socket|subprocess|tempfile
    |urllib)(\.|$)
    | os\.(?!(path\.basename|getcwd|cpu_count|sched_getaffinity)\b)
    | (open|eval|exec|__import__|.*import_module)$
    | sympy\.(sympify|parse_expr)$""",
    re.VERBOSE,
)
ALLOWED_WAYS_OUT = {
    ("solver_class", "import_module"),  # for solver/1, which is refused by name
    ("global_constraint", "import_module"),  # likewise
    ("read", "import_module"),  # the reader of a global constraint: built in, or registered by that
    ("imported", "import_module"),  # a propagator that a fixed table names
    ("unobserved", "open"),  # the null device
}


def ways_out(node, function=""):
    """The imports and calls that could reach outside, each with the function that has it."""
    match node:
        case ast.FunctionDef(name=function):
            pass
        case ast.Import(names):
            yield from [(function, each.name) for each in names if WAYS_OUT.match(each.name)]
        case ast.ImportFrom(module, names) if module != "importlib":
            yield from [(function, module) for each in names if WAYS_OUT.match(f"{module}.{each.name}")]
        case ast.Call(ast.Name("import_module"), [ast.Constant(name)]) if not WAYS_OUT.match(name):
            pass
        case ast.Call(called) if WAYS_OUT.match(ast.unparse(called)):
            yield function, ast.unparse(called)
    for child in ast.iter_child_nodes(node):
        yield from ways_out(child, function)


class Census:
    def __init__(self, engine):
        self.builtins = []

    def admit(self, python_module, procedure):
        self.builtins.append((python_module, procedure))


@pytest.fixture(scope="module")
def everything():
    """A sandboxed engine with every library loaded."""
    engine = new_engine(Sandbox, Census)
    complaints = []
    engine.intercept_report = lambda kind, message: complaints.append(message) or True
    for name in library_sources():
        assert engine.run(Struct("use_module", (Struct("library", (name,)), make_list([]))))
    assert complaints == []
    return engine


@pytest.fixture
def guest(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "secret.pl").write_text("secret(42).\n")
    with Prolog(sandbox=True) as prolog:
        yield prolog
    assert not (tmp_path / "made").exists()


def test_every_builtin_is_marked_safe_or_is_refused(everything):
    builtins = everything.part(Census).builtins
    unmarked = [f"{home}: {each.name}" for home, each in builtins if reach_of(home, each.name) is None]
    assert unmarked == [], "add these to clp/system/policy.py"
    refused = [each for home, each in builtins if not reach_of(home, each.name).is_inside()]
    assert {"shell", "open", "use_builtins", "$save_text"} <= {each.name for each in refused}
    for procedure in refused:
        assert isinstance(procedure.foreign, Guarded)
        args = tuple(Var() for _ in range(procedure.arity))
        with pytest.raises(errors.PrologError) as caught:
            everything.run(
                Struct(":", (procedure.module.name, Struct(procedure.name, args) if args else procedure.name))
            )
        assert caught.value.term.args[0].args[:2] == ("call", "sandboxed"), procedure.name


def test_the_packages_that_are_safe_as_a_whole_have_no_way_out():
    root = Path(find_spec("clp").origin).parent
    found = set()
    for package in [package for package, reach in BY_PACKAGE.items() if reach is Reach.TERMS]:
        place = root.joinpath(*package.split(".")[1:])
        for path in place.rglob("*.py") if place.is_dir() else [place.with_suffix(".py")]:
            found.update(ways_out(ast.parse(path.read_text(encoding="utf-8"))))
    assert found == ALLOWED_WAYS_OUT


@builtin("write(+integer, +integer, +integer, +integer)")
@builtin("newcomer")
def newcomer(*arguments):
    pass


@pytest.mark.parametrize("goal", ["newcomer", Struct("write", (1, 2, 3, 4))])
def test_a_builtin_that_the_policy_does_not_know_is_refused(goal):
    engine = new_engine(Sandbox)
    assert __name__ in sys.modules
    engine.use_builtins(__name__, engine.machine.user)
    with pytest.raises(errors.PrologError, match="sandboxed"):
        engine.run(goal)


@pytest.mark.parametrize(
    "goal",
    [
        "shell('touch made')",
        "atom_concat(she, ll, Name), call(system:Name, 'touch made')",
        "format('~@', [open(made, write, _)])",
        "assertz((p :- tell(made))), p",
        "freeze(X, make_directory(made)), X = 1",
        "read_file_to_string('secret.pl', _, [])",
        "csv_write_file(made, [row(a)])",
        "use_module(library(svg)), write_svg(made, 1, 1, [])",
        "search_tree(true, made)",
        "consult(secret)",
        "consult(missing)",
        "[secret]",
        "assertz(file_search_path(library, '.')), use_module(library(secret))",
        "assertz(file_search_path(here, '.')), ensure_loaded(here(secret))",
        "open_string('a.', S), load_files(text, [stream(S)])",
        "getenv('HOME', _)",
        "use_builtins(colorsys)",
        "solver('colorsys:Solver')",
        "set_prolog_flag(stack_limit, 4000000000)",
        "create_prolog_flag(stack_limit, 4000000000, [])",
        "length(Xs, 3), Xs ins 1..3, labeling([parallel(2)], Xs)",
        "halt(3)",
        "set_prolog_flag(on_error, halt), print_message(error, format('', []))",
    ],
)
def test_a_query_is_refused(guest, goal):
    with pytest.raises(PrologError, match="in the sandbox"):
        guest.once(goal)
    assert guest.once("\\+ current_predicate(secret/1)")


@pytest.mark.parametrize(
    "program",
    [
        ":- shell('touch made').",
        ":- initialization(shell('touch made')).",
        ":- if(exists_file('secret.pl')). :- endif.",
        ":- include(secret).",
        ":- use_builtins('clp.builtins.environment.processes').",
        "term_expansion(a, a) :- shell('touch made'). a.",
    ],
)
def test_a_program_is_refused_even_in_a_file_of_the_host_s(guest, tmp_path, program):
    (tmp_path / "answer.pl").write_text(program)
    with pytest.raises(PrologError, match="in the sandbox"):
        guest.consult("answer.pl")


def test_a_library_s_name_leads_nowhere_else(guest, tmp_path):
    with pytest.raises(PrologError, match="in the sandbox"):
        guest.once("use_module(library(Name))", Name="../" * 40 + str(tmp_path / "secret"))


def test_code_that_runs_while_a_library_loads_cannot_import_python(guest):
    guest.once(
        "assertz((svg:use_builtins(_) :- catch(system:use_builtins(colorsys), E, assertz(user:met(E)))))"
    )
    guest.once("use_module(library(svg))")
    assert guest.once("met(error(permission_error(call, sandboxed, _), _))")


def test_a_cluster_is_not_contacted(guest):
    with socket.create_server(("127.0.0.1", 0)) as server:
        address = f"tcp://127.0.0.1:{server.getsockname()[1]}"
        with pytest.raises(PrologError, match="in the sandbox"):
            guest.once("length(Xs, 3), Xs ins 1..3, labeling([cluster(Address)], Xs)", Address=address)
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize(
    "goal",
    [
        "Y #= 2*X, Y in 3..4, all_distinct([X, Y]), labeling([min(X)], [X])",
        "X in 2..9, labeling([solver(cpsat), min(X)], [X])",
        "{2*Y = 4}, X is integer(Y)",
        "sat_count(A =:= _, X), sat(A)",
        "assertz(p(2)), nb_setval(k, 1), flag(k, _, 1), p(X)",
        "with_output_to(string(S), print(2)), open_string(S, In), read_string(In, _, T), term_string(X, T)",
        "phrase(csv([row(X)]), `2`)",
        "read(end_of_file), \\+ current_prolog_flag(os_argv, _), X = 2",
    ],
)
def test_the_solvers_and_the_libraries_work(guest, goal):
    assert guest.once(goal)["X"] == 2


def test_the_host_adds_files_and_predicates(guest, tmp_path):
    (tmp_path / "main.pl").write_text(
        ":- ensure_loaded(secret). :- table twice/1. twice(X) :- secret(N), double(N, X)."
    )
    guest.predicate(name="double")(lambda number: 2 * number)
    guest.consult("secret")
    guest.consult(tmp_path / "main.pl")
    assert guest.once("twice(X)")["X"] == 84


def test_the_wording_of_an_error_cannot_hang_the_host(guest, monkeypatch):
    monkeypatch.setattr("clp.api.prolog.TIME_FOR_A_MESSAGE_S", 0.2)
    guest.load("prolog:message(_) --> { repeat, fail }.")
    with pytest.raises(PrologError, match="up"):
        guest.once("throw(up)", time_limit=5)


def test_an_alarm_cannot_hide_the_time_limit(guest):
    with pytest.raises(PrologError, match="undefined"):
        guest.once("X is nan, '$start_alarm'(X, _)")
    with pytest.raises(TimeLimitExceeded):
        guest.once("repeat, catch((repeat, fail), _, fail)", time_limit=0.1)


@pytest.mark.parametrize("line", ["--sandbox answer", "answer --sandbox", "answer word --sandbox"])
def test_the_command_has_a_sandbox_that_a_script_cannot_turn_off(run_clp, tmp_path, line):
    (tmp_path / "answer").write_text(
        "#!/usr/bin/env clp\n:- initialization(main, main).\n"
        "main(_) :- X #= 1+1, print(X), shell('touch made')."
    )
    done = run_clp(*line.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "2")
    assert "No permission to call shell/1 in the sandbox" in done.stderr


@pytest.mark.parametrize("option", ["--test", "--confluence"])
def test_the_command_s_checks_work_in_the_sandbox(run_clp, tmp_path, option):
    (tmp_path / "rules.pl").write_text(
        ":- use_module(library(chr)). :- chr_constraint a/0, b/0. a <=> b.\n"
        ":- begin_tests(u). test(t) :- a, find_chr_constraint(b). :- end_tests(u)."
    )
    assert run_clp("--sandbox", option, "rules.pl", cwd=tmp_path).returncode == 0
