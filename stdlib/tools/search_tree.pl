:- module(search_tree, [search_tree/2, search_tree/3, '$explore_tree'/2]).

/** <module> Pictures of a search */

:- use_module(library(interpreter), []).
:- use_builtins('clp.toplevel.search_tree').

:- meta_predicate search_tree(0, +), search_tree(0, +, +).

%!  search_tree(:Goal, +File) is det.
%!  search_tree(:Goal, +File, +Options) is det.
%   Runs through the solutions of Goal, and writes its choices, failures and solutions to File as one web page.
%   The options say where to cut the search off: max_nodes(N), by default 2000, and max_calls(N), 200000.
search_tree(Goal, File) :- search_tree(Goal, File, []).
search_tree(Goal, File, Options) :-
    must_be(list, Options),
    option(max_nodes(Nodes), Options, 2000),
    option(max_calls(Calls), Options, 200000),
    maplist(must_be(positive_integer), [Nodes, Calls]),
    '$tree_page'(Goal, Nodes, Calls, Page),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), write(Out, Page), close(Out)).

% The state of this observer is the tree. The choices inside conditions and negated goals are not drawn.

'$explore_tree'(Goal, Tree) :- '$interpreter':interpret(Goal, user, search_tree:Tree, []), '$tree_solution'(Tree), fail.

condition(_, _) :- fail.

branch(Tree, Goal) :- '$tree_node'(Tree, Goal), '$tree_state'(Tree).

step(Goal, Module, Tree, Path) :-
    '$tree_call'(Tree, Goal, Call),
    (   '$interpreter':'$is_interpreted'(Goal, Module)
    ->  '$choice'(Before),
        '$interpreter':resolve(Goal, Module, search_tree:enter(Tree, Goal, Call, Before))
    ;   labeling_goal(Goal, Options, Variables), \+ '$interpreter':'$is_program_predicate'(Goal, Module)
    ->  label(Options, Variables, Module:Goal, Tree, Call)
    ;   '$choice'(Before),
        '$interpreter':call_observed(Goal, Module, search_tree:Tree, Path),
        '$choice'(After),
        (   '$tree_has_grown'(Tree, Call) -> true ; alternative(Tree, Goal, Call, Before, After) )
    ).

enter(Tree, Goal, Call, Before, _, search_tree:Tree) :- '$choice'(After), alternative(Tree, Goal, Call, Before, After).

% A clause or a solution gets a node if it is not the only one of its call.
alternative(Tree, Goal, Call, Before, After) :-
    (   '$tree_is_first'(Call), Before = After -> true ; '$tree_node'(Tree, Goal), '$tree_state'(Tree) ).

labeling_goal(label(Variables), [], Variables).
labeling_goal(labeling(Options, Variables), Options, Variables).
labeling_goal(indomain(Variable), [], [Variable]).

% Makes one by one the decisions that labeling/2 makes out of sight. Under any other options, and so for
% its errors too, labeling/2 itself runs, and only its solutions are drawn.
label(Options, Variables, Goal, Tree, Call) :-
    (   is_list(Variables), maplist(is_finite, Variables), strategy(Options, Strategy)
    ->  '$tree_labeling'(Tree, Variables),
        descend(Variables, Strategy, Tree)
    ;   '$choice'(Before), call(Goal), '$choice'(After), alternative(Tree, Variables, Call, Before, After)
    ).

is_finite(Variable) :- integer(Variable), !.
is_finite(Variable) :- fd_var(Variable), fd_dom(Variable, Domain), \+ is_list(Domain), fd_size(Variable, Size), integer(Size).

strategy(Options, strategy(Selection, Order, Branching)) :-
    is_list(Options),
    ground(Options),
    setting([leftmost, ff, ffc, min, max], Options, Selection, Others),
    setting([up, down], Others, Order, Rest),
    setting([step, enum, bisect], Rest, Branching, []).

setting(Values, Options, Value, Others) :-
    (   member(Value, Values), selectchk(Value, Options, Rest) -> Others = Rest ; Values = [Value|_], Others = Options ).

descend(Variables, Strategy, Tree) :-
    exclude(integer, Variables, Open),
    (   Open == []
    ->  true
    ;   Strategy = strategy(Selection, Order, Branching),
        map_list_to_pairs(rank(Selection), Open, Ranked),
        keysort(Ranked, [_-Variable|_]),
        decision(Branching, Order, Variable, Decision),
        '$tree_node'(Tree, Decision),
        call(Decision),
        '$tree_state'(Tree),
        descend(Open, Strategy, Tree)
    ).

rank(leftmost, _, 0).
rank(ff, Variable, Size) :- fd_size(Variable, Size).
rank(ffc, Variable, Size-Slack) :- fd_size(Variable, Size), fd_degree(Variable, Degree), Slack is -Degree.
rank(min, Variable, Low) :- fd_inf(Variable, Low).
rank(max, Variable, Rank) :- fd_sup(Variable, High), Rank is -High.

decision(step, Order, Variable, Decision) :-
    (   Order == up -> fd_inf(Variable, Value) ; fd_sup(Variable, Value) ),
    member(Decision, [Variable = Value, Variable #\= Value]).
decision(enum, Order, Variable, Variable = Value) :-
    fd_dom(Variable, Domain),
    Value in Domain,
    labeling([Order], [Value]).
decision(bisect, Order, Variable, Decision) :-
    fd_inf(Variable, Low), fd_sup(Variable, High),
    Middle is min((Low+High)//2, High-1),
    (   Order == up
    ->  member(Decision, [Variable #=< Middle, Variable #> Middle])
    ;   member(Decision, [Variable #> Middle, Variable #=< Middle])
    ).
