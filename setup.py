"""Compiles every module that has a .pxd beside it; without a C compiler the modules stay Python."""

import ast
import os
import re
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

HEADERS = Path("build/headers")
# Their .pxd is a header alone: C equivalents, inlined into the modules that use them.
HEADER_ONLY = {"native", "processor", "unchecked", "double_word"}
# A module whose first line is this holds integer constants only, which compiled code sees as a C enum.
CONSTANTS_MARK = "# C constants"
# One whose first line is this holds functions only, which are compiled into each module that calls them.
INLINE_MARK = "# C inline"
CIMPORT = re.compile(r"^from (clp[\w.]*) cimport ([\w, ]*)", re.M)
C_TYPES = {"Word": "word", "int": "word", "float": "double", "bool": "bint"}
FLAGS = ["-O2", "-g0", "-ffp-contract=off"]
# Cython's functions, the instruction loop above all, are larger than GCC would inline or inline into.
INLINING_FLAGS = [
    "-finline-limit=1000",
    "--param=large-function-insns=100000",
    "--param=large-unit-insns=200000",
]
INNER_LOOPS = (".emulator", ".variable", ".space", ".depth_first", ".linear.sums", ".linear.binary")
# Holds Cython's support code once, which halves both the build time and the time to import.
SHARED = "clp._cython_support"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "wraparound": False,
    "initializedcheck": False,
    "auto_pickle": False,
}

Inline = dict[tuple[str, str], ast.FunctionDef]
"""The inline functions, by module and name."""


def constant_header(source: str) -> str:
    values: dict[str, object] = {}
    exec(source, values)
    members = [f"    {name} = {value}\n" for name, value in values.items() if type(value) is int]
    return "cdef enum:\n" + "".join(members)


def c_type(annotation: ast.expr | None) -> str:
    assert isinstance(annotation, ast.Name), "an inline function is annotated with plain names"
    return C_TYPES.get(annotation.id, annotation.id)


def may_raise(function: ast.FunctionDef, module: str, inline: Inline) -> bool:
    """Whether it calls a method, itself or through other inline functions. Nothing else in one may raise."""
    for node in ast.walk(function):
        if isinstance(node, ast.Call):
            owner, _, name = ast.unparse(node.func).rpartition(".")
            callee = inline.get((owner or module, name))
            if may_raise(callee, owner or module, inline) if callee else owner not in ("", *HEADER_ONLY):
                return True
    return False


def inline_function(function: ast.FunctionDef, raises: bool) -> list[str]:
    """The function with the C types of its annotations."""
    parameters = ", ".join(f"{c_type(each.annotation)} {each.arg}" for each in function.args.args)
    errors = "except? -1" if raises else "noexcept"
    lines = [f"cdef inline {c_type(function.returns)} {function.name}({parameters}) {errors}:"]
    for node in ast.walk(function):
        if isinstance(node, ast.AnnAssign):
            lines.append(f"    cdef {c_type(node.annotation)} {ast.unparse(node.target)}")
    for statement in function.body[1 if ast.get_docstring(function) else 0 :]:
        lines += ["    " + line for line in ast.unparse(statement).splitlines()]
    return lines


def inline_header(source: Path, inline: Inline) -> str:
    lines = ["from libc.stdint cimport int64_t as word"]
    for node in ast.parse(source.read_text("utf-8")).body:
        if isinstance(node, ast.ImportFrom) and node.module != "__future__":
            names = [each.name for each in node.names if each.name not in C_TYPES]
            lines += [f"from {node.module} cimport {name}" for name in names]
        elif isinstance(node, ast.FunctionDef):
            lines += inline_function(node, may_raise(node, source.stem, inline))
    return "\n".join(lines) + "\n"


def write_headers() -> None:
    texts = {source: source.read_text("utf-8") for source in Path("clp").rglob("*.py")}
    inlined = [source for source, text in texts.items() if text.startswith(INLINE_MARK)]
    inline = {
        (source.stem, node.name): node
        for source in inlined
        for node in ast.parse(texts[source]).body
        if isinstance(node, ast.FunctionDef)
    }
    contents = {
        source: constant_header(text) for source, text in texts.items() if text.startswith(CONSTANTS_MARK)
    }
    contents |= {source: inline_header(source, inline) for source in inlined}
    for source, content in contents.items():
        header = HEADERS / source.with_suffix(".pxd")
        if not header.exists() or header.read_text() != content:
            header.parent.mkdir(parents=True, exist_ok=True)
            header.write_text(content)


def headers_of(header: Path) -> set[Path]:
    """It, and all that it cimports directly or not."""
    found, pending = {header}, [header]
    while pending:
        for package, names in CIMPORT.findall(pending.pop().read_text("utf-8")):
            folder = Path(*package.split("."))
            paths = [path.with_suffix(".pxd") for path in (folder, *map(folder.joinpath, names.split(", ")))]
            new = {root / path for root in (Path(), HEADERS) for path in paths if (root / path).exists()}
            pending += new - found
            found |= new
    return found


def drop_stale_translations() -> None:
    """Cython does not see that a module depends on the one in `from package cimport module`."""
    for header in Path("clp").rglob("*.pxd"):
        translation = "build/c" / header.with_suffix(".c")
        if translation.exists():
            if translation.stat().st_mtime < max(each.stat().st_mtime for each in headers_of(header)):
                translation.unlink()


def extensions() -> list[Extension]:
    sources = [pxd.with_suffix(".py") for pxd in Path("clp").rglob("*.pxd") if pxd.stem not in HEADER_ONLY]
    modules = {".".join(source.with_suffix("").parts): [source.as_posix()] for source in sorted(sources)}
    modules[SHARED] = ["build/c/_cython_support.c"]
    if sys.platform == "win32":
        return [Extension(name, files) for name, files in modules.items()]
    return [
        Extension(
            name,
            files,
            extra_compile_args=FLAGS + INLINING_FLAGS * name.endswith(INNER_LOOPS),
            libraries=["m"],
        )
        for name, files in modules.items()
    ]


class BuildIfPossible(build_ext):
    """Builds all extensions or none, since compiled modules call each other at the C level."""

    def run(self) -> None:
        try:
            self.parallel = self.parallel or os.cpu_count()
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            if os.environ.get("CLP_REQUIRE_COMPILED"):
                raise
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []
            print(f"warning: no working C compiler ({error}); clp will run uncompiled", file=sys.stderr)

    def check_compiler(self) -> None:
        """Fails at once, and not after the translation, if there is no compiler or no Python.h."""
        probe = Path("build/probe.c")
        probe.parent.mkdir(exist_ok=True)
        probe.write_text("#include <Python.h>\nint probe(void) { return __builtin_popcountll(1); }\n")
        self.compiler.compile([probe.as_posix()], output_dir=self.build_temp)

    def build_extensions(self) -> None:
        self.check_compiler()
        write_headers()
        drop_stale_translations()
        Path("build/c").mkdir(parents=True, exist_ok=True)
        translated = cythonize(
            self.extensions,
            build_dir="build/c",
            shared_utility_qualified_name=SHARED,
            nthreads=0 if sys.platform != "linux" else os.cpu_count(),
            include_path=[".", str(HEADERS)],
            compiler_directives=DIRECTIVES,
            annotate=bool(os.environ.get("CLP_ANNOTATE")),
        )
        sources = {extension.name: extension.sources for extension in translated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
        super().build_extensions()


setup(
    packages=[*find_packages(include=["clp", "clp.*"]), "clp.stdlib"],
    package_dir={"clp.stdlib": "stdlib"},
    package_data={"clp": ["py.typed"], "clp.toplevel": ["*.html"], "clp.stdlib": ["**/*.pl"]},
    include_package_data=False,
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildIfPossible},
)
