% Temporal formulas as constraints on a trace: trace(Translation, Length, States), where a state is a list of
% networks. Times count from 1.
%
% Unfolding gives each subformula a truth value at each time that it is needed.
% The array translation has instead a variable, a witness, for the time at which an until comes true and for
% the object that makes a some true, and looks relations up by it. A truth value there means "holds by these
% witnesses", which is enough as no negation stands above it.
%
% The grammar rules pass on Count-Known: the number of witnesses for objects, and a map that has those
% witnesses and the truth values made so far.

%!  qsr_temporal(+Formula, +Trace) is semidet.
%!  qsr_temporal(+Formula, +Trace, +Translation) is semidet.
%   The temporal Formula holds in the first state of Trace. A state is a network, or a list of Name-Network
%   with one for each aspect. Translation is unfold, the default, or array.
%   ?- qsr_network(point, [a,b], N), qsr_temporal(eventually(rel(a,b,<)), [N]), qsr_rel(N, a, b, R).   % R = (<)
qsr_temporal(Formula, Trace) :- qsr_temporal(Formula, Trace, unfold).

qsr_temporal(Formula, Trace, Translation) :-
    must_be_among(translation, [unfold, array], Translation),
    must_be(list, Trace),
    maplist(read_state, Trace, Descriptions, States),
    (   sort(Descriptions, [Aspects]), Aspects \== []
    ->  true
    ;   malformed(trace, Descriptions, 'it needs states, with the same aspects, relations and objects in each', [])
    ),
    read_formula(Formula, Aspects, Normal),
    impose_formula(Translation, States, Normal).

read_state(State, Aspects, Networks) :-
    (   is_list(State) -> must_be(list(pair), State), Named = State ; Named = [main-State] ),
    pairs_keys_values(Named, Names, Networks),
    must_be(list(ground), Names),
    must_be_distinct(aspects, Names),
    maplist(network_aspect, Names, Networks, Aspects).

network_aspect(Name, Network, aspect(Name, Relations, Objects)) :- network_parts(Network, Relations, Objects, _).

impose_formula(Translation, States, Formula) :-
    length(States, Length),
    empty_assoc(Known),
    phrase(impose(Formula, 1, trace(Translation, Length, States)), [0-Known], _),
    (   Translation == array
    ->  term_variables(States, Variables), check_when_fixed(Variables, States, Formula)
    ;   true
    ).

% Nobody labels the witnesses, and propagation alone may miss that there are none.
check_when_fixed([], States, Formula) :- impose_formula(unfold, States, Formula).
check_when_fixed([Variable|Variables], States, Formula) :-
    freeze(Variable, check_when_fixed(Variables, States, Formula)).

% Formula holds at Time. What must hold outright needs no truth value.
impose(and(F, G), Time, Trace) --> !, impose(F, Time, Trace), impose(G, Time, Trace).
impose(all(Level, Objects, F), Time, Trace) -->
    !,
    { expansion(Objects, Level, F, and, true, Expansion) },
    impose(Expansion, Time, Trace).
impose(in(Aspect, A, B, Relations), Time, Trace) -->
    !,
    relation_at(Aspect, A, B, Time, Trace, Relation),
    { Relation in Relations }.
impose(release(Way, false, F), Time, Trace) -->
    !,
    impose(F, Time, Trace),
    (   { adjacent_time(Trace, Way, Time, Next) } -> impose(release(Way, false, F), Next, Trace) ; [] ).
impose(Formula, Time, Trace) --> truth(Formula, Time, Trace, Truth), { Truth = 1 }.

expansion([], _, _, _, Unit, Unit).
expansion([Object|Objects], Level, Body, Connective, Unit, Expansion) :-
    instance_with(Level, object(Object), Body, Instance),
    Expansion =.. [Connective, Instance, Rest],
    expansion(Objects, Level, Body, Connective, Unit, Rest).

adjacent_time(trace(_, Length, _), Way, Time, Next) :- Next is Time+Way, between(1, Length, Next).

known(Key, Value), [Count-Known] --> [Count-Known], { get_assoc(Key, Known, Value) }.

note(Key, Value), [Count-More] --> [Count-Known], { put_assoc(Key, Known, Value, More) }.

new_witness(Number), [Number-Known] --> [Count-Known], { Number is Count+1 }.

% Truth is 0, 1 or a new variable. Time is an integer or, in the array translation, a variable.
truth(Formula, Time, Trace, Truth) -->
    { Trace = trace(Translation, _, _), Key = at(Time, Translation, Formula) },
    (   { var(Time) ; \+ is_shared(Formula) } -> translated(Formula, Time, Trace, Truth)
    ;   known(Key, Known) -> { Truth = Known }
    ;   translated(Formula, Time, Trace, Truth), note(Key, Truth)
    ).

% Only these are asked for again and again. Long chains of connectives would be slow to tell apart.
is_shared(in(_, _, _, _)).
is_shared(until(_, _, _)).
is_shared(release(_, _, _)).

% A condition counts when it is false too, and so it can have no witnesses of its own.
exact_truth(Formula, Time, trace(_, Length, States), Truth) -->
    (   { var(Time) }
    ->  looked_up(Formula, Time, trace(unfold, Length, States), Truth)
    ;   truth(Formula, Time, trace(unfold, Length, States), Truth)
    ).

translated(true, _, _, 1) --> [].
translated(false, _, _, 0) --> [].
translated(and(F, G), Time, Trace, Truth) -->
    truth(F, Time, Trace, P),
    (   { P == 0 } -> { Truth = 0 } ; truth(G, Time, Trace, Q), { both(P, Q, Truth) } ).
translated(or(F, G), Time, Trace, Truth) -->
    truth(F, Time, Trace, P),
    (   { P == 1 } -> { Truth = 1 } ; truth(G, Time, Trace, Q), { either(P, Q, Truth) } ).
translated(agree(F, G), Time, Trace, Truth) -->
    exact_truth(F, Time, Trace, P),
    exact_truth(G, Time, Trace, Q),
    { Truth #<==> (P #<==> Q) }.
translated(choose(F, G, H), Time, Trace, Truth) -->
    exact_truth(F, Time, Trace, P),
    truth(G, Time, Trace, Q),
    truth(H, Time, Trace, R),
    { tuples_in([[P, Q, R, Truth]], [[0,0,0,0], [0,1,0,0], [0,0,1,1], [0,1,1,1],
                                     [1,0,0,0], [1,0,1,0], [1,1,0,1], [1,1,1,1]]) }.
translated(in(Aspect, A, B, Relations), Time, Trace, Truth) -->
    relation_at(Aspect, A, B, Time, Trace, Relation),
    { is_member(Relation, Relations, Truth) }.
translated(same(A, B), _, _, Truth) -->
    choice(A, I, These),
    choice(B, J, Those),
    { coincide(I, These, J, Those, Truth) }.
translated(different(A, B), Time, Trace, Truth) -->
    translated(same(A, B), Time, Trace, Same), { Truth #= 1-Same }.
translated(all(Level, Objects, F), Time, Trace, Truth) -->
    { expansion(Objects, Level, F, and, true, Expansion) },
    translated(Expansion, Time, Trace, Truth).
translated(some(Level, Objects, F), Time, Trace, Truth) -->
    (   { Trace = trace(array, _, _), Objects = [_, _|_] }
    ->  new_witness(Number),
        { length(Objects, Count), Index in 1..Count, instance_with(Level, witness(Number), F, Instance) },
        note(witness(Number), Index-Objects)
    ;   { expansion(Objects, Level, F, or, false, Instance) }
    ),
    translated(Instance, Time, Trace, Truth).
translated(step(Way, AtEnd, F), Time, Trace, Truth) -->
    (   { var(Time) } -> looked_up(step(Way, AtEnd, F), Time, Trace, Truth)
    ;   { adjacent_time(Trace, Way, Time, Next) } -> truth(F, Next, Trace, Truth)
    ;   { Truth = AtEnd }
    ).
translated(release(Way, F, G), Time, Trace, Truth) -->
    (   { var(Time) }
    ->  looked_up(release(Way, F, G), Time, Trace, Truth)
    ;   translated(and(G, or(F, step(Way, 1, release(Way, F, G)))), Time, Trace, Truth)
    ).
translated(until(Way, F, G), Time, Trace, Truth) -->
    (   { Trace = trace(array, Length, _) }
    ->  { Witness in 1..Length, Way*Witness #>= Way*Time },
        truth(G, Witness, Trace, Reached),
        (   { F == true }
        ->  { Truth = Reached }
        ;   { numlist(1, Length, Times) },
            truths(Times, F, Trace, Truths),
            { foldl(holds_between(Way, Time, Witness), Times, Truths, Reached, Truth) }
        )
    ;   translated(or(G, and(F, step(Way, 0, until(Way, F, G)))), Time, Trace, Truth)
    ).

holds_between(Way, Start, End, Time, Holds, Before, Truth) :-
    Truth #<==> Before #/\ (Holds #\/ Way*Time #< Way*Start #\/ Way*Time #>= Way*End).

looked_up(Formula, Time, Trace, Truth) -->
    { Trace = trace(_, Length, _), numlist(1, Length, Times) },
    truths(Times, Formula, Trace, Truths),
    { element(Time, Truths, Truth) }.

truths([], _, _, []) --> [].
truths([Time|Times], Formula, Trace, [Truth|Truths]) -->
    truth(Formula, Time, Trace, Truth),
    truths(Times, Formula, Trace, Truths).

both(P, Q, Truth) :- ( P == 1 -> Truth = Q ; Q == 1 -> Truth = P ; Q == 0 -> Truth = 0 ; Truth #<==> P #/\ Q ).

either(P, Q, Truth) :- ( P == 0 -> Truth = Q ; Q == 0 -> Truth = P ; Q == 1 -> Truth = 1 ; Truth #<==> P #\/ Q ).

is_member(Value, Values, Truth) :-
    (   var(Value) -> Truth #<==> Value in Values ; memberchk(Value, Values) -> Truth = 1 ; Truth = 0 ).

% The object is the one at Index in Objects.
choice(object(Object), 1, [Object]) --> [].
choice(witness(Number), Index, Objects) --> known(witness(Number), Index-Objects).

coincide(I, These, J, Those, Truth) :-
    findall([Here, There, Same],
            ( nth1(Here, These, A), nth1(There, Those, B), ( A == B -> Same = 1 ; Same = 0 ) ),
            Rows),
    tuples_in([[I, J, Truth]], Rows).

relation_at(Aspect, A, B, Time, trace(_, _, States), Relation) -->
    choice(A, I, These),
    choice(B, J, Those),
    {   These = [X], Those = [Y], integer(Time)
    ->  nth1(Time, States, State), nth1(Aspect, State, Network), object_cell(Network, X, Y, Relation)
    ;   maplist(state_cells(Aspect, These, Those), States, Array), array_element(Array, [Time, I, J], Relation)
    }.

state_cells(Aspect, These, Those, State, Rows) :-
    nth1(Aspect, State, Network),
    maplist(object_cells(Network, Those), These, Rows).

object_cells(Network, Those, A, Cells) :- maplist(object_cell(Network, A), Those, Cells).

object_cell(network(_, Objects, Matrix), A, B, Cell) :-
    once(( nth1(Row, Objects, A), nth1(Column, Objects, B) )),
    cell(Matrix, Row-Column, Cell).
