"""Generated rules under gi, r and CHR, against tuples_in and against enumeration."""

import random
from itertools import product

import pytest

PROGRAM = """
% What is left of each variable after each of some goals, up to the first that fails.
trace_of(Post, Vars, Steps, Trace) :- findall(Found, traced([Post|Steps], Vars, Found), [Trace]).
traced([], _, []).
traced([Goal|Goals], Vars, Trace) :-
    (   call(Goal) -> maplist(left, Vars, Left),
    Trace = [Left|More], traced(Goals, Vars, More) ; Trace = [failed] ).
left(Var, Values) :- fd_dom_or_value(Var, Unsorted), msort(Unsorted, Values).
fd_dom_or_value(Var, [Var]) :- nonvar(Var), !.
fd_dom_or_value(Var, Values) :- fd_dom(Var, Domain), findall(V, (V in Domain, indomain(V)), Values).
without(Var, Value) :- atom(Value) -> dif(Var, Value) ; Var #\\= Value.
solutions(Post, Vars, Sorted) :- findall(Vars, (Post, label(Vars)), All), msort(All, Sorted).
"""
POOLS = [[0, 1, 2, 3], ["a", "b", "c", "d"], [-7, 0, 5, 1000], [2**70, -(2**64), 1, 2**59]]


def text(value):
    return str(value).replace("'", "").replace(" ", "").replace("(", "[").replace(")", "]").replace(",]", "]")


def random_table(chance, pools=POOLS):
    domains = [chance.sample(chance.choice(pools), chance.randint(1, 4)) for _ in range(chance.randint(1, 4))]
    density = chance.choice([0.15, 0.4, 0.8])
    return domains, [row for row in product(*domains) if chance.random() < density]


def random_steps(chance, domains):
    columns = [chance.randrange(len(domains)) for _ in range(5)]
    return f"[{','.join(f'without(_V{column},{chance.choice(domains[column])})' for column in columns)}]"


def variables(domains):
    return f"[{','.join(f'_V{column}' for column in range(len(domains)))}]"


@pytest.fixture(scope="module")
def checker(new_session):
    return new_session().load(PROGRAM)


@pytest.mark.parametrize("seed", range(40))
def test_gi_r_chr_and_tuples_in_reach_the_same_domains(checker, seed):
    chance = random.Random(seed)
    domains, rows = random_table(chance)
    common = f"_D = {text(domains)}, _T = {text(rows)}, _Vs = {variables(domains)}"
    rules = f"{common}, table_rules(_T, _D, membership, _R), minimise_rules(_D, _R, _Min)"
    checker.load(checker.output(f"({rules}, rules_to_chr(table{seed}, _D, _Min))"))
    posts = [f"post_rules(_D, {which}, _Vs, {by})" for which in ("_R", "_Min") for by in ("gi", "r")]
    posts += [f"apply(table{seed}, _Vs)", "(maplist(in, _Vs, _D), tuples_in([_Vs], _T))"]
    for _ in range(3):
        steps = random_steps(chance, domains)
        traces = checker.values(f"{rules}, member(_P, [{','.join(posts)}]), trace_of(_P, _Vs, {steps}, X)")
        assert traces == [traces[-1]] * len(posts)


@pytest.mark.parametrize("seed", range(40, 55))
def test_equality_rules_prune_alike_under_each_scheduler(checker, seed):
    chance = random.Random(seed)
    domains, rows = random_table(chance)
    rules = f"_D = {text(domains)}, _Vs = {variables(domains)}, table_rules({text(rows)}, _D, equality, _R)"
    checker.load(checker.output(f"({rules}, rules_to_chr(table{seed}, _D, _R))"))
    posts = f"[post_rules(_D, _R, _Vs, gi), post_rules(_D, _R, _Vs, r), apply(table{seed}, _Vs)]"
    traces = checker.values(
        f"{rules}, member(_P, {posts}), trace_of(_P, _Vs, {random_steps(chance, domains)}, X)"
    )
    assert traces == [traces[0]] * 3
    assert checker.holds(f"{rules}, msort({text(rows)}, S), forall(member(P, {posts}), solutions(P, _Vs, S))")


@pytest.mark.parametrize("seed", range(25))
def test_a_variable_in_two_places(checker, seed):
    chance = random.Random(seed)
    pool = chance.choice(POOLS)
    rows = [row for row in product(pool, repeat=3) if chance.random() < 0.3]
    wanted = text([row for row in rows if row[0] == row[2]])
    assert checker.holds(f"""D = {text([pool] * 3)}, msort({wanted}, S),
        forall((member(K, [equality,membership]), table_rules({text(rows)}, D, K, R), member(By, [gi,r])),
               (solutions(post_rules(D, R, [X,Y,X], By), [X,Y,X], S),
                solutions((post_rules(D, R, [X,Y,Z], By), X = Z), [X,Y,Z], S)))""")


@pytest.mark.parametrize("scheduler", ["gi", "r"])
def test_domains_of_more_values_than_a_word_has_bits(checker, scheduler):
    assert checker.holds(f"""numlist(0, 129, N), D = [N,N], findall([X,Y], (member(X, N),
        Y is 3*X mod 131, Y < 130), T),
        table_rules(T, D, membership, R), Steps = [A #> 60, B #> 64, A #\\= 126, B #< 100, A #> 115, B #= 95],
        trace_of(post_rules(D, R, [A,B], {scheduler}), [A,B], Steps, Trace),
        trace_of(tuples_in([[A,B]], T), [A,B], Steps, Trace), last(Trace, [[119],[95]])""")


def test_pythagorean_triples_from_a_predicate(prolog):
    prolog.load("triple(X, Y, Z) :- Y mod 2 =:= 0, X*X + Y*Y =:= Z*Z.")
    goal = """numlist(1, 10, _N), _D = [_N,_N,_N], table_rules(triple, _D, membership, _R),
        post_rules(_D, _R, [_X,_Y,_Z], r), maplist(fd_dom, [_X,_Y,_Z], X)"""
    assert prolog.values(goal) == [r"[3\/6\/8,4\/6\/8,5\/10]"]


def test_an_answer_shows_the_constraint_until_it_is_entailed(shared_prolog):
    for scheduler in ("gi", "r"):
        post = f"post_rules([[0,1,2],[0,1,2]], [rule([1-[1]],[2-0])], [X,Y], {scheduler})"
        shown = "copy_term([X,Y], _, Goals), memberchk(rules:post_rules(_,_,_,_), Goals)"
        assert shared_prolog.holds(f"{post}, {shown}")
        assert shared_prolog.holds(f"{post}, X #\\= 1, \\+ ({shown})")


def test_compiled_rules_can_be_stored(prolog):
    assert prolog.holds("compile_rules([[a,b],[0,1]], [rule([1-[a]],[2-0])], C), assertz(kept(C))")
    assert prolog.values("kept(_C), post_rules(_C, [a,X], r)") == ["1"]


def test_friends_and_obviated_rules(shared_prolog):
    assert shared_prolog.holds("""D = [a,b,c], R1 = rule([1-[a,b]], [2-a,4-b]),
        R2 = rule([1-[a,b],2-[b,c]], [3-a]),
        R3 = rule([2-[b]], [3-a,4-b]), R4 = rule([2-[a]], [1-a]),
        friends_obviated([D,D,D,D], [R1,R2,R3,R4], R1, [R2], [R1,R3,R4])""")


def test_one_rule_at_its_fixpoint(shared_prolog):
    goal = (
        "_D = [a,b,c], rules_fixpoint([_D,_D,_D,_D], [rule([1-[a,b],2-[b]], [3-a,3-b,4-a])], {}, X, _)".format
    )
    assert shared_prolog.values(goal("[[a],[b],_D,[a,b]]")) == ["[[a],[b],[c],[b]]"]
    assert shared_prolog.values(goal("[_D,[b],_D,[a,b]]")) == ["[[a,b,c],[b],[a,b,c],[a,b]]"]
    assert shared_prolog.values(goal("[[a,b],[b],[a,b],[a,b]]")) == []


def test_a_rule_that_two_others_replace_is_redundant(shared_prolog):
    assert shared_prolog.holds("""B = [0,1], D = [B,B,B,B], R1 = rule([1-[1],2-[1]], [3-0]),
        R2 = rule([2-[1]], [3-0]),
        R3 = rule([3-[1]], [4-0]), R4 = rule([2-[1]], [4-0]), minimise_rules(D, [R1,R2,R3,R4], [R2,R3]),
        redundant_rule(D, R4, [R2,R3]), \\+ redundant_rule(D, R3, [R1,R2,R4])""")


@pytest.mark.parametrize(
    ("goal", "error", "place"),
    [
        ("table_rules([[0,1],[1]], D, equality, _)", "domain_error(one_for_each_domain,[1])", "row 2"),
        ("table_rules([[0,1],[1,1],[1,2]], D, equality, _)", "domain_error([0,1],2)", "row 3, column 2"),
        ("table_rules([[0,_]], D, equality, _)", "instantiation_error", "row 1, column 2"),
        ("table_rules([[0,1.0]], D, equality, _)", "type_error(atom_or_integer,1.0)", "row 1"),
        ("table_rules([[0,1],x], D, equality, _)", "type_error(list,x)", "row 2"),
        ("table_rules([], [[0],[]], equality, _)", "domain_error(non_empty_list,[])", "domain 2"),
        ("table_rules([], D, other, _)", "domain_error(rule_kind,other)", "membership"),
        ("post_rules(D, [rule([],[]),rule([3-[0]],[])], [_,_], r)", "domain_error(column,3)", "rule 2"),
        ("post_rules(D, [rule([],[1-a])], [_,_], r)", "domain_error([0,1],a)", "rule 1"),
        ("post_rules(D, [], [_], r)", "domain_error(one_for_each_domain,[_A])", "variables"),
        ("post_rules(D, [], [_,_], fast)", "domain_error(rule_scheduler,fast)", "gi and r"),
        ("post_rules([[0,u]], [], [_], r)", "type_error(uniform_domain,[0,u])", "domain 1"),
        ("minimise_rules(D, [oops], _)", "type_error(rule,oops)", "rule 1"),
    ],
)
def test_an_error_names_its_place(shared_prolog, goal, error, place):
    caught = shared_prolog.once(f"D = [[0,1],[0,1]], catch({goal}, error(E, context(_, Message)), true)")
    assert caught["E"] == error
    assert place in caught["Message"]


def test_cyclic_arguments_are_refused(shared_prolog):
    assert shared_prolog.holds(
        "R = [rule([],[])|R], catch((post_rules([[0]], R, [_], r), fail), error(_, _), true)"
    )
    assert shared_prolog.holds(
        "T = [[0]|T], catch((table_rules(T, [[0]], equality, _), fail), error(_, _), true)"
    )
    assert shared_prolog.holds("E = (E,E), catch((build_rules([x-[0]], E, _), fail), error(_, _), true)")


def test_a_time_limit_stops_generation(shared_prolog):
    goal = """numlist(1, 40, N), findall([X,Y], (member(X, N), member(Y, N), X =\\= Y, Y > 1), Pairs),
        findall([X,X,0], member(X, N), Diagonal), findall([X,Y,1], member([X,Y], Pairs), Rest),
        append(Diagonal, Rest, T), call_with_time_limit(0.1, table_rules(T, [N,N,[0,1]], membership, _))"""
    assert shared_prolog.error(goal).startswith("time_limit_exceeded")
