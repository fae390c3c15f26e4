% Unification modulo associative and commutative symbols. No law collapses a term, so a variable never
% equals a term that contains it, and terms with different outer symbols never unify.

:- dynamic law/2.

declare_law(Name, Law) :- must_be(atom, Name), ( law(Name, Law) -> true ; assertz(law(Name, Law)) ).

% A sum is nested to the left, and a commutative symbol has its operands in standard order.
normal_form(Term, Normal) :-
    (   \+ compound(Term)
    ->  Normal = Term
    ;   compound_name_arity(Term, Name, 2), law(Name, _)
    ->  normal_operands(Name, Term, Operands), sum_of(Name, Operands, Normal)
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(normal_form, Arguments, Normals),
        compound_name_arguments(Normal, Name, Normals)
    ).

normal_operands(Name, Term, Operands) :-
    (   law(Name, associative) -> operands(Name, Term, Found, []) ; Term =.. [_|Found] ),
    maplist(normal_form, Found, Normals),
    (   law(Name, commutative) -> msort(Normals, Operands) ; Operands = Normals ).

operands(Name, Term) -->
    (   { compound(Term), compound_name_arguments(Term, Name, [Left, Right]) }
    ->  operands(Name, Left), operands(Name, Right)
    ;   [Term]
    ).

sum_of(Name, [First|Operands], Sum) :- foldl(added(Name), Operands, First, Sum).

added(Name, Operand, Sum0, Sum) :- Sum =.. [Name, Sum0, Operand].

unify_modulo(Left, Right) -->
    (   { \+ compound(Left) ; \+ compound(Right) }
    ->  { unify_with_occurs_check(Left, Right) }
    ;   { compound_name_arguments(Left, Name, Lefts), compound_name_arguments(Right, Name, Rights) },
        (   { Lefts = [A, B], Rights = [C, D], law(Name, _) }
        ->  (   { law(Name, associative) }
            ->  { normal_operands(Name, Left, As), normal_operands(Name, Right, Bs) },
                (   { law(Name, commutative) } -> unify_bags(Name, As, Bs) ; unify_sequences(Name, As, Bs) )
            ;   unify_unordered(A, B, C, D)
            )
        ;   foldl(unify_modulo, Lefts, Rights)
        )
    ).

% Where two of the four are identical, the other pairing gives only instances of what this one gives.
unify_unordered(A, B, C, D) -->
    (   { A == C } -> unify_modulo(B, D)
    ;   { B == D } -> unify_modulo(A, C)
    ;   { A == D } -> unify_modulo(B, C)
    ;   { B == C } -> unify_modulo(A, D)
    ;   { A == B ; C == D ; clash(A, D) ; clash(B, C) } -> unify_modulo(A, C), unify_modulo(B, D)
    ;   ( unify_modulo(A, C), unify_modulo(B, D) ; unify_modulo(A, D), unify_modulo(B, C) )
    ).

clash(A, B) :- nonvar(A), nonvar(B), \+ ( functor(A, Name, Arity), functor(B, Name, Arity) ).

% Associative and commutative

unify_bags(Name, Lefts0, Rights0) -->
    { cancelled(Lefts0, Rights0, Lefts, Rights) },
    (   { Lefts == [] ; Rights == [] } -> { Lefts == Rights }
    ;   { Lefts = [Only], Others = Rights ; Rights = [Only], Others = Lefts }
    ->  { sum_of(Name, Others, Sum) }, unify_modulo(Only, Sum)
    ;   { counted(Lefts, 1, Operands, Rest), counted(Rights, -1, Rest, []),
          '$share_out'(Operands, Shares),
          maplist(sum_of(Name), Shares, Sums),
          maplist(arg(2), Operands, Terms),
          pairs_keys_values(Pairs, Terms, Sums),
          partition(has_variable_key, Pairs, Flexible, Rigid)
        },
        % Variables first, and each equation to its end before the next: Fages's condition for termination.
        foldl(unify_pair, Flexible), foldl(unify_pair, Rigid)
    ).

has_variable_key(Key-_) :- var(Key).

unify_pair(Left-Right) --> unify_modulo(Left, Right).

cancelled(Lefts0, Rights0, Lefts, Rights) :-
    (   Lefts0 = [A|As], Rights0 = [B|Bs]
    ->  (   A == B -> cancelled(As, Bs, Lefts, Rights)
        ;   A @< B -> Lefts = [A|Rest], cancelled(As, Rights0, Rest, Rights)
        ;   Rights = [B|Rest], cancelled(Lefts0, Bs, Lefts, Rest)
        )
    ;   Lefts = Lefts0, Rights = Rights0
    ).

counted(Terms, Sign) --> { clumped(Terms, Counts) }, foldl(described_operand(Sign), Counts).

described_operand(Sign, Term-Count) -->
    { Coefficient is Sign*Count, ( ground(Term) -> Ground = true ; Ground = false ) },
    [operand(Coefficient, Term, Ground)].

% Associative only. Such a problem can have infinitely many unifiers, so only its two ends are matched.

unify_sequences(Name, Lefts0, Rights0) -->
    { matched_ends(Lefts0, Rights0, Lefts1, Rights1, Pairs, More),
      reverse(Lefts1, Lefts2), reverse(Rights1, Rights2),
      matched_ends(Lefts2, Rights2, Lefts3, Rights3, More, []),
      reverse(Lefts3, Lefts), reverse(Rights3, Rights),
      sum_of(Name, Lefts, Left), sum_of(Name, Rights, Right)
    },
    (   { Lefts = [_] ; Rights = [_] } -> foldl(unify_pair, [Left-Right|Pairs])
    ;   { Pairs == [] } -> [Left-Right]
    ;   foldl(unify_pair, Pairs), unify_modulo(Left, Right)
    ).

% Each side keeps at least one operand. A variable may stand for several, so it matches only itself.
matched_ends(Lefts0, Rights0, Lefts, Rights) -->
    (   { Lefts0 = [A|As], As \== [], Rights0 = [B|Bs], Bs \== [], ( nonvar(A), nonvar(B) ; A == B ) }
    ->  [A-B], matched_ends(As, Bs, Lefts, Rights)
    ;   { Lefts = Lefts0, Rights = Rights0 }
    ).
