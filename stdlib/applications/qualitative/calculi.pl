% The tables of a calculus: derived from a model at first use, or given by the user and checked.
% Inside the library a calculus is tables(Name, Relations, Identities, Converses, Composition).

:- meta_predicate qsr_model_calculus(+, 3, -).
:- dynamic derived/2.

%!  qsr_calculus(?Calculus, -Relations, -Converses, -Composition) is nondet.
%   The tables of a calculus. Converses has a row [AB,BA], and Composition a row [AB,BC,AC], for each way
%   that objects A, B and C can be related. A calculus/3 term is checked.
%   ?- qsr_calculus(rcc8, _, _, Rows), length(Rows, N).   % N = 193
qsr_calculus(Calculus, Relations, Converses, Composition) :-
    (   var(Calculus) -> model(Calculus, _, _) ; true ),
    tables(Calculus, tables(_, Relations, _, Converses, Composition)).

%!  qsr_model_calculus(+Objects, :Relate, -Calculus) is det.
%   Calculus has the tables that Objects show, where call(Relate, A, B, Relation) names the relation of A
%   to B. Objects must be varied enough for three of them to lie in every possible way.
%   ?- qsr_model_calculus([1,2,3], [A,B,R]>>compare(R,A,B), Calculus).
qsr_model_calculus(Objects, Relate, Calculus) :-
    must_be(list, Objects),
    observed(Objects, Relate, Converses, Composition),
    findall(Relation, member([Relation, _], Converses), Found),
    sort(Found, Relations),
    tables(calculus(Relations, Converses, Composition), _),
    Calculus = calculus(Relations, Converses, Composition).

%!  qsr_link_table(+First, +Second, -Rows) is det.
%   Rows has [R,S] if two objects can be in R of one calculus and in S of the other. Each is allen, rcc8
%   or size.
qsr_link_table(First, Second, Rows) :-
    linkable(Names),
    forall(member(Name, [First, Second]), must_be_among(linkable_calculus, Names, Name)),
    findall([R, S],
            ( object(interval, A), object(interval, B), related(First, A, B, R), related(Second, A, B, S) ),
            Found),
    sort(Found, Rows).

%!  qsr_neighbours(+Name, -Rows) is det.
%   Rows has [R,S] if continuous change, of size too, can take two objects straight from R to S.
qsr_neighbours(Name, Rows) :-
    must_be_named(Name),
    remembered(neighbours(Name), neighbours(Name), Rows).

neighbours(Name, Rows) :-
    (   Name == rcc8 -> Kinds = [interval] ; model(Name, Kinds, _) ),
    findall(Row,
            ( object_among(Kinds, A), object_among(Kinds, B), related(Name, A, B, R),
              nudged(A, Nudged), related(Name, Nudged, B, S), R \== S,
              ( Row = [R, S] ; Row = [S, R] ) ),
            Found),
    sort(Found, Rows).

remembered(Key, Derive, Value) :-
    (   derived(Key, Known) -> true ; call(Derive, Known), assertz(derived(Key, Known)) ),
    Value = Known.

tables(Calculus, Tables) :-
    (   nonvar(Calculus), Calculus = calculus(Relations, Converses, Composition)
    ->  checked_tables(Relations, Converses, Composition, Tables)
    ;   must_be_named(Calculus),
        remembered(tables(Calculus), model_tables(Calculus), Tables)
    ).

must_be_named(Name) :- findall(Known, model(Known, _, _), Names), must_be_among(calculus, Names, Name).

model_tables(Name, tables(Name, Relations, Identities, Converses, Composition)) :-
    once(model(Name, Kinds, Relations)),
    findall(Object, object_among(Kinds, Object), Objects),
    observed(Objects, related(Name), Converses, Composition),
    identities(Relations, Composition, Identities).

observed(Objects, Relate, Converses, Composition) :-
    maplist(relations_from(Relate, Objects), Objects, Matrix),
    transpose(Matrix, Transposed),
    append(Matrix, Forward),
    append(Transposed, Backward),
    maplist(row, Forward, Backward, Pairs),
    sort(Pairs, Converses),
    findall(Rows, ( member(FromA, Matrix), triangles(Matrix, FromA, Rows) ), Groups),
    ord_union(Groups, Composition).

relations_from(Relate, Objects, A, Relations) :- maplist(observed_relation(Relate, A), Objects, Relations).

observed_relation(Relate, A, B, Relation) :-
    (   call(Relate, A, B, Relation) -> true ; malformed(model, A-B, 'no relation holds between these', []) ).

row(X, Y, [X, Y]).

% The triangles at one object, which has the relations FromA.
triangles(Matrix, FromA, Rows) :- foldl(triangles_via(FromA), FromA, Matrix, Found, []), sort(Found, Rows).

triangles_via(FromA, AB, FromB, Rows, Rest) :- third_corners(FromB, FromA, AB, Rows, Rest).

third_corners([], [], _, Rows, Rows).
third_corners([BC|FromB], [AC|FromA], AB, [[AB, BC, AC]|Rows], Rest) :-
    third_corners(FromB, FromA, AB, Rows, Rest).

% The relations that an object can have to itself: one for each kind of object.
identities(Relations, Composition, Identities) :- include(is_identity(Composition), Relations, Identities).

is_identity(Composition, Relation) :-
    memberchk([Relation, Relation, Relation], Composition),
    \+ ( member([Relation, S, T], Composition), S \== T ).

checked_tables(Relations, Converses, Composition, tables(own, Relations, Identities, Pairs, Triples)) :-
    must_be(list(atom), Relations),
    (   Relations == [] -> malformed(relations, [], 'a calculus needs a relation', []) ; true ),
    must_be_distinct(relations, Relations),
    check_rows(converse, [Relations, Relations], Converses),
    check_rows(composition, [Relations, Relations, Relations], Composition),
    sort(Converses, Pairs),
    sort(Composition, Triples),
    maplist(check_converse(Pairs), Relations),
    check_triangles(Composition, Triples, Pairs),
    identities(Relations, Triples, Identities),
    maplist(check_identity(Identities, Triples), Relations).

% Each of Rows has a value from each of Columns.
check_rows(Table, Columns, Rows) :-
    must_be(list, Rows),
    foldl(check_row(Table, Columns), Rows, 1, _).

check_row(Table, Columns, Row, Number, Next) :-
    Next is Number+1,
    (   \+ ( is_list(Row), same_length(Columns, Row) )
    ->  length(Columns, Width),
        malformed(table_row, Row, 'row ~d of the ~w table must list ~d relations', [Number, Table, Width])
    ;   nth1(Place, Row, Value), nth1(Place, Columns, Relations), \+ is_among(Relations, Value)
    ->  malformed(relation, Value, 'in row ~d of the ~w table', [Number, Table])
    ;   true
    ).

check_converse(Pairs, Relation) :-
    findall(Converse, member([Relation, Converse], Pairs), Converses),
    (   Converses = [Converse]
    ->  (   memberchk([Converse, Relation], Pairs)
        ->  true
        ;   malformed(converse_table, [Relation, Converse], 'this row needs the row ~q', [[Converse, Relation]])
        )
    ;   malformed(converse_table, Relation, 'it must have one converse, and has ~q', [Converses])
    ).

% A triangle is the same from whichever corner it is read. Two swaps generate all six readings, and that
% is why a network needs the table only once for any three objects.
check_triangles(Composition, Triples, Pairs) :-
    pairs_keys(Keyed, Triples),
    ord_list_to_assoc(Keyed, Present),
    (   nth1(Number, Composition, [AB, BC, AC]),
        memberchk([AB, BA], Pairs),
        memberchk([BC, CB], Pairs),
        member(Reading, [[BA, AC, BC], [AC, CB, AB]]),
        \+ get_assoc(Reading, Present, _)
    ->  malformed(composition_table, [AB, BC, AC],
                  'row ~d, read from another corner, is ~q, which is missing', [Number, Reading])
    ;   true
    ).

check_identity(Identities, Triples, Relation) :-
    (   member(Identity, Identities), memberchk([Identity, Relation, Relation], Triples)
    ->  true
    ;   malformed(composition_table, Relation, 'no identity relation composes with it', [])
    ).

is_among(Values, Value) :- ground(Value), memberchk(Value, Values).

must_be_among(Type, Values, Value) :-
    must_be(ground, Value),
    (   memberchk(Value, Values) -> true ; malformed(Type, Value, 'it must be one of ~q', [Values]) ).

must_be_distinct(Type, Values) :-
    msort(Values, Sorted),
    (   nextto(Value, Same, Sorted), Value == Same
    ->  malformed(Type, Values, '~q is there twice', [Value])
    ;   true
    ).

malformed(Type, Culprit, Format, Arguments) :-
    format(atom(Message), Format, Arguments),
    throw(error(domain_error(Type, Culprit), context(_, Message))).
