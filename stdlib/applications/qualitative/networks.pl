% Relations as finite-domain variables. A network is network(Calculus, Objects, Matrix), where Matrix has
% a row for each object, of its relations to every object.

%!  qsr_network(+Calculus, +Objects, -Network) is det.
%   Network has a variable for the relation of each of Objects to each, under the tables of Calculus.
%   Propagation keeps it path consistent.
%   ?- qsr_network(point, [a,b,c], N), qsr_rel(N, a, b, <), qsr_rel(N, b, c, <), qsr_rel(N, a, c, R).   % R = (<)
qsr_network(Calculus, Objects, Network) :-
    tables(Calculus, Tables),
    must_be_objects(Objects),
    new_network(Calculus, Tables, Objects, New),
    Network = New.

must_be_objects(Objects) :- must_be(list(ground), Objects), must_be_distinct(objects, Objects).

new_network(Calculus, Tables, Objects, network(Calculus, Objects, Matrix)) :-
    Tables = tables(Name, Relations, Identities, Converses, Composition),
    same_length(Objects, Matrix),
    maplist(same_length(Objects), Matrix),
    length(Objects, Count),
    cell_tuples(Matrix, [A-A], between(1, Count, A), Diagonal),
    append(Diagonal, Selves),
    Selves ins Identities,
    cell_tuples(Matrix, [A-B, B-A], ascending(Count, [A, B]), Pairs),
    append(Pairs, Others),
    Others ins Relations,
    tuples_in(Pairs, Converses),
    cell_tuples(Matrix, [A-B, B-C, A-C], triangle(Identities, Count, A, B, C), Triangles),
    tuples_in(Triangles, Composition),
    (   Name == cyclic -> constrain_quadruples(Matrix, Count) ; true ).

triangle(_, Count, A, B, C) :- ascending(Count, [A, B, C]).
% With several kinds of object, an object's relation to itself says which it is.
triangle([_, _|_], Count, A, B, C) :- ascending(Count, [A, C]), ( B = A ; B = C ).

ascending(Count, Indices) :- foldl(later_index(Count), Indices, 0, _).

later_index(Count, Index, Last, Index) :- First is Last+1, between(First, Count, Index).

% For each solution of Goal, the cells of Matrix at Places, a list of Row-Column.
cell_tuples(Matrix, Places, Goal, Tuples) :-
    findall(Places, Goal, Found),
    maplist(maplist(cell(Matrix)), Found, Tuples).

cell(Matrix, Row-Column, Cell) :- nth1(Row, Matrix, Cells), nth1(Column, Cells, Cell).

% Orientations can be possible three at a time and yet not together. Four at a time is enough.
constrain_quadruples(Matrix, Count) :-
    cell_tuples(Matrix, [A-B, A-C, A-D, B-C, B-D, C-D], ascending(Count, [A, B, C, D]), Tuples),
    remembered(quadruples, quadruples, Rows),
    tuples_in(Tuples, Rows).

quadruples(Rows) :-
    A = angle(0),
    findall(Row,
            ( maplist(object(orientation), [B, C, D]),
              maplist(related(cyclic), [A, A, A, B, B, C], [B, C, D, C, D, D], Row) ),
            Found),
    sort(Found, Rows).

network_parts(Network, Relations, Objects, Matrix) :-
    must_be(nonvar, Network),
    (   Network = network(Calculus, Objects, Matrix), ground(Calculus-Objects), is_list(Matrix),
        ( Calculus = calculus(Relations, _, _) ; model(Calculus, _, Relations) )
    ->  true
    ;   type_error(network, Network)
    ).

%!  qsr_rel(+Network, ?A, ?B, ?Relation) is semidet.
%   Relation is that of object A to object B. If A or B is unbound, it becomes a variable over the objects,
%   which must then be all atoms or all integers.
qsr_rel(Network, A, B, Relation) :-
    network_parts(Network, Relations, Objects, Matrix),
    (   var(Relation) -> true ; must_be_among(relation, Relations, Relation) ),
    (   nonvar(A), nonvar(B)
    ->  object_index(Objects, A, Row), object_index(Objects, B, Column), cell(Matrix, Row-Column, Relation)
    ;   maplist(object_variable(Objects), [A, B], Indices),
        Relation in Relations,
        array_element(Matrix, Indices, Relation)
    ).

object_index(Objects, Object, Index) :-
    must_be_among(object, Objects, Object),
    once(nth1(Index, Objects, Object)).

object_variable(Objects, Object, Index) :-
    (   nonvar(Object) -> object_index(Objects, Object, Index)
    ;   ( maplist(atom, Objects) ; maplist(integer, Objects) ) -> element(Index, Objects, Object)
    ;   malformed(objects, Objects, 'a variable can range only over atoms, or over integers', [])
    ).

%!  qsr_rel(+Network, ?A, ?B, ?C, ?Relation) is semidet.
%   Relation is the cyclic order of three orientations: an atom such as lrl, whose letters are the
%   relations of B to A, of C to B and of C to A. Network is of the calculus cyclic.
qsr_rel(Network, A, B, C, Relation) :-
    network_parts(Network, _, _, _),
    arg(1, Network, Calculus),
    must_be_among(ternary_calculus, [cyclic], Calculus),
    qsr_calculus(cyclic, _, _, Composition),
    findall([Name, BA, CB, CA], ( member([CB, BA, CA], Composition), atom_chars(Name, [BA, CB, CA]) ), Rows),
    (   var(Relation) -> true ; maplist(nth1(1), Rows, Names), must_be_among(relation, Names, Relation) ),
    maplist(qsr_rel(Network), [B, C, C], [A, B, A], Letters),
    tuples_in([[Relation|Letters]], Rows).

%!  qsr_constrain(+Network, +Constraints) is semidet.
%   Each rel(A, B, Relations) of Constraints holds: A is to B in one of Relations, a list or one atom.
qsr_constrain(Network, Constraints) :-
    network_parts(Network, Relations, _, _),
    must_be(list(nonvar), Constraints),
    maplist(constrain(Network, Relations), Constraints).

constrain(Network, Relations, Constraint) :-
    (   Constraint = rel(A, B, Given)
    ->  relation_set(Relations, Given, Allowed), qsr_rel(Network, A, B, Relation), Relation in Allowed
    ;   malformed(constraint, Constraint, 'it must be rel(A, B, Relations)', [])
    ).

% Set has those of Relations that are Given, in their order.
relation_set(Relations, Given, Set) :-
    (   atom(Given) -> Listed = [Given] ; must_be(list, Given), Listed = Given ),
    maplist(must_be_among(relation, Relations), Listed),
    intersection(Relations, Listed, Set).

%!  qsr_link(+First, +Second) is semidet.
%!  qsr_link(+First, +Second, +Rows) is semidet.
%   Two networks describe the same objects: the relations of each pair in them are one of Rows, which
%   are those of qsr_link_table/3 unless given.
qsr_link(First, Second) :-
    network_parts(First, _, _, _),
    network_parts(Second, _, _, _),
    arg(1, First, One),
    arg(1, Second, Other),
    qsr_link_table(One, Other, Rows),
    qsr_link(First, Second, Rows).

qsr_link(First, Second, Rows) :-
    network_parts(First, These, Objects, Matrix),
    network_parts(Second, Those, Others, OtherMatrix),
    check_rows(link, [These, Those], Rows),
    findall(Here-There, ( nth1(Here, Objects, Object), nth1(There, Others, Object) ), Shared),
    Goal = ( member(A-C, Shared), member(B-D, Shared), A \== B ),
    cell_tuples(Matrix, [A-B], Goal, Left),
    cell_tuples(OtherMatrix, [C-D], Goal, Right),
    maplist(append, Left, Right, Tuples),
    tuples_in(Tuples, Rows).

%!  qsr_tiles(?Topology, ?Tiles) is semidet.
%   A connected region, which is in the rcc8 relation Topology to another, lies in Tiles: nine values 0
%   or 1, for the other's bounding box and the eight tiles around it, in rows from the north-west.
qsr_tiles(Topology, Tiles) :-
    model(rcc8, _, Relations),
    (   var(Topology) -> true ; must_be_among(relation, Relations, Topology) ),
    must_be(list_or_partial_list, Tiles),
    (   length(Tiles, 9) -> true ; malformed(tiles, Tiles, 'there are nine', []) ),
    remembered(tiles, tile_rows(Relations), Rows),
    tuples_in([[Topology|Tiles]], Rows).

tile_rows(Relations, Rows) :-
    findall([Topology|Tiles],
            ( length(Tiles, 9), maplist(between(0, 1), Tiles),
              findall(Place, nth0(Place, Tiles, 1), Places), Places = [First|Others], reaches([First], Others),
              member(Topology, Relations), fits_tiles(Topology, Places) ),
            Rows).

reaches([], []).
reaches([Place|Frontier], Unseen) :-
    partition(adjacent_tiles(Place), Unseen, Near, Far),
    append(Near, Frontier, Next),
    reaches(Next, Far).

adjacent_tiles(A, B) :- abs(A//3 - B//3) + abs(A mod 3 - B mod 3) =:= 1.

% Place 4 is the bounding box.
fits_tiles(Topology, Places) :-
    (   memberchk(Topology, [equal, coveredby, inside]) -> Places == [4]
    ;   memberchk(Topology, [overlap, covers, contains]) -> memberchk(4, Places)
    ;   true
    ).

%!  qsr_variables(+Networks, -Variables) is det.
%   Labeling Variables fixes every relation of Networks, which is a network or a list of them.
qsr_variables(Networks, Variables) :-
    (   is_list(Networks) -> Listed = Networks ; Listed = [Networks] ),
    maplist(upper_cells, Listed, Cells),
    term_variables(Cells, Variables).

upper_cells(Network, Cells) :-
    network_parts(Network, _, _, Matrix),
    foldl(from_diagonal, Matrix, Cells, 0, _).

from_diagonal(Row, Cells, Skipped, Next) :- length(Before, Skipped), append(Before, Cells, Row), Next is Skipped+1.

%!  qsr_label(+Networks) is nondet.
%   Fixes every relation of a network, or of a list of them, in each way that the constraints allow.
qsr_label(Networks) :- qsr_variables(Networks, Variables), labeling([dom_wdeg], Variables).

%!  qsr_relations(+Network, -Constraints) is det.
%   Constraints has rel(A, B, Relations), with the relations still possible, for each object A and each
%   later object B.
qsr_relations(Network, Constraints) :-
    network_parts(Network, Relations, _, _),
    network_pairs(Network, Pairs),
    maplist(possible(Relations), Pairs, Constraints).

possible(Relations, rel(A, B, Cell), rel(A, B, Possible)) :-
    (   var(Cell) -> fd_dom(Cell, Domain), intersection(Relations, Domain, Possible) ; Possible = [Cell] ).

network_pairs(network(_, Objects, Matrix), Pairs) :-
    findall(rel(A, B, Row-Column), object_pair(Objects, A, B, Row, Column), Places),
    maplist(pair_cell(Matrix), Places, Pairs).

object_pair(Objects, A, B, Row, Column) :- nth1(Row, Objects, A), nth1(Column, Objects, B), Row < Column.

pair_cell(Matrix, rel(A, B, Place), rel(A, B, Cell)) :- cell(Matrix, Place, Cell).
