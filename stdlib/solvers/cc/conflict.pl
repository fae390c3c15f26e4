% A minimal conflict, by Junker's QuickXplain: a core of K among N constraints takes O(K log N) attempts.
% Constraints are numbered, and every attempt tells its own in the order given.

minimal_conflict(Constraints, Context, Core) :-
    foldl(numbered, Constraints, Numbered, 0, _),
    \+ can_hold(Numbered, Context),
    (   can_hold([], Context) -> needed(Numbered, [], Context, Needed) ; Needed = [] ),
    pairs_values(Needed, Core).

numbered(Constraint, Number-Constraint, Number, Next) :- Next is Number+1.

can_hold(Numbered, Module-Search) :-
    keysort(Numbered, Sorted),
    pairs_values(Sorted, Constraints),
    \+ \+ ( impose_all(Constraints, Module), call(Search) ).

% Kept can hold, and cannot with all Candidates. Needed is a minimal part of these with which it cannot.
needed([Only], _, _, [Only]) :- !.
needed(Candidates, Kept, Context, Needed) :-
    length(Candidates, Count),
    Half is Count // 2,
    length(Front, Half),
    append(Front, Back, Candidates),
    needed_besides(Front, Back, Kept, Context, FromBack),
    (   FromBack == []
    ->  needed(Front, Kept, Context, FromFront)
    ;   needed_besides(FromBack, Front, Kept, Context, FromFront)
    ),
    append(FromFront, FromBack, Needed).

needed_besides(Added, Candidates, Kept, Context, Needed) :-
    append(Added, Kept, Both),
    (   can_hold(Both, Context) -> needed(Candidates, Both, Context, Needed) ; Needed = [] ).
