% A formula as a graph in which equal subformulas are one node. A literal is the number of a node, or minus
% that for its negation. A node is proposition(P), box(Literal) or all(Literals); node 1 is all([]), or true.
% The graph, and what is found out about it, last for one call of the library.

:- dynamic node/3.          % node(Number, Definition, ModalDepth)
:- dynamic known/3.         % known(HashOfQuestion, Question, Answer)
:- dynamic last_number/2.

with_graph(Formula, Literal, Goal) :-
    must_be(acyclic, Formula),
    setup_call_cleanup(true, once(( node_for(all([]), _), literal(Formula, Literal), Goal )), forget_graph).

forget_graph :-
    retractall(node(_, _, _)),
    retractall(known(_, _, _)),
    retractall(last_number(_, _)),
    retractall(world(_, _, _)).

%   remembered(+Question, -Answer, :Goal): Goal, which binds Answer, runs once for each Question.
remembered(Question, Answer, Goal) :-
    term_hash(Question, Hash),
    (   known(Hash, Question, Known)
    ->  Answer = Known
    ;   once(Goal),
        assertz(known(Hash, Question, Answer))
    ).

next_number(Kind, Number) :-
    (   retract(last_number(Kind, Last)) -> Number is Last + 1 ; Number = 1 ),
    assertz(last_number(Kind, Number)).

node_for(Definition, Node) :- remembered(node(Definition), Node, new_node(Definition, Node)).

new_node(Definition, Node) :-
    next_number(node, Node),
    node_depth(Definition, Depth),
    assertz(node(Node, Definition, Depth)).

node_depth(proposition(_), 0).
node_depth(box(Literal), Depth) :- literal_depth(Literal, Inner), Depth is Inner + 1.
node_depth(all(Literals), Depth) :- maplist(literal_depth, Literals, Depths), max_list([0|Depths], Depth).

literal_depth(Literal, Depth) :- Node is abs(Literal), node(Node, _, Depth).

%   connective(@Formula, -Sign, -Core): Formula is Core, or with a Sign of -1 its negation.
connective(Formula, Sign, Core) :- nonvar(Formula), core(Formula, Sign, Core).

core(~F, -1, just(F)).
core(box F, 1, box(F)).
core(dia F, -1, box(~F)).
core(F and G, 1, both(F, G)).
core(F or G, -1, both(~F, ~G)).
core(F implies G, -1, both(F, ~G)).

must_be_proposition(Formula) :-
    (   var(Formula) -> instantiation_error(Formula)
    ;   atom(Formula), Formula \== [] -> true
    ;   compound(Formula), forall(arg(_, Formula, Index), integer(Index)) -> true
    ;   throw(error(type_error(modal_formula, Formula),
                    context(_, 'the connectives are ~, box, dia, and, or, implies and iff')))
    ).

literal(Formula, Literal) :-
    (   connective(Formula, Sign, Core)
    ->  core_literal(Core, Positive),
        Literal is Sign * Positive
    ;   nonvar(Formula), Formula = (F iff G)
    ->  literal(F, A),
        literal(G, B),
        equivalence(A, B, Literal)
    ;   Formula == true -> Literal = 1
    ;   Formula == false -> Literal = -1
    ;   must_be_proposition(Formula),
        node_for(proposition(Formula), Literal)
    ).

core_literal(just(F), Literal) :- literal(F, Literal).
core_literal(box(F), Literal) :-
    literal(F, Inner),
    (   Inner == 1 -> Literal = 1 ; node_for(box(Inner), Literal) ).
core_literal(both(F, G), Literal) :-
    phrase(( conjuncts(F, 1), conjuncts(G, 1) ), Literals),
    conjunction(Literals, Literal).

conjuncts(Formula, Polarity) -->
    (   { connective(Formula, Sign, just(F)) }
    ->  { Opposite is Sign * Polarity },
        conjuncts(F, Opposite)
    ;   { connective(Formula, Polarity, both(F, G)) }
    ->  conjuncts(F, 1),
        conjuncts(G, 1)
    ;   { literal(Formula, Positive), Literal is Polarity * Positive },
        [Literal]
    ).

conjunction(Literals, Literal) :-
    sort(Literals, Set),
    maplist(node_of, Set, Nodes),
    ord_del_element(Set, 1, Needed),
    (   ( memberchk(-1, Set) ; \+ is_set(Nodes) ) -> Literal = -1
    ;   Needed = [Only] -> Literal = Only
    ;   node_for(all(Needed), Literal)
    ).

equivalence(A, B, Literal) :-
    maplist(opposite, [A,B], [NotA,NotB]),
    conjunction([A,NotB], OnlyA),
    conjunction([NotA,B], OnlyB),
    maplist(opposite, [OnlyA,OnlyB], Neither),
    conjunction(Neither, Literal).

opposite(Literal, Opposite) :- Opposite is -Literal.

node_of(Literal, Node) :- Node is abs(Literal).
