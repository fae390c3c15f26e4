% Relations as constraints: path consistency on a complete graph, whose labels change by setarg/3.
% A label is Set-Distances. Set has a bit for each relation. Distances is what the distance can be if both
% objects are points, or `unmeasured` throughout a graph that was given none.
% The graph is graph(Labels, Stale, Converses, Products): Stale marks the objects at which a label has changed
% since the paths through them were last followed, and the other two give sets by the positions of bits.

%!  qsr_path_consistency(+Calculus, +Constraints, -Tightened) is semidet.
%   Tightened is what composing and intersecting Constraints leaves for each pair of their objects. Fails
%   if some pair is left with nothing. A constraint is rel(A, B, Relations) or, between time points,
%   distance(A, B, Ranges), which limits B - A.
%   ?- qsr_path_consistency(point, [distance(a,b,1..2), distance(b,c,[0,10])], Tightened).
qsr_path_consistency(Calculus, Constraints, Tightened) :-
    closed_graph(Calculus, Constraints, Relations, Objects, Graph),
    graph_constraints(Graph, Relations, Objects, Tightened).

%!  qsr_scenario(+Calculus, +Constraints, -Scenario) is nondet.
%   As qsr_path_consistency/3 with search: in Scenario each pair has one relation, and at most one range.
qsr_scenario(Calculus, Constraints, Scenario) :-
    closed_graph(Calculus, Constraints, Relations, Objects, Graph),
    findall(Row-Column, object_pair(Objects, _, _, Row, Column), Places),
    split_labels(Places, Graph),
    graph_constraints(Graph, Relations, Objects, Scenario),
    (   Calculus == cyclic -> qsr_network(cyclic, Objects, Network), qsr_constrain(Network, Scenario) ; true ).

closed_graph(Calculus, Constraints, Relations, Objects, Graph) :-
    tables(Calculus, Tables),
    Tables = tables(Name, Relations, _, _, _),
    must_be(list(ground), Constraints),
    maplist(read_edge(Name, Relations), Constraints, Edges),
    findall(Object, ( member(edge(A, B, _), Edges), member(Object, [A, B]) ), Mentioned),
    list_to_set(Mentioned, Objects),
    (   memberchk(distance(_, _, _), Constraints) -> order_distances(7, Any) ; Any = unmeasured ),
    new_graph(Tables, Objects, Any, Graph),
    maplist(add_edge(Graph, Objects), Edges),
    close_graph(Graph).

read_edge(_, Relations, rel(A, B, Given), edge(A, B, Set-unmeasured)) :-
    !,
    relation_set(Relations, Given, Allowed),
    relation_bits(Relations, Allowed, Set).
read_edge(Name, _, distance(A, B, Given), edge(A, B, 7-Distances)) :-
    !,
    must_be_among(metric_calculus, [point, point_interval], Name),
    read_distances(Given, Distances).
read_edge(_, _, Constraint, _) :-
    malformed(constraint, Constraint, 'it must be rel(A, B, Relations) or distance(A, B, Ranges)', []).

relation_bits(Relations, Members, Set) :-
    aggregate_all(sum(1 << Bit), ( member(Member, Members), nth0(Bit, Relations, Member) ), Set).

new_graph(tables(_, Relations, Identities, Pairs, Triples), Objects, Any, Graph) :-
    Graph = graph(Labels, Stale, Converses, Products),
    findall(Set, ( member(R, Relations), memberchk([R, S], Pairs), relation_bits(Relations, [S], Set) ), Sets),
    compound_name_arguments(Converses, sets, Sets),
    maplist(products(Relations, Triples), Relations, ByRelation),
    compound_name_arguments(Products, rows, ByRelation),
    relation_bits(Relations, Relations, All),
    findall(Row, ( member(_, Objects), filled(Objects, All-Any, Row) ), Rows),
    compound_name_arguments(Labels, rows, Rows),
    filled(Objects, true, Stale),
    relation_bits(Relations, Identities, Same),
    findall(edge(Object, Object, Same-unmeasured), member(Object, Objects), Loops),
    maplist(add_edge(Graph, Objects), Loops).

filled(Objects, Value, Term) :-
    findall(Value, member(_, Objects), Values),
    compound_name_arguments(Term, row, Values).

products(Relations, Triples, First, Row) :-
    findall(Second-Third, member([First, Second, Third], Triples), Ends),
    findall(Set,
            ( member(Second, Relations), findall(Third, member(Second-Third, Ends), Thirds),
              relation_bits(Relations, Thirds, Set) ),
            Sets),
    compound_name_arguments(Row, sets, Sets).

add_edge(Graph, Objects, edge(A, B, Label)) :-
    object_index(Objects, A, Row),
    object_index(Objects, B, Column),
    narrow(Graph, Row, Column, Label).

label_at(graph(Labels, _, _, _), Row, Column, Label) :- arg(Row, Labels, Cells), arg(Column, Cells, Label).

narrow(Graph, Row, Column, Limit) :-
    label_at(Graph, Row, Column, Old),
    label_intersection(Old, Limit, New),
    (   New == Old
    ->  true
    ;   New = Set-Distances,
        Set =\= 0,
        Graph = graph(_, _, Converses, _),
        image(Set, Converses, 0, Converse),
        (   Distances == unmeasured -> Back = Distances ; distance_converse(Distances, Back) ),
        set_label(Graph, Column, Row, Converse-Back),
        set_label(Graph, Row, Column, New)
    ).

set_label(graph(Labels, Stale, _, _), Row, Column, Label) :-
    arg(Row, Labels, Cells),
    setarg(Column, Cells, Label),
    setarg(Row, Stale, true).

label_intersection(Old-Known, Limit-Given, Set-Distances) :-
    Both is Old /\ Limit,
    (   ( Known == unmeasured ; Both =:= Old, Given == unmeasured )
    ->  Set = Both, Distances = Known
    ;   (   Both =:= Old
        ->  Ordered = Known
        ;   order_distances(Both, Signs), distance_intersection(Known, Signs, Ordered)
        ),
        (   Given == unmeasured -> Distances = Ordered ; distance_intersection(Ordered, Given, Distances) ),
        distance_orders(Distances, Orders),
        Set is Both /\ (Orders \/ \7)
    ).

% Image adds to Found the sets that Table has for the members of Set.
image(Set, Table, Found, Image) :-
    (   Set =:= 0
    ->  Image = Found
    ;   Position is lsb(Set)+1, arg(Position, Table, Part),
        More is Found \/ Part, Rest is Set /\ (Set-1),
        image(Rest, Table, More, Image)
    ).

% Taking the middle objects in turn, as Floyd and Warshall do, refutes a cycle of distances in one round
% however long they are.
close_graph(Graph) :-
    Graph = graph(_, Stale, _, _),
    compound_name_arguments(Stale, _, Marks),
    (   memberchk(true, Marks)
    ->  length(Marks, Count), follow_middles(Count, Count, Graph), close_graph(Graph)
    ;   true
    ).

follow_middles(0, _, _) :- !.
follow_middles(Middle, Count, Graph) :-
    Graph = graph(_, Stale, _, _),
    (   arg(Middle, Stale, true) -> setarg(Middle, Stale, false), follow_rows(Count, Middle, Graph) ; true ),
    Next is Middle-1,
    follow_middles(Next, Count, Graph).

follow_rows(0, _, _) :- !.
follow_rows(Row, Middle, Graph) :-
    label_at(Graph, Row, Middle, First),
    follow_columns(Row, Row, Middle, First, Graph),
    Next is Row-1,
    follow_rows(Next, Middle, Graph).

follow_columns(0, _, _, _, _) :- !.
follow_columns(Column, Row, Middle, First-Near, Graph) :-
    label_at(Graph, Middle, Column, Second-Far),
    label_at(Graph, Row, Column, Direct-_),
    Graph = graph(_, _, _, Products),
    composed(First, Second, Products, Direct, 0, Set),
    (   Near \== unmeasured, First \/ Second =< 7 -> distance_sum(Near, Far, Sum) ; Sum = unmeasured ),
    narrow(Graph, Row, Column, Set-Sum),
    Next is Column-1,
    follow_columns(Next, Row, Middle, First-Near, Graph).

% The composition of two sets, or as much of it as includes Wanted.
composed(First, Second, Products, Wanted, Found, Set) :-
    (   ( First =:= 0 ; Found /\ Wanted =:= Wanted )
    ->  Set = Found
    ;   Position is lsb(First)+1, arg(Position, Products, Table),
        image(Second, Table, Found, More), Rest is First /\ (First-1),
        composed(Rest, Second, Products, Wanted, More, Set)
    ).

split_labels(Places, Graph) :-
    findall(Count-Place, ( member(Place, Places), choices(Graph, Place, Count), Count > 1 ), Open),
    (   keysort(Open, [_-(Row-Column)|_])
    ->  label_at(Graph, Row, Column, Label),
        label_part(Label, Part),
        narrow(Graph, Row, Column, Part),
        close_graph(Graph),
        split_labels(Places, Graph)
    ;   true
    ).

choices(Graph, Row-Column, Count) :-
    label_at(Graph, Row, Column, Set-Distances),
    (   Distances = [_, _|_] -> length(Distances, Count) ; Count is popcount(Set) ).

label_part(Set-Distances, Part) :-
    (   Distances = [_, _|_], Set =< 7
    ->  member(Range, Distances), Part = Set-[Range]
    ;   Last is msb(Set), between(0, Last, Bit), One is Set /\ (1 << Bit), One =\= 0, Part = One-unmeasured
    ).

graph_constraints(Graph, Relations, Objects, Constraints) :-
    findall(Constraint,
            ( object_pair(Objects, A, B, Row, Column), label_at(Graph, Row, Column, Label),
              label_constraint(Label, Relations, A, B, Constraint) ),
            Constraints).

label_constraint(Set-_, Relations, A, B, rel(A, B, Members)) :-
    findall(Member, ( nth0(Bit, Relations, Member), Set /\ (1 << Bit) =\= 0 ), Members).
label_constraint(Set-Distances, _, A, B, distance(A, B, Shown)) :-
    Distances \== unmeasured,
    Set =< 7,
    \+ order_distances(Set, Distances),
    maplist(shown_range, Distances, Shown).
