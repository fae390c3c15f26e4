"""The extension modules, and the setuptools command that builds them."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

from clp_build.decorators import compiled_source, write_copies
from clp_build.dependencies import TRANSLATIONS, drop_stale_translations
from clp_build.headers import HEADERS, write_headers
from clp_build.modules import Mark, find_modules

FLAGS = ["-O2", "-g0", "-ffp-contract=off"]
# Cython's functions, the instruction loop above all, are larger than GCC would inline or inline into.
INLINING_FLAGS = [
    "-finline-limit=1000",
    "--param=large-function-insns=100000",
    "--param=large-unit-insns=200000",
]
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


def extension(name: str, source: Path, is_inner_loop: bool) -> Extension:
    if sys.platform == "win32":
        return Extension(name, [source.as_posix()])
    flags = FLAGS + (INLINING_FLAGS if is_inner_loop else [])
    return Extension(name, [source.as_posix()], extra_compile_args=flags, libraries=["m"])


def extensions() -> list[Extension]:
    compiled = [module for module in find_modules().values() if module.is_compiled]
    return [
        *[
            extension(module.name, compiled_source(module), module.mark is Mark.INNER_LOOP)
            for module in compiled
        ],
        extension(SHARED, TRANSLATIONS / "_cython_support.c", False),
    ]


class BuildIfPossible(build_ext):
    """Builds all extensions or none, since compiled modules call each other at the C level.

    With CLP_REQUIRE_COMPILED set, building none is an error. CLP_ANNOTATE has Cython write its HTML reports.
    """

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
        modules = find_modules()
        write_headers(modules)
        write_copies(modules)
        drop_stale_translations(modules)
        TRANSLATIONS.mkdir(parents=True, exist_ok=True)
        translated = cythonize(
            self.extensions,
            build_dir=TRANSLATIONS.as_posix(),
            shared_utility_qualified_name=SHARED,
            nthreads=0 if sys.platform != "linux" else os.cpu_count(),
            include_path=[".", str(HEADERS)],
            compiler_directives=DIRECTIVES,
            annotate=bool(os.environ.get("CLP_ANNOTATE")),
        )
        sources = {each.name: each.sources for each in translated}
        for each in self.extensions:
            each.sources = sources[each.name]
        super().build_extensions()
