:- module(toplevel, [store/0, store/1, undo/0, why/0]).

/** <module> Commands of the toplevel

Each must be a whole query. A program's own predicate of the same name takes its place.
*/

% The toplevel carries these out itself. The clauses are reached only from anywhere else.

%!  store(+Switch) is det.
%   With `on`, the constraints, bindings and variable names of each query last for the next ones.
%   `off` drops them all.
store(_) :- only_as_query(store/1).

%!  store is det.
%   Shows the variables and constraints that have lasted since store(on).
store :- only_as_query(store/0).

%!  undo is det.
%   Takes the last query back out of the lasting store.
undo :- only_as_query(undo/0).

%!  why is det.
%   Explains the last query that failed; see why/2.
why :- only_as_query(why/0).

only_as_query(Command) :-
    throw(error(permission_error(call, toplevel_command, Command), context(_, 'it must be a whole query at the toplevel'))).
