% The global constraints. Most are builtins, and are documented there.

:- use_builtins('clp.solvers.fd.globals.predicates').

%!  tuples_in(+Tuples, +Relation) is semidet.
%   Each of Tuples, a list of variables, is one of the rows of Relation. It may be reified.
%   ?- tuples_in([[X,Y]], [[1,2],[1,5],[4,0]]), X = 4.   % Y = 0

%!  chain(+Xs, +Relation) is semidet.
%   Each of Xs stands to the next in Relation, one of #=, #<, #>, #=< and #>=.
%   ?- chain([1,X,3], #<).   % X = 2
chain(Xs, Relation) :-
    must_be(list, Xs),
    forall(( member(X, Xs), nonvar(X) ), must_be(integer, X)),
    must_be(nonvar, Relation),
    (   memberchk(Relation, [#=, #<, #>, #=<, #>=]) -> true ; domain_error(chain_relation, Relation) ),
    (   Xs = [First|Rest] -> links(Rest, First, Relation) ; true ).

links([], _, _).
links([Y|Ys], X, Relation) :- call(Relation, X, Y), links(Ys, Y, Relation).

%!  array_new(+IndexSets, +Domain, -Array) is det.
%   Array has a dimension for each of IndexSets, a finite domain or a list, and its cells are new
%   variables in Domain.
%   ?- array_new([1..2, [day,night]], 0..9, A), array_element(A, [2,day], 7).
array_new(IndexSets, Domain, array(IndexSets, Cells)) :-
    '$fd_count_cells'(IndexSets, Count),
    length(Cells, Count),
    Cells ins Domain.
