"""Writes a .pxd for each module that is marked as constants or as inline functions.

C compilers do not inline across extension modules, and Cython looks a Python constant up at each use.
What a .pxd defines has neither cost.
"""

import ast
from pathlib import Path

from clp_build.modules import Mark, Module, SourceError

HEADERS = Path("build/headers")
C_TYPES = {"Word": "word", "int": "word", "float": "double", "bool": "bint"}


def constants_header(module: Module) -> str:
    values: dict[str, object] = {}
    exec(compile(module.text, module.source, "exec"), values)
    members = [f"    {name} = {value}\n" for name, value in values.items() if type(value) is int]
    return "cdef enum:\n" + "".join(members)


class InlineModule:
    """The parts of a module that is marked as inline."""

    def __init__(self, module: Module) -> None:
        self.module = module
        self.imports: dict[str, str] = {}
        """The dotted path of each name that it imports."""
        self.functions: dict[str, ast.FunctionDef] = {}
        """By dotted path."""
        tree = ast.parse(module.text, module.source)
        for node in without_docstring(tree):
            match node:
                case ast.ImportFrom(module="__future__"):
                    pass
                case ast.ImportFrom(level=0) if not any(each.asname for each in node.names):
                    self.imports |= {each.name: f"{node.module}.{each.name}" for each in node.names}
                case ast.FunctionDef():
                    self.functions[f"{module.name}.{node.name}"] = node
                case _:
                    reason = "an inline module holds only functions and lines of `from package import name`"
                    raise SourceError(module.source, node.lineno, reason)

    def path_of(self, callee: ast.expr) -> str:
        """The dotted path of what a call names. A builtin or a method stays as it is written."""
        written = ast.unparse(callee)
        first, dot, rest = written.partition(".")
        if first in self.imports:
            return self.imports[first] + dot + rest
        own = f"{self.module.name}.{written}"
        return own if own in self.functions else written

    def c_type(self, annotation: ast.expr | None, line: int) -> str:
        if not isinstance(annotation, ast.Name):
            reason = "each parameter and result of an inline function is annotated with a plain name"
            raise SourceError(self.module.source, line, reason)
        return C_TYPES.get(annotation.id, annotation.id)

    def translate(self, function: ast.FunctionDef, may_raise: bool) -> list[str]:
        """The lines of the function, with the C types of its annotations."""
        line, given = function.lineno, function.args
        extras = given.posonlyargs or given.defaults or given.vararg or given.kwonlyargs or given.kwarg
        if extras or function.decorator_list:
            reason = "an inline function has plain parameters, with no defaults, and no decorator"
            raise SourceError(self.module.source, line, reason)
        parameters = ", ".join(f"{self.c_type(each.annotation, line)} {each.arg}" for each in given.args)
        if isinstance(function.returns, ast.Constant) and function.returns.value is None:
            # An `int` function that ends with no `return` gives 0. `except *` would cost a call each time.
            result, errors = ("int", " except -1") if may_raise else ("void", " noexcept")
        else:
            result = self.c_type(function.returns, line)
            errors = "" if gives_object(function) else " except? -1" if may_raise else " noexcept"
        lines = [f"cdef inline {result} {function.name}({parameters}){errors}:"]
        for node in ast.walk(function):
            if isinstance(node, ast.AnnAssign):
                lines.append(
                    f"    cdef {self.c_type(node.annotation, node.lineno)} {ast.unparse(node.target)}"
                )
        for statement in without_docstring(function):
            lines += ["    " + text for text in ast.unparse(statement).splitlines()]
        return lines

    def header(self, raising: set[str]) -> str:
        lines = ["from libc.stdint cimport int64_t as word"]
        for name, path in self.imports.items():
            if name not in C_TYPES:
                lines.append(f"from {path.rpartition('.')[0]} cimport {name}")
        for path, function in self.functions.items():
            lines += self.translate(function, path in raising)
        return "\n".join(lines) + "\n"


def gives_object(function: ast.FunctionDef) -> bool:
    return isinstance(function.returns, ast.Name) and function.returns.id not in C_TYPES


def without_docstring(node: ast.Module | ast.FunctionDef) -> list[ast.stmt]:
    return node.body[0 if ast.get_docstring(node) is None else 1 :]


def raising_functions(inlined: list[InlineModule], header_only: set[str]) -> set[str]:
    """The inline functions that may raise: those with a `raise` or an `assert`, and those that call, perhaps
    through others, anything but a builtin or a function of a header-only module."""
    raising: set[str] = set()
    callees: dict[str, set[str]] = {}
    for module in inlined:
        for path, function in module.functions.items():
            nodes = list(ast.walk(function))
            callees[path] = {module.path_of(node.func) for node in nodes if isinstance(node, ast.Call)}
            if gives_object(function) or any(isinstance(node, ast.Raise | ast.Assert) for node in nodes):
                raising.add(path)
    for paths in callees.values():
        outside = paths - callees.keys()
        raising |= {path for path in outside if path.rpartition(".")[0] not in ("", *header_only)}
    while more := {path for path, paths in callees.items() if paths & raising} - raising:
        raising |= more
    return raising & callees.keys()


def generated_headers(modules: dict[str, Module]) -> dict[Path, str]:
    """The text of each header, by the path where it belongs."""
    inlined = [InlineModule(module) for module in modules.values() if module.mark is Mark.INLINE]
    header_only = {name for name, module in modules.items() if module.mark is Mark.HEADER_ONLY}
    raising = raising_functions(inlined, header_only)
    texts = {module: constants_header(module) for module in modules.values() if module.mark is Mark.CONSTANTS}
    texts |= {each.module: each.header(raising) for each in inlined}
    return {HEADERS / module.header: text for module, text in texts.items()}


def write_headers(modules: dict[str, Module]) -> None:
    """Leaves an unchanged header alone, as a newer one has every module that uses it compiled again."""
    headers = generated_headers(modules)
    for stale in set(HEADERS.rglob("*.pxd")) - headers.keys():
        stale.unlink()
    for header, text in headers.items():
        if not header.exists() or header.read_text("utf-8") != text:
            header.parent.mkdir(parents=True, exist_ok=True)
            header.write_text(text, "utf-8")
