:- module(error,
          [ must_be/2, is_of_type/2, current_type/3, instantiation_error/1, uninstantiation_error/1,
            type_error/2, domain_error/2, existence_error/2, existence_error/3, permission_error/3,
            representation_error/1, resource_error/1, syntax_error/1
          ]).

/** <module> Checking types and raising the standard errors

A program adds a type of its own with a clause for error:has_type(Type, Term).
*/

:- multifile has_type/2.
:- dynamic has_type/2.

%!  instantiation_error(@Term) is det.
%   Raises the error that Term is not instantiated enough.
instantiation_error(_) :- throw(error(instantiation_error, _)).

%!  uninstantiation_error(@Term) is det.
%   Raises the error that Term should have been unbound.
uninstantiation_error(Term) :- throw(error(uninstantiation_error(Term), _)).

%!  type_error(+Type, @Term) is det.
%   Raises the error that Term is not of Type.
type_error(Type, Term) :- throw(error(type_error(Type, Term), _)).

%!  domain_error(+Domain, @Term) is det.
%   Raises the error that Term is of the right type but outside Domain.
domain_error(Domain, Term) :- throw(error(domain_error(Domain, Term), _)).

%!  existence_error(+Kind, @Term) is det.
%   Raises the error that Term names nothing of this Kind.
existence_error(Kind, Term) :- throw(error(existence_error(Kind, Term), _)).

%!  existence_error(+Kind, @Term, @Place) is det.
%   Raises the error that Term names nothing of this Kind in Place.
existence_error(Kind, Term, Place) :- throw(error(existence_error(Kind, Term, Place), _)).

%!  permission_error(+Action, +Kind, @Term) is det.
%   Raises the error that Action is not allowed on Term, which is of this Kind.
permission_error(Action, Kind, Term) :- throw(error(permission_error(Action, Kind, Term), _)).

%!  representation_error(+Limit) is det.
%   Raises the error that a limit of the implementation is passed.
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%!  resource_error(+Resource) is det.
%   Raises the error that Resource has run out.
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%!  syntax_error(+Cause) is det.
%   Raises a syntax error.
syntax_error(Cause) :- throw(error(syntax_error(Cause), _)).

%!  must_be(+Type, @Term) is det.
%   Term is of Type; if not, raises the instantiation, type or domain error that says why.
%   The types are those of is_of_type/2.
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   known(Type)
    ->  reject(Type, Term)
    ;   existence_error(type, Type)
    ).

%!  is_of_type(+Type, @Term) is semidet.
%   Term is of Type: any, acyclic, atom, atomic, between(Low, High), boolean, callable, char, chars,
%   code, codes, compound, constant, cyclic, encoding, float, ground, integer, list, list(Type),
%   list_or_partial_list, negative_integer, nonneg, nonvar, number, oneof(List), pair,
%   positive_integer, rational, stream, string, symbol, text, type or var.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   standard(Type, Term)
    ->  true
    ;   has_type(Type, Term)
    ->  true
    ).

%!  current_type(?Type, @Term, -Test) is nondet.
%   Type is known, and the goal Test holds if Term is of it.
current_type(Type, Term, error:standard(Type, Term)) :- standard_type(Type).
current_type(Type, Term, error:Test) :- clause(has_type(Type, Term), Test).

known(Type) :- \+ \+ current_type(Type, _, _).

standard_type(Type) :-
    member(Type, [ any, acyclic, atom, atomic, between(_, _), boolean, bool, callable, char, chars,
                   code, codes, compound, constant, cyclic, encoding, float, ground, impossible,
                   integer, list, list(_), list_or_partial_list, negative_integer, nonneg, nonvar,
                   number, oneof(_), pair, positive_integer, proper_list, rational, stream, string,
                   symbol, text, type, var
                 ]).

standard(any, _).
standard(acyclic, X) :- acyclic_term(X).
standard(atom, X) :- atom(X).
standard(atomic, X) :- atomic(X).
standard(between(Low, High), X) :-
    ( integer_range(Low, High) -> integer(X) ; number(X) ),
    X >= Low,
    ( unbounded(High) -> true ; X =< High ).
standard(boolean, X) :- ( X == true -> true ; X == false ).
standard(bool, X) :- standard(boolean, X).
standard(callable, X) :- callable(X).
standard(char, X) :- atom(X), atom_length(X, 1).
standard(chars, X) :- standard(list(char), X).
standard(code, X) :- integer(X), X >= 0, X =< 0x10ffff.
standard(codes, X) :- standard(list(code), X).
standard(compound, X) :- compound(X).
standard(constant, X) :- atomic(X).
standard(cyclic, X) :- \+ acyclic_term(X).
standard(encoding, X) :-
    atom(X),
    memberchk(X, [octet, ascii, iso_latin_1, text, utf8, unicode_be, unicode_le, utf16be, utf16le, wchar_t]).
standard(float, X) :- float(X).
standard(ground, X) :- ground(X).
standard(integer, X) :- integer(X).
standard(list, X) :- is_list(X).
standard(list(Type), X) :- is_list(X), all_of_type(X, Type).
standard(list_or_partial_list, X) :- ( is_list(X) -> true ; partial_list(X) ).
standard(negative_integer, X) :- integer(X), X < 0.
standard(nonneg, X) :- integer(X), X >= 0.
standard(nonvar, X) :- nonvar(X).
standard(number, X) :- number(X).
standard(oneof(Choices), X) :- ground(X), \+ \+ memberchk(X, Choices).
standard(pair, X) :- nonvar(X), X = _-_.
standard(positive_integer, X) :- integer(X), X > 0.
standard(proper_list, X) :- is_list(X).
standard(rational, X) :- rational(X).
standard(stream, X) :- is_stream(X).
standard(string, X) :- string(X).
standard(symbol, X) :- atom(X).
standard(text, X) :- ( atom(X) ; string(X) ; standard(chars, X) ; standard(codes, X) ), !.
standard(type, X) :- nonvar(X), known(X).
standard(var, X) :- var(X).

integer_range(Low, High) :- integer(Low), ( integer(High) -> true ; unbounded(High) ).

unbounded(High) :- ( High == inf -> true ; High == infinite ).

all_of_type([], _).
all_of_type([X|Xs], Type) :- is_of_type(Type, X), all_of_type(Xs, Type).

partial_list(Term) :- '$skip_list'(_, Term, End), var(End).

% reject(+Type, @Term) raises the error for a Term that is not of Type.
reject(var, X) :- !, uninstantiation_error(X).
reject(cyclic, X) :- !, domain_error(cyclic_term, X).
reject(_, X) :- var(X), !, instantiation_error(X).
reject(ground, X) :- !, instantiation_error(X).
reject(acyclic, X) :- !, domain_error(acyclic_term, X).
reject(chars, X) :- !, reject(list(char), X).
reject(codes, X) :- !, reject(list(code), X).
reject(list(Type), X) :- is_list(X), !, maplist(must_be(Type), X).
reject(list_or_partial_list, X) :- !, type_error(list, X).
reject(Type, X) :- ( may_become(Type, X) -> instantiation_error(X) ; type_error(Type, X) ).

may_become(list, X) :- partial_list(X).
may_become(list(_), X) :- partial_list(X).
may_become(oneof(_), X) :- \+ ground(X).
may_become(text, X) :- \+ ground(X).
