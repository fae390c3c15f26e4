"""Prolog flags."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.compiler import op
from clp.machine.memory import COLLECTION_GAP, DEFAULT_STACK_LIMIT
from clp.machine.transfer import detach
from clp.terms import NIL, Struct, Term, errors, make_list, split_list
from clp.version import VERSION

if TYPE_CHECKING:
    from collections.abc import Iterator

    from clp.builtins.engine import Engine
    from clp.machine.heap import Word

OFF = ("false", "true")
ON = ("true", "false")
# The values that each flag may have, the default first.
PER_MODULE = {
    "double_quotes": ("string", "codes", "chars", "atom"),
    "back_quotes": ("codes", "chars", "string", "symbol_char"),
    "character_escapes": ON,
    "unknown": ("error", "fail", "warning"),
}
CHOICES = {
    "iso": OFF,
    "occurs_check": ("false", "true", "error"),
    "prefer_rationals": OFF,
    "float_overflow": ("error", "infinity"),
    "float_zero_div": ("error", "infinity"),
    "float_undefined": ("error", "nan"),
    "char_conversion": OFF,
    "debug": OFF,
    "gc": ON,
    "autoload": ON,
    "optimise": OFF,
    "last_call_optimisation": ON,
    "generate_debug_info": ON,
    "on_error": ("print", "halt", "status"),
    "on_warning": ("print", "halt", "status"),
    "verbose": ("normal", "silent"),
}
FIXED: dict[str, Term] = {
    "bounded": "false",
    "max_integer": (1 << 63) - 1,
    "min_integer": -(1 << 63),
    "max_tagged_integer": (1 << 59) - 1,
    "min_tagged_integer": -(1 << 59),
    "max_arity": "unbounded",
    "max_procedure_arity": op.MAX_ARITY,
    "max_char_code": 0x10FFFF,
    "integer_rounding_function": "toward_zero",
    "float_max": sys.float_info.max,
    "float_min": sys.float_info.min,
    "dialect": "swi",
    "version": 90004,
    "version_data": Struct("swi", (9, 0, 4, NIL)),
    "float_rounding": "to_nearest",
    "rational_syntax": "compatibility",
    "traditional": "false",
    "executable": sys.executable,
    "clp_version": VERSION,
    "threads": "false",
    "windows" if sys.platform == "win32" else "unix": "true",
}
SMALLEST_STACK_LIMIT = 1 << 20


class ProgramFlags:
    def __init__(self, engine: Engine) -> None:
        self.read_only: set[str] = set()


def set_defaults(engine: Engine) -> None:
    engine.flags.update({name: values[0] for name, values in CHOICES.items()})
    engine.flags.update(FIXED, stack_limit=DEFAULT_STACK_LIMIT, argv=NIL, encoding="utf8", pid=os.getpid())
    engine.flags["os_argv"] = make_list(sys.orig_argv)
    engine.machine.system.flags.update({name: values[0] for name, values in PER_MODULE.items()})


def set_flag(engine: Engine, name: str, value: Term) -> None:
    heap = engine.heap
    choices = PER_MODULE.get(name) or CHOICES.get(name)
    if choices is not None and "true" in choices and value in ("on", "off"):
        value = "true" if value == "on" else "false"
    if name in FIXED or name in engine.part(ProgramFlags).read_only:
        raise errors.permission_error("modify", "flag", name)
    is_bad_limit = name == "stack_limit" and not (
        isinstance(value, int) and SMALLEST_STACK_LIMIT <= value < 1 << 56
    )
    if is_bad_limit or (choices is not None and value not in choices):
        raise errors.domain_error("flag_value", Struct("+", (name, value)))
    if name in PER_MODULE:
        engine.source_module.flags[name] = value
        return
    engine.flags[name] = value
    if name == "iso":
        heap.iso = value == "true"
        engine.machine.user.flags["double_quotes"] = "codes" if heap.iso else "string"
    elif name == "occurs_check":
        heap.occurs_check = CHOICES[name].index(str(value))
    elif name == "stack_limit" and isinstance(value, int):
        heap.stack_limit = value
        heap.collection_gap = min(COLLECTION_GAP, value >> 6)
        heap.release_memory()


@builtin("set_prolog_flag(+atom, +term)")
def set_prolog_flag(engine: Engine, name: str, value: Word) -> None:
    """Sets a flag. double_quotes, back_quotes, character_escapes and unknown belong to the module
    being loaded."""
    if engine.heap.is_variable(value):
        raise errors.instantiation_error()
    if engine.heap.iso and name not in engine.flags and name not in PER_MODULE:
        raise errors.domain_error("prolog_flag", name)
    set_flag(engine, name, detach(engine.heap, value))


@builtin("create_prolog_flag(+atom, +term, +value)")
def create_prolog_flag(engine: Engine, name: str, value: Word, options: Term) -> None:
    """Makes a new flag. With keep(true), one that exists keeps its value; access(read_only) fixes it."""
    if engine.heap.is_variable(value):
        raise errors.instantiation_error()
    given = split_list(options)[0]
    read_only = engine.part(ProgramFlags).read_only
    if not (name in engine.flags and Struct("keep", ("true",)) in given):
        read_only.discard(name)
        set_flag(engine, name, detach(engine.heap, value))
        if Struct("access", ("read_only",)) in given:
            read_only.add(name)


@builtin("current_prolog_flag(?atom, -value) is nondet")
def current_prolog_flag(
    engine: Engine, name: str | None
) -> tuple[str, Term] | Iterator[tuple[str, Term]] | None:
    """The flag has this value."""
    if name is None:
        return iter([(each, _value(engine, each)) for each in [*engine.flags, *PER_MODULE]])
    if name in engine.flags or name in PER_MODULE:
        return name, _value(engine, name)
    if engine.heap.iso:
        raise errors.domain_error("prolog_flag", name)
    return None


def _value(engine: Engine, name: str) -> Term:
    if name in PER_MODULE:
        return engine.source_module.flag(name)
    if engine.heap.iso and name in ("debug", "char_conversion"):
        return "on" if engine.flags[name] == "true" else "off"
    return engine.flags[name]
