% The global constraints. The solver defines them, and each may be reified.

:- use_builtins('clp.solvers.fd.predicates.global_constraints').

%!  all_distinct(+Xs) is semidet.
%   No two of Xs are equal. Every value that is left belongs to a solution.

%!  element(?Index, +Xs, ?X) is semidet.
%   X is the element of Xs at Index, counting from 1.

%!  array_element(+Array, +Indices, ?X) is semidet.
%   X is the cell of Array at a list of Indices. Every value that is left has a solution.

%!  array_element(+Array, +Indices, ?X, +Level) is semidet.
%   As array_element/3 if Level is gac; with bc it compares only the bounds of the cells and of X.

%!  tuples_in(+Tuples, +Relation) is semidet.
%   Each of Tuples, a list of variables, is one of the rows of Relation.
%   ?- tuples_in([[X,Y]], [[1,2],[1,5],[4,0]]), X = 4.   % Y = 0

%!  count(?Value, +Xs, +Relation, ?Expression) is semidet.
%   How often Value occurs in Xs stands to Expression in Relation, such as #= or #<.

%!  at_most(?Count, +Xs, ?Value) is semidet.
%   No more than Count of Xs equal Value.

%!  at_least(?Count, +Xs, ?Value) is semidet.
%   No fewer than Count of Xs equal Value.

%!  exactly(?Count, +Xs, ?Value) is semidet.
%   Just Count of Xs equal Value.

%!  global_cardinality(+Xs, +Pairs) is semidet.
%   Each of Xs is the Key of one of the Key-Count Pairs, and Count of them equal Key.

%!  global_cardinality(+Xs, +Pairs, +Options) is semidet.
%   As global_cardinality/2. consistency(value) prunes less; cost(Cost, Matrix) prices the choices.

%!  nvalue(?Count, +Xs) is semidet.
%   Count different values occur in Xs.

%!  minimum(?Least, +Xs) is semidet.
%   Least is the least of Xs.

%!  maximum(?Greatest, +Xs) is semidet.
%   Greatest is the greatest of Xs.

%!  bin_packing(+Items, +Bins) is semidet.
%   Each item(Name, Size) goes to a bin(Name, Load), whose Load is the sum of the sizes in it.

%!  inverse(+Xs, +Ys) is semidet.
%   Element I of Xs is J just when element J of Ys is I. Positions count from 1.

%!  circuit(+Successors) is semidet.
%   Element I of Successors follows node I on one cycle through all the nodes, from 1.

%!  subcircuit(+Successors) is semidet.
%   As circuit/1, but a node that is its own successor is left out of the cycle. All may be.

%!  chain(+Xs, +Relation) is semidet.
%   Each of Xs stands to the next in Relation, one of #=, #<, #>, #=< and #>=.
%   ?- chain([1,X,3], #<).   % X = 2

%!  lex_chain(+Lists) is semidet.
%   Each of Lists is lexicographically no greater than the next.

%!  serialized(+Starts, +Durations) is semidet.
%   No two tasks overlap, given their Starts and their Durations.

%!  cumulative(+Tasks) is semidet.
%   As cumulative/2 with limit(1).

%!  cumulative(+Tasks, +Options) is semidet.
%   At no time do the running task(Start, Duration, End, Demand, Name) demand more than limit(Limit).

%!  disjoint2(+Rectangles) is semidet.
%   No two Rectangles overlap. Each is a term of any name with the arguments X, Width, Y and Height.

%!  automaton(+Xs, +Nodes, +Arcs) is semidet.
%   Xs are the labels along a path from a source(Node) to a sink(Node) of Nodes. Each of Arcs is arc(From,
%   Label, To); the labels are all integers or all atoms.
%   ?- automaton([X,Y], [source(a),sink(c)], [arc(a,0,b),arc(b,1,c)]).   % X = 0, Y = 1

%!  automaton(?Sequence, ?Template, +Xs, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%   As automaton/3, with Counters, a list of variables, that go from Initials to Finals. An arc(From, Label,
%   To, Expressions) gives them new values, in terms of Counters and of the variables of Template, which
%   stands for the current element of Sequence.
%   ?- automaton(_, _, [1,0,1], [source(s),sink(s)], [arc(s,0,s),arc(s,1,s,[C+1])], [C], [0], [N]).   % N = 2

%!  regular(+Xs, +Pattern) is semidet.
%   Xs match Pattern: an integer or an atom, a list of patterns in sequence, the alternatives P \/ Q, or the
%   repetitions *(P), +(P) and ?(P).
%   ?- regular([X,Y,Z], [+(0), 1]).   % X = 0, Y = 0, Z = 1

%!  array_new(+IndexSets, +Domain, -Array) is det.
%   Array has a dimension for each of IndexSets, a finite domain or a list, and its cells are new
%   variables in Domain.
%   ?- array_new([1..2, [day,night]], 0..9, A), array_element(A, [2,day], 7).
array_new(IndexSets, Domain, array(IndexSets, Cells)) :-
    '$fd_count_cells'(IndexSets, Count),
    length(Cells, Count),
    Cells ins Domain.
