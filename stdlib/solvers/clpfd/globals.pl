% The global constraints. Most are builtins, and are documented there.

:- use_builtins('clp.solvers.fd.globals.predicates').
:- use_builtins('clp.solvers.fd.globals.asking').

:- '$fd_global_constraints'(
       [ all_distinct/1, array_element/3, array_element/4, at_least/3, at_most/3, automaton/3, automaton/8,
         bin_packing/2, chain/2, circuit/1, count/4, cumulative/1, cumulative/2, disjoint2/1, element/3,
         exactly/3, global_cardinality/2, global_cardinality/3, inverse/2, lex_chain/1, maximum/2, minimum/2,
         nvalue/2, regular/2, serialized/2, subcircuit/1, zcompare/3
       ]).

% The constraint is posted on copies that have only the domains, so that no goal of the program wakes.
% It is refuted if that fails, and entailed if it asks nothing of the variables left, such as names of tasks.
global_verdict(Constraint, Verdict) :-
    term_variables(Constraint, Variables),
    copy_term_nat(Variables-Constraint, Copies-Copy),
    maplist(same_domain, Variables, Copies),
    catch(( Copy, ( are_free(Copies) -> Verdict = true ; Verdict = unknown ) ),
          error(instantiation_error, _),
          Verdict = unknown).

same_domain(X, Copy) :- ( fd_var(X) -> fd_dom(X, Domain), Copy in Domain ; true ).

are_free(Variables) :- term_attvars(Variables, []), term_variables(Variables, Distinct), Distinct == Variables.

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
