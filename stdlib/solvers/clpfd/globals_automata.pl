% Sequences that an automaton accepts: a table of transitions at each step, joined by hidden states.

%!  automaton(+Xs, +Nodes, +Arcs) is semidet.
%   Xs are the labels along a path from a source(Node) to a sink(Node) of Nodes. Each of Arcs is
%   arc(From, Label, To); the labels are all integers or all atoms.
%   ?- automaton([X,Y], [source(a),sink(c)], [arc(a,0,b),arc(b,1,c)]).   % X = 0, Y = 1
automaton(Xs, Nodes, Arcs) :-
    paths(Xs, Nodes, Arcs, [], _, _, Parts, []),
    '$fd_post_parts'(automaton(Xs, Nodes, Arcs), Parts).

%!  automaton(?Sequence, ?Template, +Xs, +Nodes, +Arcs, +Counters, +Initials, ?Finals) is semidet.
%   As automaton/3, with Counters, a list of variables, that go from Initials to Finals. An
%   arc(From, Label, To, Expressions) gives them new values, in terms of Counters and of the
%   variables of Template, which stands for the current element of Sequence.
%   ?- automaton(_, _, [1,0,1], [source(s),sink(s)], [arc(s,0,s),arc(s,1,s,[C+1])], [C], [0], [N]).   % N = 2
automaton(Sequence, Template, Xs, Nodes, Arcs, Counters, Initials, Finals) :-
    must_be(list(var), Counters),
    must_be(list, Initials),
    (   same_length(Counters, Initials) -> true ; domain_error(one_for_each_counter, Initials) ),
    paths(Xs, Nodes, Arcs, Counters, Choices, Updates, Parts, Counting),
    (   var(Sequence) -> Sequence = Xs ; must_be(list, Sequence) ),
    same_length(Counters, Finals),
    Initials ins inf..sup,
    term_variables(Template-Counters, Placeholders),
    term_variables(Placeholders-Updates, All),
    append(Placeholders, Shared, All),
    Rule = rule(Template, Counters, Updates, Shared),
    phrase(counting(Choices, Sequence, Rule, Initials, Finals), Counting, Last),
    % Where several paths have the same labels, fixing those and the counters does not choose a path.
    (   Updates = [_, _|_] -> Last = [finally(clpfd:(\+ \+ label(Choices)))] ; Last = [] ),
    % Answers show placeholders of their own, as the program may go on to bind these.
    copy_term_nat(Shared-shown(Template, Arcs, Counters), Shared-shown(Element, Shown, Values)),
    '$fd_post_parts'(automaton(Sequence, Element, Xs, Nodes, Shown, Values, Initials, Finals), Parts).

% Each of Choices is the position in Updates of the expressions on the arc that a step takes.
paths(Xs, Nodes, Arcs, Counters, Choices, Updates, Parts, Rest) :-
    maplist(must_be(list), [Xs, Nodes, Arcs]),
    foldl(terminal_node, Nodes, Sources-Sinks-NodeKeys, []-[]-ArcKeys),
    foldl(transition(Counters), Arcs, Rows, ArcKeys-UpdateKeys, []-[]),
    numbered(NodeKeys, _),
    numbered(UpdateKeys, Updates),
    steps(Xs, First, Last, Choices, Steps),
    Parts = [First in Sources, Last in Sinks, tuples_in(Steps, Rows)|Rest].

terminal_node(Term, Sources0-Sinks0-[Node-Number|Keys], Sources-Sinks-Keys) :-
    must_be(ground, Term),
    (   Term = source(Node) -> Sources0 = [Number|Sources], Sinks0 = Sinks
    ;   Term = sink(Node) -> Sinks0 = [Number|Sinks], Sources0 = Sources
    ;   domain_error(automaton_node, Term)
    ).

transition(Counters, Arc, [Source, Label, Target, Choice],
           [From-Source, To-Target|Nodes]-[Update-Choice|Updates], Nodes-Updates) :-
    must_be(nonvar, Arc),
    (   Arc = arc(From, Label, To) -> Update = Counters
    ;   Arc = arc(From, Label, To, Update), is_list(Update), same_length(Update, Counters) -> true
    ;   domain_error(automaton_arc, Arc)
    ),
    must_be(ground, From-To).

% In a list of Key-Number, each Number is the position of its Key in Keys.
numbered(Pairs, Keys) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(numbered_group, Groups, Keys, 1, _).

numbered_group(Key-Numbers, Key, Number, Next) :- maplist(=(Number), Numbers), Next is Number + 1.

steps([], State, State, [], []).
steps([X|Xs], State, Last, [Choice|Choices], [[State, X, Next, Choice]|Steps]) :-
    steps(Xs, Next, Last, Choices, Steps).

counting([], [], _, Values, Finals) --> foldl(equation, Values, Finals).
counting([Choice|Choices], [Element|Elements], Rule, Values, Finals) -->
    {   Rule = rule(_, _, _, Shared),
        copy_term_nat(Rule, rule(Element, Values, Updates, Shared)),
        transpose(Updates, Alternatives)
    },
    next_values(Alternatives, Choice, Values, Nexts),
    counting(Choices, Elements, Rule, Nexts, Finals).

equation(X, Y) --> [X #= Y].

next_values([], _, [], []) --> [].
next_values([Expressions|More], Choice, [Value|Values], [Next|Nexts]) -->
    (   { sort(Expressions, [Expression]) }
    ->  [Next #= Expression]
    ;   candidates(Expressions, 1, Choice, Candidates),
        [element(Choice, Candidates, Next)],
        % element/3 alone would tell nothing about the old value until the arc is known.
        (   { maplist(increment(Value), Expressions, Increments) }
        ->  [element(Choice, Increments, Increment), Next #= Value + Increment]
        ;   []
        )
    ),
    next_values(More, Choice, Values, Nexts).

increment(Value, Expression, Increment) :-
    (   Expression == Value -> Increment = 0
    ;   compound(Expression),
        ( Expression = Base + Step, Sign = 1 ; Expression = Base - Step, Sign = -1 ),
        Base == Value, integer(Step)
    ->  Increment is Sign * Step
    ).

% An expression such as 1//C need have a value only on the arc that is taken.
candidates([], _, _, []) --> [].
candidates([Expression|Expressions], Number, Choice, [Candidate|Candidates]) -->
    (   { var(Expression) ; integer(Expression) } -> { Candidate = Expression }
    ;   { always_has_value(Expression) } -> [Candidate #= Expression]
    ;   [Choice #= Number #==> Candidate #= Expression]
    ),
    { Next is Number + 1 },
    candidates(Expressions, Next, Choice, Candidates).

always_has_value(Expression) :-
    must_be(acyclic, Expression),
    forall(( sub_term(Part, Expression), compound(Part), compound_name_arity(Part, Name, _) ),
           memberchk(Name, [+, -, *, abs, min, max, #])).

%!  regular(+Xs, +Pattern) is semidet.
%   Xs match Pattern: an integer or an atom, a list of patterns in sequence, the alternatives P \/ Q,
%   or the repetitions *(P), +(P) and ?(P).
%   ?- regular([X,Y,Z], [+(0), 1]).   % X = 0, Y = 0, Z = 1
regular(Xs, Pattern) :-
    pattern_automaton(Pattern, Nodes, Arcs),
    paths(Xs, Nodes, Arcs, [], _, _, Parts, []),
    '$fd_post_parts'(regular(Xs, Pattern), Parts).

pattern_automaton(Pattern, [source(Start)|Sinks], Arcs) :-
    must_be(acyclic, Pattern),
    must_be(ground, Pattern),
    phrase(( pattern(Pattern, Empty, Firsts, Lasts), follow([Start], Firsts) ), Arcs),
    term_variables(Start-Arcs, States),
    numbervars(States, 0, _),
    (   Empty == true -> Ends = [Start|Lasts] ; Ends = Lasts ),
    findall(sink(End), member(End, Ends), Sinks).

% Glushkov's automaton has a state for each symbol written. A match may be Empty, starts at one of
% Firsts, which are Symbol-State, and ends at one of Lasts.
pattern([], true, [], []) --> !.
pattern([P|Ps], Empty, Firsts, Lasts) --> !,
    { must_be(list, Ps) },
    pattern(P, EmptyHead, HeadFirsts, HeadLasts),
    pattern(Ps, EmptyTail, TailFirsts, TailLasts),
    follow(HeadLasts, TailFirsts),
    {   ( EmptyHead == true -> Empty = EmptyTail, append(HeadFirsts, TailFirsts, Firsts)
        ; Empty = false, Firsts = HeadFirsts
        ),
        ( EmptyTail == true -> append(HeadLasts, TailLasts, Lasts) ; Lasts = TailLasts )
    }.
pattern(P \/ Q, Empty, Firsts, Lasts) --> !,
    pattern(P, EmptyP, FirstsP, LastsP),
    pattern(Q, EmptyQ, FirstsQ, LastsQ),
    {   ( EmptyP == true -> Empty = true ; Empty = EmptyQ ),
        append(FirstsQ, FirstsP, Firsts),
        append(LastsQ, LastsP, Lasts)
    }.
pattern(+(P), Empty, Firsts, Lasts) --> !, pattern(P, Empty, Firsts, Lasts), follow(Lasts, Firsts).
pattern(*(P), true, Firsts, Lasts) --> !, pattern(+(P), _, Firsts, Lasts).
pattern(?(P), true, Firsts, Lasts) --> !, pattern(P, _, Firsts, Lasts).
pattern(Symbol, false, [Symbol-State], [State]) -->
    { ( integer(Symbol) ; atom(Symbol) ) -> true ; domain_error(regular_pattern, Symbol) }.

follow([], _) --> [].
follow([From|Froms], Firsts) --> foldl(arc_from(From), Firsts), follow(Froms, Firsts).

arc_from(From, Symbol-To) --> [arc(From, Symbol, To)].
