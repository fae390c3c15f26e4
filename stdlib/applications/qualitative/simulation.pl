% Qualitative simulation: the trace grows by one state at a time, and is searched at each length.
% What concerns one state or one move is posted once, and stays as the trace grows.

%!  qsr_simulate(+Specification, -States) is nondet.
%!  qsr_simulate(+Specification, +Options, -States) is nondet.
%   States is a run that meets Specification, the shortest first. A state lists rel(A, B, Relation) for each
%   pair of objects. Specification lists objects(Objects), calculus(Calculus), and any of initially(Formula),
%   invariant(Formula), transition(Before, After), goal(Formula), neighbours(Rows) and no_repeats.
%   For several calculi it has aspect(Name, Calculus), neighbours(Name, Rows) and link(Name, Name).
%   The options are max_states(Count), 30 by default, and translation(unfold) or translation(array).
qsr_simulate(Specification, States) :- qsr_simulate(Specification, [], States).

qsr_simulate(Specification, Options, States) :-
    must_be(list(nonvar), Options),
    forall(member(Option, Options), must_be_like(simulation_option, [max_states(_), translation(_)], Option)),
    option(max_states(Most), Options, 30),
    must_be(positive_integer, Most),
    option(translation(Translation), Options, unfold),
    must_be_among(translation, [unfold, array], Translation),
    read_specification(Specification, World, Start, Temporal),
    new_state(World, First),
    impose_formula(unfold, [First], Start),
    grown(World, Most, [First], Backward),
    reverse(Backward, Trace),
    impose_formula(Translation, Trace, Temporal),
    append(Trace, Networks),
    qsr_label(Networks),
    maplist(shown_state(World), Trace, States).

must_be_like(Type, Patterns, Term) :-
    (   \+ \+ memberchk(Term, Patterns)
    ->  true
    ;   findall(Name/Arity, ( member(Pattern, Patterns), functor(Pattern, Name, Arity) ), Known),
        malformed(Type, Term, 'it must be one of ~q', [Known])
    ).

% World is world(Objects, Layers, Links, Invariant, Repeats), with layer(Name, Calculus, Tables, Moves) for each
% aspect. Start and Invariant speak of one state, and Temporal has the other formulas.
read_specification(Items, world(Objects, Layers, Links, Invariant, Repeats), Start, Temporal) :-
    must_be(list(nonvar), Items),
    (   acyclic_term(Items) -> true ; type_error(acyclic_term, Items) ),
    maplist(must_be_like(specification_item,
                         [ objects(_), calculus(_), aspect(_, _), neighbours(_), neighbours(_, _), link(_, _),
                           link(_, _, _), initially(_), invariant(_), transition(_, _), goal(_), no_repeats ]),
            Items),
    findall(Listed, member(objects(Listed), Items), Lists),
    (   Lists = [Objects] -> true ; malformed(specification, Items, 'it needs one objects/1', []) ),
    must_be_objects(Objects),
    read_layers(Items, Layers),
    findall(aspect(Name, Relations, Objects),
            member(layer(Name, _, tables(_, Relations, _, _, _), _), Layers),
            Aspects),
    forall(member(neighbours(Name, _), Items), aspect_index(Aspects, Name, _)),
    findall(Link, ( member(Item, Items), read_link(Item, Aspects, Layers, Link) ), Links),
    findall(Part, ( member(Item, Items), item_part(Item, Aspects, Part) ), Parts),
    maplist(conjunction(Parts), [start, invariant, temporal], [Start, Invariant, Temporal]),
    (   memberchk(no_repeats, Items) -> Repeats = false ; Repeats = true ).

read_layers(Items, Layers) :-
    findall(Name-Calculus,
            ( member(Item, Items), ( Item = calculus(Calculus), Name = main ; Item = aspect(Name, Calculus) ) ),
            Named),
    pairs_keys(Named, Names),
    must_be(list(ground), Names),
    must_be_distinct(aspects, Names),
    (   Names = [First|_] -> true ; malformed(specification, Items, 'it needs calculus/1 or aspect/2', []) ),
    maplist(read_layer(Items, First), Named, Layers).

read_layer(Items, First, Name-Calculus, layer(Name, Calculus, Tables, Moves)) :-
    tables(Calculus, Tables),
    Tables = tables(Kind, Relations, _, Converses, _),
    findall(Rows,
            ( member(neighbours(Name, Rows), Items) ; Name == First, member(neighbours(Rows), Items) ),
            Given),
    (   Given \== [] -> maplist(check_rows(neighbour, [Relations, Relations]), Given), append(Given, Neighbours)
    ;   Kind \== own -> qsr_neighbours(Kind, Neighbours)
    ;   malformed(specification, Name, 'this aspect has a calculus of its own, and so needs neighbours', [])
    ),
    findall(Move, move(Relations, Converses, Neighbours, Move), Found),
    sort(Found, Moves).

move(Relations, _, _, [Relation, Relation]) :- member(Relation, Relations).
move(_, Converses, Neighbours, Move) :-
    member([R, S], Neighbours),
    memberchk([R, P], Converses),
    memberchk([S, Q], Converses),
    member(Move, [[R, S], [S, R], [P, Q], [Q, P]]).

read_link(link(One, Other), Aspects, Layers, link(I, J, Rows)) :-
    maplist(aspect_index(Aspects), [One, Other], [I, J]),
    nth1(I, Layers, layer(_, First, _, _)),
    nth1(J, Layers, layer(_, Second, _, _)),
    qsr_link_table(First, Second, Rows).
read_link(link(One, Other, Rows), Aspects, _, link(I, J, Rows)) :-
    maplist(aspect_index(Aspects), [One, Other], [I, J]).

item_part(initially(Formula), Aspects, Part) :-
    read_formula(Formula, Aspects, Normal),
    conjunct(Normal, F),
    (   is_timeless(F) -> Part = start-F ; Part = temporal-F ).
item_part(invariant(Formula), Aspects, Part) :-
    read_formula(Formula, Aspects, Normal),
    conjunct(Normal, F),
    (   is_timeless(F) -> Part = invariant-F ; Part = temporal-release(1, false, F) ).
item_part(transition(Before, After), Aspects, temporal-Normal) :-
    read_formula(always(implies(Before, \+ next(\+ After))), Aspects, Normal).
item_part(goal(Formula), Aspects, temporal-Normal) :-
    read_formula(always((next(true) ; Formula)), Aspects, Normal).

conjunct(Formula, Part) :- ( Formula = and(F, G) -> ( conjunct(F, Part) ; conjunct(G, Part) ) ; Part = Formula ).

conjunction([], _, true).
conjunction([Key-F|Parts], Wanted, Formula) :-
    (   Key == Wanted -> Formula = and(F, Rest) ; Formula = Rest ),
    conjunction(Parts, Wanted, Rest).

new_state(world(Objects, Layers, Links, Invariant, _), State) :-
    maplist(layer_network(Objects), Layers, State),
    maplist(link_state(State), Links),
    impose_formula(unfold, [State], Invariant).

layer_network(Objects, layer(_, Calculus, Tables, _), Network) :- new_network(Calculus, Tables, Objects, Network).

link_state(State, link(I, J, Rows)) :- nth1(I, State, First), nth1(J, State, Second), qsr_link(First, Second, Rows).

% Traces, the last state first, of up to Most states.
grown(_, _, Trace, Trace).
grown(World, Most, [Last|Earlier], Trace) :-
    Most > 1,
    World = world(_, Layers, _, _, Repeats),
    new_state(World, State),
    maplist(moves, Layers, Last, State),
    (   Repeats == true -> true ; maplist(differs(Layers, State), [Last|Earlier]) ),
    Left is Most-1,
    grown(World, Left, [State, Last|Earlier], Trace).

moves(layer(_, _, _, Moves), Before, After) :- cell_pairs(Before, After, Pairs), tuples_in(Pairs, Moves).

cell_pairs(One, Other, Pairs) :-
    maplist(upper_cells, [One, Other], Triangles),
    maplist(append, Triangles, [These, Those]),
    maplist(row, These, Those, Pairs).

differs(Layers, State, Other) :- foldl(differs_in, Layers, State, Other, 0, Differs), Differs = 1.

differs_in(layer(_, _, tables(_, Relations, _, _, _), _), One, Other, Before, Differs) :-
    cell_pairs(One, Other, Pairs),
    findall([R, S, Flag],
            ( member(R, Relations), member(S, Relations), ( R == S -> Flag = 0 ; Flag = 1 ) ),
            Rows),
    maplist(flagged, Pairs, Flags, Tuples),
    tuples_in(Tuples, Rows),
    Differs #<==> sum([Before|Flags], #>=, 1).

flagged([R, S], Flag, [R, S, Flag]).

shown_state(world(_, Layers, _, _, _), State, Shown) :-
    (   Layers = [layer(main, _, _, _)]
    ->  State = [Network], network_pairs(Network, Shown)
    ;   findall(rel(Name, A, B, Relation),
                ( nth1(Aspect, Layers, layer(Name, _, _, _)), nth1(Aspect, State, Network),
                  network_pairs(Network, Pairs), member(rel(A, B, Relation), Pairs) ),
                Shown)
    ).
