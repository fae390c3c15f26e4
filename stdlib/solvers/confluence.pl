:- module(confluence, [chr_confluence/1, chr_confluence/2]).

/** <module> Whether the order in which CHR rules fire can change a result

A critical pair is a least state in which two rules compete for a constraint. It joins if both firings
lead to the same final states. That is proved on the state as it stands, for all its instances, and
refuted by running one instance.
*/

:- use_module(library(chr), []).
:- use_module(library(chr/confluence/derivation)).
:- use_module(library(chr/confluence/outcomes)).

:- meta_predicate chr_confluence(:), chr_confluence(:, -).

%!  chr_confluence(:File) is semidet.
%   Every critical pair of the CHR rules in File joins. Prints those that do not, or are undecided.
chr_confluence(File) :-
    verdicts(File, Verdicts),
    open_pairs(Verdicts, Pairs),
    maplist(print_pair, Pairs),
    length(Verdicts, Count),
    aggregate_all(count, member(not_joinable(_, _, _, _, _), Verdicts), Apart),
    aggregate_all(count, member(undecided(_, _, _, _), Verdicts), Undecided),
    Joined is Count - Apart - Undecided,
    format('Critical pairs: ~d. Joinable: ~d. Not joinable: ~d. Undecided: ~d.~n',
           [Count, Joined, Apart, Undecided]),
    Pairs == [].

%!  chr_confluence(:File, -Pairs) is det.
%   Loads File. Pairs are the critical pairs of its CHR rules that were not shown to join, each
%   not_joinable(Rule1, Rule2, State, Results1, Results2) or undecided(Rule1, Rule2, State, Reason).
%   A rule is rule(Name, File:Line). A state is a list of goals, and results are a list of states.
chr_confluence(File, Pairs) :- verdicts(File, Verdicts), open_pairs(Verdicts, Pairs).

% Overlaps that differ only in which of two like heads they use are reported once.
open_pairs(Verdicts, Pairs) :-
    findall(Pair, distinct(Key, ( member(Pair, Verdicts), Pair =.. [_, A, B, State|_], Key = A-B-State )), Pairs).

verdicts(File, Verdicts) :-
    program(File, Program),
    findall(Verdict, ( overlap(Program, Overlap), verdict(Program, Overlap, Verdict) ), Verdicts).

program(Module:File, program(Home, Constraints, Rules)) :-
    ( exists_source(File, Path) -> true ; existence_error(source_sink, File) ),
    '$load_errors'(Before),
    consult(Module:Path),
    '$load_errors'(After),
    (   After > Before
    ->  throw(error(domain_error(chr_program, File), context(chr_confluence/2, 'it does not load without errors')))
    ;   chr:'$program'(Path, program(Home, Constraints, Rules))
    ->  true
    ;   throw(error(domain_error(chr_program, File), context(chr_confluence/2, 'it has no CHR rules')))
    ).

% overlap(Store, First, Second): Store lists Identity-Constraint, and a firing is Rule-Identities.
overlap(program(_, _, Rules), overlap(Store, First-Identities, Second-Others)) :-
    nth1(I, Rules, Rule), copy_term(Rule, First),
    nth1(J, Rules, Other), I =< J, copy_term(Other, Second),
    numbered_heads(First, 1, Own, Identities),
    length(Own, Count),
    Next is Count+1,
    numbered_heads(Second, Next, Heads, Places),
    shared(Heads, Own, Others, Unshared),
    once(( removes(First, Identities, Contested), memberchk(Contested, Others)
         ; removes(Second, Others, Contested), Contested =< Count
         )),
    (   I == J -> is_canonical(Count, Places, Others) ; true ),
    append(Own, Unshared, Store).

numbered_heads(rule(_, _, Kept, Removed, _, _), From, Numbered, Identities) :-
    append(Kept, Removed, Heads),
    foldl([Head, N-Head, N, Next]>>succ(N, Next), Heads, Numbered, From, _),
    pairs_keys(Numbered, Identities).

% Each head is one of the first rule's constraints, or a further one.
shared([], _, [], []).
shared([_-Head|Heads], Available, [Identity|Identities], Unshared) :-
    select(Identity-Constraint, Available, Left),
    unify_with_occurs_check(Head, Constraint),
    shared(Heads, Left, Identities, Unshared).
shared([Identity-Head|Heads], Available, [Identity|Identities], [Identity-Head|Unshared]) :-
    shared(Heads, Available, Identities, Unshared).

% A rule does not compete with the same firing of itself, and of two mirrored overlaps one will do.
is_canonical(Count, Places, Identities) :-
    \+ numlist(1, Count, Identities),
    pairs_keys_values(Pairs, Places, Identities),
    findall(From-To, ( member(Place-To, Pairs), To =< Count, From is Place-Count ), Mapping),
    transpose_pairs(Mapping, Mirrored),
    Mapping @=< Mirrored.

% Fails if the guards cannot hold together.
verdict(Program, Overlap, Verdict) :-
    bounded(findall(Proof, proof(Program, Overlap, Proof), Proofs), Stop),
    Proofs \== [],
    (   var(Stop), maplist(==(joins), Proofs)
    ->  Verdict = joins
    ;   Overlap = overlap(_, rule(Name1, Place1, _, _, _, _)-_, rule(Name2, Place2, _, _, _, _)-_),
        First = rule(Name1, Place1),
        Second = rule(Name2, Place2),
        (   bounded(findall(Found, once(counterexample(Program, Overlap, Found)), [State-Left-Right]), Spent),
            var(Spent)
        ->  Verdict = not_joinable(First, Second, State, Left, Right)
        ;   ( var(Stop) -> Reason = guards ; Reason = Stop ),
            state(Overlap, State),
            Verdict = undecided(First, Second, State, Reason)
        )
    ).

% Runs a goal once. If it is cut short, Stop says why.
bounded(Goal, Stop) :-
    stoppable(call_with_inference_limit(Goal, 1_000_000, Result), Stop),
    !,
    (   Result == inference_limit_exceeded -> Stop = step_bound ; true ).

stoppable(Goal, Stop) :-
    catch(catch(Goal, stopped(Stop), true), error(Formal, _), Stop = error(Formal)).

proof(Program, Overlap, Proof) :-
    guards(Overlap, Guards),
    Overlap = overlap(Store, _, _),
    assume(Program, Guards, Store, Assumptions),
    sides(Program, general(Assumptions), Overlap, _, Left, Right),
    (   equivalent_outcomes(Left, Right) -> Proof = joins ; Proof = open ).

counterexample(Program, Overlap, State-Results1-Results2) :-
    guards(Overlap, Guards),
    Overlap = overlap(Store, First-_, Second-_),
    establish(Program, Guards),
    term_variables(Store, Unknowns),
    sample_values(First-Second, Values),
    instance(Unknowns, Guards, Values),
    stoppable(with_output_to(string(_), sides(Program, concrete, Overlap, Variables, Left, Right)), Stop),
    var(Stop),
    different_outcomes(Left, Right),
    pairs_values(Store, Constraints),
    copy_term(Variables-Constraints, Copies-Plain, Goals),
    append(Plain, Goals, State),
    maplist(outcome_goals(Copies), Left, Results1),
    maplist(outcome_goals(Copies), Right, Results2).

sides(Program, Mode, overlap(Store, First, Second), Variables, Left, Right) :-
    term_variables(Store, Variables),
    outcomes(Program, Mode, Store, Variables, First, Left),
    outcomes(Program, Mode, Store, Variables, Second, Right).

outcomes(Program, Mode, Store, Variables, Firing, Outcomes) :-
    (   Mode == concrete -> \+ \+ applies(Program, Firing) ; true ),
    findall(Outcome, ( derive(Program, Mode, Store, Firing, Final), outcome(Variables, Final, Outcome) ), Outcomes).

guards(overlap(_, rule(_, _, _, _, First, _)-_, rule(_, _, _, _, Second, _)-_), (First, Second)).

state(Overlap, State) :-
    Overlap = overlap(Store, _, _),
    pairs_values(Store, Constraints),
    guards(Overlap, Guards),
    comma_list(Guards, Goals),
    exclude(==(true), Goals, Conditions),
    append(Constraints, Conditions, State).

% Small integers, and those around the ones that the rules mention.
sample_values(rule(_, _, K1, R1, G1, B1)-rule(_, _, K2, R2, G2, B2), Values) :-
    findall(Value,
            ( sub_term(Term, [K1, R1, G1, B1, K2, R2, G2, B2]), integer(Term),
              between(-1, 1, Step), Value is Term+Step
            ),
            Near),
    append([[1, 2, 0, 3], Near, [4, 6, -1]], All),
    list_to_set(All, Values).

% The state itself comes first, then those in which the guards have values to test, then ground ones.
instance(_, _, _).
instance(Unknowns, Guards, Values) :-
    include(occurs_in(Guards), Unknowns, Tested),
    ( Tested \== Unknowns, sample(Tested, Values) ; sample(Unknowns, Values) ).

occurs_in(Term, Variable) :- contains_var(Variable, Term).

% In turn, a combination of the first three values and one drawn from all.
sample([Unknown|Unknowns], Values) :-
    length(Values, Count),
    between(0, 40, Round),
    (   foldl(digit(Values, 3), [Unknown|Unknowns], Round, 0)
    ;   foldl(drawn(Values, Count), [Unknown|Unknowns], Round, _)
    ).

digit(Values, Base, Unknown, Number, Rest) :-
    divmod(Number, Base, Rest, Digit),
    take_value(Digit, Values, Unknown).

% A generator of its own keeps the verdicts repeatable, and leaves random/1 alone.
drawn(Values, Count, Unknown, Seed, Next) :-
    Next is (Seed*6364136223846793005 + 1442695040888963407) mod 2**64,
    Place is (Next >> 33) mod Count,
    take_value(Place, Values, Unknown).

take_value(Place, Values, Unknown) :- ( var(Unknown) -> nth0(Place, Values, Unknown) ; true ).

print_pair(Pair) :- \+ \+ ( numbervars(Pair, 0, _), print_numbered(Pair) ).

print_numbered(not_joinable(First, Second, State, Left, Right)) :-
    print_heading('Not joinable', First, Second, State),
    print_results(first, Left),
    print_results(second, Right).
print_numbered(undecided(First, Second, State, Reason)) :-
    print_heading('Undecided', First, Second, State),
    reason(Reason, Format, Arguments),
    format('    because ~@~n', [format(Format, Arguments)]).

print_heading(Verdict, First, Second, State) :-
    format('~w: ~@ and ~@~n    from:~t~12|~@~n',
           [Verdict, print_rule(First), print_rule(Second), print_goals(State)]).

print_rule(rule(Name, Path:Line)) :-
    file_base_name(Path, File),
    (   integer(Name) -> write('rule ') ; true ),
    format('~q (~w:~d)', [Name, File, Line]).

print_results(Side, Results) :-
    format('    ~w:~t~12|', [Side]),
    (   Results = [Result|Others]
    ->  print_goals(Result),
        forall(member(Other, Others), ( write(' ; '), print_goals(Other) ))
    ;   write(false)
    ),
    nl.

print_goals([]) :- write(true).
print_goals([Goal|Goals]) :- print_goal(Goal), forall(member(Next, Goals), ( write(', '), print_goal(Next) )).

print_goal(Qualified) :-
    strip_module(Qualified, _, Goal),
    write_term(Goal, [quoted(true), numbervars(true), spacing(next_argument), priority(999), module(user)]).

reason(guards, 'the results depend on goals that it cannot reason about, and no instance tried differs', []).
reason(step_bound, 'a side did not end within the step bound', []).
reason(error(Formal), 'a side raised ~p', [Formal]).
