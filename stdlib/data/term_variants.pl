:- module('$term_variants',
          [ functor/4, copy_term/4, copy_term_nat/4, var_number/2, term_hash/4, is_most_general_term/1,
            findnsols/4, findnsols/5, atomic_concat/3
          ]).

/** <module> The longer forms of the builtins on terms and solutions */

:- meta_predicate findnsols(+, ?, 0, -), findnsols(+, ?, 0, -, ?).

%!  functor(?Term, ?Name, ?Arity, ?Type) is semidet.
%   Like functor/3, where Type is atom, compound, callable or atomic, and so tells f from f().
functor(Term, Name, Arity, Type) :-
    (   var(Term)
    ->  (   Type == compound -> compound_name_arity(Term, Name, Arity)
        ;   Arity == 0, var(Type), atom(Name) -> instantiation_error(Type)
        ;   functor(Term, Name, Arity)
        )
    ;   compound(Term) -> compound_name_arity(Term, Name, Arity)
    ;   functor(Term, Name, Arity)
    ),
    (   nonvar(Type) -> must_be(oneof([atom, compound, callable, atomic]), Type), call(Type, Term)
    ;   compound(Term) -> Type = compound
    ;   atom(Term) -> Type = atom
    ;   Type = atomic
    ).

%!  copy_term(+Variables, +Term, -NewVariables, -Copy) is det.
%!  copy_term_nat(+Variables, +Term, -NewVariables, -Copy) is det.
%   Copy is Term with only the variables in Variables renamed; the second form drops their attributes.
copy_term(Variables, Term, NewVariables, Copy) :-
    copy_term_nat(Variables, Term, Renamed, Plain),
    term_variables(Variables, Olds), term_variables(Renamed, News),
    copy_term(Olds, Constrained),
    News = Constrained, NewVariables-Copy = Renamed-Plain.
copy_term_nat(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    same_length(Renamed, Prefix), append(Prefix, Kept, All),
    copy_term_nat(Kept-Variables-Term, Shared-Fresh-Plain),
    Shared = Kept, NewVariables-Copy = Fresh-Plain.

%!  var_number(@Term, -Number) is semidet.
%   Term is '$VAR'(Number).
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

%!  term_hash(+Term, +Depth, +Range, -Hash) is det.
%   Hash is below Range, and depends on Term down to Depth. It is left unbound if that part is not ground.
term_hash(Term, Depth, Range, Hash) :-
    must_be(integer, Depth), must_be(positive_integer, Range),
    ( Depth < 0 -> Top = Term ; must_be(acyclic, Term), top(Depth, Term, Top) ),
    term_hash(Top, Full),
    ( var(Full) -> true ; Hash is Full mod Range ).

top(0, _, []) :- !.
top(Depth, Term, Top) :-
    (   compound(Term)
    ->  Less is Depth-1, compound_name_arguments(Term, Name, Arguments), maplist(top(Less), Arguments, Tops), Top = Name-Tops
    ;   Top = Term
    ).

%!  is_most_general_term(@Term) is semidet.
%   Term is an atom, or a compound or a list whose arguments or elements are distinct, plain variables.
is_most_general_term(Term) :-
    (   is_list(Term) -> Parts = Term
    ;   compound(Term) -> compound_name_arguments(Term, _, Parts)
    ;   atom(Term), Parts = []
    ),
    term_variables(Parts, Variables), Variables == Parts, term_attvars(Parts, []).

%!  findnsols(+Count, ?Template, :Goal, -List) is nondet.
%!  findnsols(+Count, ?Template, :Goal, -List, ?Tail) is nondet.
%   Like findall/3, for the next Count solutions each time. Count may be count(N), changed by nb_setarg/3.
findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).
findnsols(Count, Template, Goal, List, Tail) :-
    ( nonvar(Count), Count = count(_) -> Size = Count ; Size = count(Count) ),
    arg(1, Size, First), must_be(nonneg, First),
    (   First =:= 0
    ->  List = Tail
    ;   copy_term(Template-Goal, Item-Copy),
        '$new_bag'(findall, List, Bag), duplicate_term(chunk(Bag, 0), Chunk),
        chunk(Copy, Item, Size, Chunk, Full),
        nonvar(Bag),   % with a bag in this frame, shift/1 cannot leave it
        '$bag_list'(Full, List, Tail)
    ).

chunk(Goal, Item, Size, Chunk, Bag) :-
    call_cleanup(Goal, Last = true),
    arg(1, Chunk, Bag), arg(2, Chunk, Before),
    \+ '$add_to_bag'(Bag, Item),
    Found is Before+1,
    (   Last == true -> !
    ;   arg(1, Size, Wanted), Found >= Wanted
    ->  '$new_bag'(findall, _, Next), nb_setarg(1, Chunk, Next), nb_setarg(2, Chunk, 0)
    ;   nb_setarg(2, Chunk, Found), fail
    ).
chunk(_, _, _, chunk(Bag, _), Bag).

%!  atomic_concat(+Left, +Right, -Atom) is det.
%   Atom is the text of two atomic terms joined.
atomic_concat(Left, Right, Atom) :- atomic_list_concat([Left, Right], Atom).
