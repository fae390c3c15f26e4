% Exploring the tree of derivations. A node is node(Steps, Goals, View), and a run is
% run(Search, Selection, MaxSteps, Kinds), where Kinds remembers how each predicate is called.

search_with(Options, Goal, Module) :-
    must_be(list, Options),
    maplist(check_option, Options),
    require_no_cut(Goal),
    option(search(Search), Options, depth_first),
    option(selection(Selection), Options, leftmost),
    option(max_steps(MaxSteps), Options, inf),
    initial_view(Options, Goal, Module, View),
    search(run(Search, Selection, MaxSteps, kinds([])), Goal, Module, View).

check_option(Option) :-
    must_be(nonvar, Option),
    (   option_type(Option, Type) -> arg(1, Option, Value), must_be(Type, Value)
    ;   domain_error(strategy_option, Option)
    ),
    (   Option = variable_names(Bindings) -> maplist(check_binding, Bindings) ; true ).

option_type(search(_), oneof([depth_first, iterative_deepening, breadth_first])).
option_type(selection(_), oneof([leftmost, fair])).
option_type(max_steps(_), nonneg).
option_type(print(_), boolean).
option_type(variable_names(_), list).

check_binding(Binding) :- ( Binding = (Name = _) -> must_be(atom, Name) ; type_error(variable_name, Binding) ).

search(Run, Goal, Module, View) :-
    Run = run(Search, _, MaxSteps, _),
    Root = root(Goal, Module, View),
    (   Search == depth_first -> bounded(Run, Root, 0, MaxSteps, no_more(MaxSteps))
    ;   Search == breadth_first, \+ rules_loaded -> by_levels(Run, Root)
    ;   deepen(Run, Root, 0)
    ).

% The derivations of Least to Most steps. Then Otherwise, if any was cut short.
bounded(Run, Root, Least, Most, Otherwise) :-
    Cut = cut(_),
    (   root_node(Run, Root, Node), descend(Node, Run, Least, Most, Cut)
    ;   arg(1, Cut, Short), Short == true, call(Otherwise)
    ).

descend(Node, Run, Least, Most, Cut) :-
    Node = node(Steps, Goals, _),
    (   Goals == [] -> Steps >= Least
    ;   Steps == Most -> nb_setarg(1, Cut, true), fail
    ;   child_node(Run, Node, Child), descend(Child, Run, Least, Most, Cut)
    ).

no_more(MaxSteps) :-
    format(atom(Reason), 'there may be more answers after step ~d', [MaxSteps]),
    throw(error(resource_error(steps), context(_, Reason))).

deepen(Run, Root, Steps) :-
    Next is Steps+1,
    (   arg(3, Run, Steps) -> Otherwise = no_more(Steps) ; Otherwise = deepen(Run, Root, Next) ),
    bounded(Run, Root, Steps, Steps, Otherwise).

% Each open derivation is a copy of the query's variables and of a node, constraints included.
by_levels(Run, Root) :-
    arg(1, Root, Goal),
    term_variables(Goal, Variables),
    findall(Variables-Node, root_node(Run, Root, Node), Level),
    level(Level, [], [], Run, Variables).

% Looks at the nodes just made, then expands the next of Parents. Open, newest first, is the next level.
level([State|States], Parents, Open, Run, Variables) :-
    (   State = Answer-node(_, [], _)
    ->  ( Variables = Answer ; level(States, Parents, Open, Run, Variables) )
    ;   level(States, Parents, [State|Open], Run, Variables)
    ).
level([], Parents, Open, Run, Variables) :-
    (   Parents = [Answer-Node|Others]
    ->  findall(Answer-Child, child_node(Run, Node, Child), States),
        level(States, Others, Open, Run, Variables)
    ;   Open = [_-node(Steps, _, _)|_],
        (   arg(3, Run, Steps) -> no_more(Steps) ; reverse(Open, Next), level([], Next, [], Run, Variables) )
    ).
