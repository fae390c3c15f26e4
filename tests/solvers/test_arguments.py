"""An argument that deserves an answer or an error does not make a solver's predicate fail in silence."""

import pytest


@pytest.fixture(scope="module")
def solvers(new_session):
    libraries = ("chr/gates", "chr/domains")
    return new_session().load("".join(f":- use_module(library({name}), []).\n" for name in libraries))


@pytest.mark.parametrize(
    ("goal", "error"),
    [
        ("weighted_maximum([1], [_,_], _)", "domain_error(same_length,[1])"),
        ("weighted_maximum([1,2], [_], _)", "domain_error(same_length,[1,2])"),
        ("inf(1, _, [1], foo)", "type_error(list,foo)"),
        ("bb_inf([1], 1, _, foo)", "type_error(list,foo)"),
        ("ordering([_, foo])", "type_error(variable,foo)"),
        ("interval:range(_, 0-1)", "type_error(bounds,0-1)"),
        ("interval:range(1, [a,_])", "type_error(evaluable,a/0)"),
        ("interval:global_minimum(1, _, many)", "type_error(nonneg,many)"),
        ("chr_gates:label_bits([_,2])", "type_error(oneof([0,1]),2)"),
        ("chr_domains:label_values([a])", "type_error(integer,a)"),
    ],
)
def test_is_refused(solvers, goal, error):
    assert solvers.error(goal) == error


@pytest.mark.parametrize(
    "goal",
    [
        "{X >= 2}, inf(X, 2, [X], [2])",
        "{X =< 2}, sup(X, 2.0, [X], [2])",
        "{X >= 1.5}, bb_inf([X], X, 2, [2.0])",
        "{X >= 2}, \\+ inf(X, _, [X], [3])",
        "interval:( '::'(X, real(0, 1)), range(X, [0,1]), domain(X, real(0, 1)), \\+ range(X, [0,2]) )",
        "interval:range(1.0, [1,1])",
        "\\+ interval:'::'(_, real(sup, 1))",
        "X = f(X), catch(( chr_domains:add(X, 1, 2), fail ), error(type_error(int, _), _), true)",
        "X = f(X), catch(( chr_gates:neg(X, _), fail ), error(type_error(bit, _), _), true)",
    ],
)
def test_holds(solvers, goal):
    assert solvers.holds(f"\\+ \\+ ( {goal} )")
