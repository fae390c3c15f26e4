% The global constraints. Most are builtins, and are documented there.

:- use_builtins('clp.solvers.fd.globals.predicates').

%!  tuples_in(+Tuples, +Relation) is semidet.
%   Each of Tuples, a list of variables, is one of the rows of Relation. It may be reified.
%   ?- tuples_in([[X,Y]], [[1,2],[1,5],[4,0]]), X = 4.   % Y = 0
