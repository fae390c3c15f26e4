% One world is one constraint problem, a layer, with a 0/1 variable for each node down to the boxes.
% Of a solution, only the boxes that the required literals need count; the others are irrelevant. Each
% false box that is needed asks for a world of the next layer, where what the needed true boxes say holds
% too. If there is none, the layer gains a constraint against those boxes and is solved again.

:- dynamic world/3.         % world(Number, TruePropositions, Successors)

%   world_for(+Literals, ?Result): world(Number) satisfies the ordered set Literals, or Result is none.
%   Backtracking frees each layer once it is decided.
world_for(Literals, Result) :-
    remembered(world(Literals), Found, findall(Each, decide_layer(Literals, Each), [Found])),
    Result = Found.

decide_layer(Literals, Result) :-
    empty_assoc(None),
    (   foldl(post_node, Literals, None, Layer), maplist(is_true(Layer), Literals)
    ->  solve_layer(Literals, Layer, Result)
    ;   Result = none
    ).

% A layer maps a node to entry(Var, Sign, Definition), where Var is 1 if the literal with that Sign is true.
% Search tries 0 first: for a box that is the value that nothing asks for, and for others the one wanted.
% The parts of a conjunction are ordered by modal depth.
post_node(Literal, Layer0, Layer) :-
    node_of(Literal, Node),
    Wanted is sign(Literal),
    (   get_assoc(Node, Layer0, _)
    ->  Layer = Layer0
    ;   node(Node, Definition, _)
    ->  Var in 0..1,
        (   Definition = box(_) -> Sign = Wanted ; Sign is -Wanted ),
        (   Definition = all(Parts)
        ->  foldl(post_part(Wanted), Parts, Layer0, Layer1),
            all_true(Layer1, Parts, Conjunction),
            (   Sign > 0 -> Var #<==> Conjunction ; Var #<==> #\ Conjunction ),
            map_list_to_pairs(literal_depth, Parts, Pairs),
            keysort(Pairs, Sorted),
            pairs_values(Sorted, Ordered),
            put_assoc(Node, Layer1, entry(Var, Sign, all(Ordered)), Layer)
        ;   put_assoc(Node, Layer0, entry(Var, Sign, Definition), Layer)
        )
    ).

post_part(Wanted, Part, Layer0, Layer) :-
    Literal is Wanted * Part,
    post_node(Literal, Layer0, Layer).

all_true(Layer, Literals, scalar_product(Signs, Vars, #>=, Count)) :-
    maplist(signed_variable(Layer), Literals, Signs, Vars),
    include(==(1), Signs, Positive),
    length(Positive, Count).

% Literal is true if Var is 1 and Sign is 1, or Var is 0 and Sign is -1.
signed_variable(Layer, Literal, Sign, Var) :-
    node_of(Literal, Node),
    get_assoc(Node, Layer, entry(Var, Own, _)),
    Sign is Own * sign(Literal).

is_true(Layer, Literal) :-
    signed_variable(Layer, Literal, Sign, Var),
    Var is (Sign + 1) // 2.

solve_layer(Literals, Layer, Result) :-
    (   findall(Needed, once(justified(Literals, Layer, Needed)), [Needed])
    ->  findall(Box-Inner, ( member(Box-box(Inner), Needed), Box > 0 ), Necessities),
        findall(Box-Inner, ( member(Box-box(Negated), Needed), Box < 0, Inner is -Negated ), Possibilities),
        successors(Possibilities, Necessities, Successors, Unmet),
        (   Unmet == none
        ->  findall(Proposition, ( member(Literal-proposition(Proposition), Needed), Literal > 0 ), True),
            new_world(True, Successors, Result)
        ;   learn(Layer, Unmet, Necessities)
        ->  solve_layer(Literals, Layer, Result)
        ;   Result = none
        )
    ;   Result = none
    ).

new_world(True, Successors, world(Number)) :-
    next_number(world, Number),
    sort(True, Propositions),
    sort(Successors, Distinct),
    assertz(world(Number, Propositions, Distinct)).

%   justified(+Literals, +Layer, -Needed): a solution of the layer makes Literals true by way of Needed,
%   which has Literal-Definition for some propositions and boxes.
justified(Literals, Layer, Needed) :-
    assoc_to_values(Layer, Entries),
    term_variables(Entries, Vars),
    (   Vars == [] -> true ; labeling([dom_wdeg, restarts], Vars) ),
    empty_assoc(None),
    phrase(justify(Literals, [], Layer, None), Needed).

% A disjunction waits until the rest is done, in case one of its literals is needed anyway.
justify([Literal|Literals], Disjunctions, Layer, Seen0) -->
    (   { get_assoc(Literal, Seen0, _) }
    ->  justify(Literals, Disjunctions, Layer, Seen0)
    ;   { put_assoc(Literal, Seen0, true, Seen), node_of(Literal, Node) },
        { get_assoc(Node, Layer, entry(_, _, Definition)) },
        (   { Definition \= all(_) }
        ->  [Literal-Definition],
            justify(Literals, Disjunctions, Layer, Seen)
        ;   { Definition = all(Parts), Literal > 0 }
        ->  { append(Parts, Literals, More) },
            justify(More, Disjunctions, Layer, Seen)
        ;   { Definition = all(Parts), maplist(opposite, Parts, Disjunction) },
            justify(Literals, [Disjunction|Disjunctions], Layer, Seen)
        )
    ).
justify([], Waiting, Layer, Seen) -->
    (   { Waiting = [Disjunction|Disjunctions] }
    ->  { once(( member(Literal, Disjunction), get_assoc(Literal, Seen, _)
               ; member(Literal, Disjunction), is_true(Layer, Literal)
               ))
        },
        justify([Literal], Disjunctions, Layer, Seen)
    ;   []
    ).

% A possibility or a necessity is Box-Inner: a literal of this layer, and what it asks of the next.
successors([], _, [], none).
successors([Possibility|Possibilities], Necessities, Successors, Unmet) :-
    (   successor([Possibility|Necessities], world(Number))
    ->  Successors = [Number|More],
        successors(Possibilities, Necessities, More, Unmet)
    ;   Unmet = Possibility
    ).

successor(Demands, Result) :-
    pairs_values(Demands, Literals),
    sort(Literals, Set),
    world_for(Set, Result).

% Forbids the boxes of a conflict, without those that it does not depend on. It fails if that leaves no
% solution, and those that the layer forces are not worth trying to leave out.
learn(Layer, Possibility, Necessities) :-
    partition(forced(Layer), Necessities, Forced, Chosen),
    essential(Chosen, [Possibility|Forced], Conflict),
    pairs_keys(Conflict, Boxes),
    all_true(Layer, Boxes, Conjunction),
    #\ Conjunction.

forced(Layer, Box-_) :- signed_variable(Layer, Box, _, Var), nonvar(Var).

%   essential(+Candidates, +Kept, -Conflict): the first two have no world together. Conflict is Kept and
%   those of Candidates that this depends on, found by halving.
essential(Candidates, Kept, Conflict) :-
    (   ( Candidates == [] ; successor(Kept, none) )
    ->  Conflict = Kept
    ;   Candidates = [Only]
    ->  Conflict = [Only|Kept]
    ;   length(Candidates, Count),
        Half is Count // 2,
        length(Front, Half),
        append(Front, Back, Candidates),
        essential_beside(Front, Back, Kept, WithBack),
        essential(Front, WithBack, Conflict)
    ).

essential_beside(Assumed, Candidates, Kept, Conflict) :-
    append(Assumed, Kept, Both),
    essential(Candidates, Both, Found),
    subtract(Found, Assumed, Conflict).

%   model_from(+Root, -Model): the worlds that Root reaches, renumbered from 0 as they are first met.
model_from(Root, Model) :-
    list_to_assoc([Root-0], Names),
    named_worlds([Root|Tail], Tail-1-Names, Model).

named_worlds(Queue, State0, Model) :-
    (   var(Queue)
    ->  Model = []
    ;   Queue = [Number|Rest],
        once(world(Number, True, Successors)),
        foldl(world_name, [Number|Successors], [Name|Named], State0, State),
        sort(Named, Sorted),
        Model = [world(Name, True, Sorted)|More],
        named_worlds(Rest, State, More)
    ).

world_name(Number, Name, Tail0-Count0-Names0, State) :-
    (   get_assoc(Number, Names0, Name)
    ->  State = Tail0-Count0-Names0
    ;   Name = Count0,
        Tail0 = [Number|Tail],
        Count is Count0 + 1,
        put_assoc(Number, Names0, Name, Names),
        State = Tail-Count-Names
    ).
