"""Compiles every module that has a .pxd beside it; without a C compiler the modules stay Python."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

HEADERS = Path("build/headers")
# Their .pxd is a header alone: C equivalents, inlined into the modules that use them.
HEADER_ONLY = {"native"}
# A module whose first line is this holds integer constants only, which compiled code sees as a C enum.
CONSTANTS_MARK = "# C constants"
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


def write_constant_headers() -> None:
    for source in Path("clp").rglob("*.py"):
        text = source.read_text("utf-8")
        if not text.startswith(CONSTANTS_MARK):
            continue
        values: dict[str, object] = {}
        exec(text, values)
        members = [f"    {name} = {value}\n" for name, value in values.items() if type(value) is int]
        content = "cdef enum:\n" + "".join(members)
        header = HEADERS / source.with_suffix(".pxd")
        if not header.exists() or header.read_text() != content:
            header.parent.mkdir(parents=True, exist_ok=True)
            header.write_text(content)


def extensions() -> list[Extension]:
    flags = [] if sys.platform == "win32" else ["-O2", "-g0", "-ffp-contract=off"]
    sources = [pxd.with_suffix(".py") for pxd in Path("clp").rglob("*.pxd") if pxd.stem not in HEADER_ONLY]
    modules = {".".join(source.with_suffix("").parts): [source.as_posix()] for source in sorted(sources)}
    modules[SHARED] = ["build/c/_cython_support.c"]
    return [Extension(name, files, extra_compile_args=flags) for name, files in modules.items()]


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
        write_constant_headers()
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
