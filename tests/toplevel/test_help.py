from pathlib import Path

from clp.system.library import exports_of, library_sources
from clp.toplevel.manual import SYSTEM, is_internal, standard_entries
from clp.toplevel.reference import reference_page


def test_every_public_predicate_has_help(prolog):
    described = {
        (entry.home, *head[:2]) for entry in standard_entries() if entry.text for head in entry.heads
    }
    builtins = prolog.engine.machine.system.procedures.values()
    public = {(SYSTEM, each.name, each.arity) for each in builtins if each.defined and each.name != "call"}
    public |= {(name, *each) for name, text in library_sources().items() for each in exports_of(name, text)}
    assert sorted(each for each in public - described if not is_internal(each[1])) == []


def test_the_reference_page_is_current():
    page = (Path(__file__).parents[2] / "docs" / "reference.md").read_text(encoding="utf-8")
    is_current = page == reference_page()
    assert is_current, "run: python -m clp.toplevel.reference > docs/reference.md"


def test_help_describes_builtins_libraries_and_the_program(prolog):
    prolog.load("%!  area(+Shape, -Area) is det.\n%   In square metres.\narea(_, 1).")
    assert prolog.output("help(atom_length/2)").startswith("atom_length(+")
    assert "[library(clpfd)]" in prolog.output("help(#=)")
    assert "append(+Lists" not in prolog.output("help(append/3)")
    assert "ord_union/3" in prolog.output("help(library(ordsets))")
    assert prolog.output("help(area)").endswith("In square metres.\n")
    assert "Did you mean: findall" in prolog.output("help(findal)")
    assert prolog.error("help(_)") == "instantiation_error"


def test_apropos_lists_names_before_descriptions(prolog):
    names = [line.partition("/")[0] for line in prolog.output("apropos(sort)").splitlines()]
    assert names.index("predsort") < names.index("setof")
