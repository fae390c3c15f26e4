:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, add_vertices/3, del_vertices/3, add_edges/3,
            del_edges/3, transpose_ugraph/2, neighbours/3, neighbors/3, reachable/3, complement/2,
            compose/3, ugraph_union/3, top_sort/2, top_sort/3, transitive_closure/2, connect_ugraph/3
          ]).

/** <module> Directed graphs without weights

A graph is an ordered list of Vertex-Neighbours, where Neighbours is an ordered set.
*/

:- use_module(library(assoc)).
:- use_module(library(ordsets)).

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph) is det.
%   Graph has the From-To pairs of Edges, their ends, and Vertices.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Groups),
    rows(All, Groups, Graph).

rows([], _, []).
rows([Vertex|Vertices], Groups, [Vertex-Neighbours|Graph]) :-
    (   Groups = [Source-Targets|Later], Source == Vertex
    ->  Neighbours = Targets, rows(Vertices, Later, Graph)
    ;   Neighbours = [], rows(Vertices, Groups, Graph)
    ).

%!  vertices(+Graph, -Vertices) is det.
%   Vertices is the ordered set of the vertices of Graph.
vertices(Graph, Vertices) :- must_be(list(pair), Graph), pairs_keys(Graph, Vertices).

%!  edges(+Graph, -Edges) is det.
%   Edges is the ordered set of the From-To edges of Graph.
edges(Graph, Edges) :- must_be(list(pair), Graph), row_edges(Graph, Edges).

row_edges([], []).
row_edges([Vertex-Neighbours|Graph], Edges) :-
    edges_from(Neighbours, Vertex, Edges, Rest),
    row_edges(Graph, Rest).

edges_from([], _, Tail, Tail).
edges_from([To|Neighbours], From, [From-To|Edges], Tail) :- edges_from(Neighbours, From, Edges, Tail).

%!  add_vertices(+Graph0, +Vertices, -Graph) is det.
%   Graph is Graph0 with Vertices too.
add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], Added),
    ugraph_union(Graph0, Added, Graph).

%!  del_vertices(+Graph0, +Vertices, -Graph) is det.
%   Graph is Graph0 without Vertices and the edges that touch them.
del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Unwanted),
    convlist(row_without(Unwanted), Graph0, Graph).

row_without(Unwanted, Vertex-Neighbours0, Vertex-Neighbours) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Neighbours0, Unwanted, Neighbours).

%!  add_edges(+Graph0, +Edges, -Graph) is det.
%   Graph is Graph0 with Edges and their ends too.
add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph0, Added, Graph).

%!  del_edges(+Graph0, +Edges, -Graph) is det.
%   Graph is Graph0 without Edges. Their ends stay.
del_edges(Graph0, Edges, Graph) :-
    sort(Edges, Unwanted),
    edges(Graph0, Present),
    ord_subtract(Present, Unwanted, Kept),
    group_pairs_by_key(Kept, Groups),
    vertices(Graph0, Vertices),
    rows(Vertices, Groups, Graph).

%!  transpose_ugraph(+Graph, -Transposed) is det.
%   Transposed is Graph with each edge reversed.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

%!  neighbours(+Vertex, +Graph, -Neighbours) is semidet.
%   Neighbours is the vertices to which Vertex has an edge. Fails if Vertex is not in Graph.
neighbours(Vertex, [Here-Found|Graph], Neighbours) :-
    ( Vertex == Here -> Neighbours = Found ; neighbours(Vertex, Graph, Neighbours) ).

%!  neighbors(+Vertex, +Graph, -Neighbours) is semidet.
%   The other spelling of neighbours/3.
neighbors(Vertex, Graph, Neighbours) :- neighbours(Vertex, Graph, Neighbours).

%!  ugraph_union(+Graph1, +Graph2, -Graph) is det.
%   Graph has the vertices and edges of both.
ugraph_union(Graph1, Graph2, Graph) :-
    append(Graph1, Graph2, Rows),
    keysort(Rows, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(united_row, Groups, Graph).

united_row(Vertex-Sets, Vertex-Neighbours) :- ord_union(Sets, Neighbours).

%!  complement(+Graph, -Complement) is det.
%   Complement has the edges between different vertices that Graph lacks.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(opposite_row(Vertices), Graph, Complement).

opposite_row(Vertices, Vertex-Neighbours, Vertex-Others) :-
    ord_add_element(Neighbours, Vertex, Excluded),
    ord_subtract(Vertices, Excluded, Others).

%!  compose(+Graph1, +Graph2, -Graph) is det.
%   Graph has an edge for each edge of Graph1 followed by one of Graph2.
compose(Graph1, Graph2, Graph) :-
    vertices(Graph2, Vertices),
    add_vertices(Graph1, Vertices, Rows),
    ord_list_to_assoc(Graph2, Second),
    maplist(composed_row(Second), Rows, Graph).

composed_row(Second, Vertex-Middles, Vertex-Neighbours) :-
    convlist(row_in(Second), Middles, Sets),
    ord_union(Sets, Neighbours).

row_in(Rows, Vertex, Neighbours) :- get_assoc(Vertex, Rows, Neighbours).

%!  reachable(+Vertex, +Graph, -Vertices) is semidet.
%   Vertices is Vertex and those to which it has a path. Fails if Vertex is not in Graph.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Rows),
    reached([Vertex], Rows, t, Vertices).

reached([], _, Seen, Vertices) :- assoc_to_keys(Seen, Vertices).
reached([Vertex|Pending], Rows, Seen, Vertices) :-
    (   get_assoc(Vertex, Seen, _)
    ->  reached(Pending, Rows, Seen, Vertices)
    ;   put_assoc(Vertex, Seen, true, More),
        get_assoc(Vertex, Rows, Neighbours),
        append(Neighbours, Pending, Next),
        reached(Next, Rows, More, Vertices)
    ).

%!  transitive_closure(+Graph, -Closure) is det.
%   Closure has an edge for each path of one or more edges in Graph.
transitive_closure(Graph, Closure) :-
    must_be(list(pair), Graph),
    add_vertices_of_edges(Graph, Complete),
    ord_list_to_assoc(Complete, Rows),
    maplist(closed_row(Rows), Graph, Closure).

add_vertices_of_edges(Graph, Complete) :-
    pairs_values(Graph, Sets),
    append(Sets, Targets),
    add_vertices(Graph, Targets, Complete).

closed_row(Rows, Vertex-Neighbours, Vertex-Reached) :- reached(Neighbours, Rows, t, Reached).

%!  top_sort(+Graph, -Sorted) is semidet.
%   Sorted has the vertices of Graph so that each edge points forward. Fails if Graph has a cycle.
top_sort(Graph, Sorted) :- top_sort(Graph, [], Sorted).

%!  top_sort(+Graph, ?Tail, -Sorted) is semidet.
%   As top_sort/2, with Sorted ending in Tail.
top_sort(Graph, Tail, Sorted) :-
    transpose_ugraph(Graph, Transposed),
    maplist(in_degree, Transposed, Degrees),
    convlist(source, Degrees, Sources),
    ord_list_to_assoc(Degrees, Waiting),
    ord_list_to_assoc(Graph, Rows),
    released(Sources, Rows, Waiting, Order),
    same_length(Order, Graph),
    append(Order, Tail, Sorted).

in_degree(Vertex-Predecessors, Vertex-Degree) :- length(Predecessors, Degree).

source(Vertex-0, Vertex).

released([], _, _, []).
released([Vertex|Ready0], Rows, Waiting0, [Vertex|Order]) :-
    get_assoc(Vertex, Rows, Neighbours),
    foldl(release, Neighbours, Waiting0-Ready0, Waiting-Ready),
    released(Ready, Rows, Waiting, Order).

release(Vertex, Waiting0-Ready0, Waiting-Ready) :-
    get_assoc(Vertex, Waiting0, Degree0, Waiting, Degree),
    Degree is Degree0-1,
    ( Degree =:= 0 -> Ready = [Vertex|Ready0] ; Ready = Ready0 ).

%!  connect_ugraph(+Graph0, -Start, -Graph) is det.
%   Graph is Graph0 with a new least vertex, Start, that has an edge to each of the others.
connect_ugraph([], 0, []).
connect_ugraph([First-Neighbours|Rows], Start, [Start-Vertices, First-Neighbours|Rows]) :-
    vertices([First-Neighbours|Rows], Vertices),
    ( number(First) -> Start is First-1 ; Start = 0 ).
