:- module(rules,
          [ table_rules/4, merge_rules/3, minimise_rules/3, redundant_rule/3, rule_closure/3, build_rules/3,
            post_rules/4, compile_rules/3, post_rules/3, rules_to_chr/3,
            rules_fixpoint/5, friends_obviated/5, solving_degrees/3
          ]).

/** <module> Propagation rules, generated from tables

Domains has a list of values, atoms or integers, for each column of a constraint. A rule is
rule(Premise, Conclusions): once each Column-Values of Premise has no value left but those, each
Column-Value of Conclusions is removed. Columns count from 1.
*/

:- use_module(library(clpfd)).
:- use_builtins('clp.solvers.fd.rules.predicates').
:- include(rules/to_chr).

:- meta_predicate table_rules(:, +, +, -).

%!  table_rules(:Table, +Domains, +Kind, -Rules) is det.
%   Rules are the most general `equality` or `membership` rules of Table, one for each premise. Table is a
%   list of rows, or a closure that is called on each tuple of the domains and holds of the rows.
%   ?- table_rules([[0,1],[1,1]], [[0,1],[0,1]], membership, Rules).   % [rule([],[2-0])]
table_rules(Qualified, Domains, Kind, Rules) :-
    strip_module(Qualified, _, Table),
    (   callable(Table), Table \= [_|_], Table \== []
    ->  must_be(list(list(atomic)), Domains),
        findall(Row, ( maplist(member, Row, Domains), once(apply(Qualified, Row)) ), Rows)
    ;   Rows = Table
    ),
    '$table_rules'(Rows, Domains, Kind, Rules).

%!  merge_rules(+Domains, +Rules, -Merged) is det.
%   Merged has one rule for each premise of Rules.
merge_rules(Domains, Rules, Merged) :- '$merge_rules'(Domains, Rules, Merged).

%!  minimise_rules(+Domains, +Rules, -Minimal) is det.
%   Minimal is what is left of Rules without redundant rules and conclusions. It propagates as much.
minimise_rules(Domains, Rules, Minimal) :- '$minimise_rules'(Domains, Rules, Minimal).

%!  redundant_rule(+Domains, +Rule, +Others) is semidet.
%   Rule removes no value that the rules Others would leave.
redundant_rule(Domains, Rule, Others) :- '$redundant_rule'(Domains, Rule, Others).

%!  rule_closure(+Domains, +Rules, -Closure) is det.
%   Closure has the most general rules, of one conclusion each, that come of joining rules with the same
%   conclusion: by the union of one column's values, and the intersection of the others'.
rule_closure(Domains, Rules, Closure) :- '$rule_closure'(Domains, Rules, Closure).

%!  build_rules(+Variables, +Expression, -Rules) is det.
%   Rules, of one conclusion each, keep Expression arc consistent. Variables has a Name-Domain for each
%   column. An expression is solutions(Names, Rows), non_solutions(Names, Rows), rules(Names, Rules),
%   (A, B), exists(Variables, A), forall(Variables, A) or enlarged(OldVariables, A).
%   ?- build_rules([x-[0,1]], forall([y-[0,1]], non_solutions([x,y], [[0,0]])), Rules).   % [rule([],[1-0])]
build_rules(Variables, Expression, Rules) :- '$build_rules'(Variables, Expression, Rules).

%!  post_rules(+Domains, +Rules, ?Vars, +Scheduler) is semidet.
%   Vars are in Domains, and are a tuple from which no rule removes a value. Scheduler is `gi`, which tries
%   every rule after each change, or `r`, which drops those that can do no more.
%   ?- post_rules([[0,1],[0,1]], [rule([1-[1]],[2-0])], [1,Y], r).   % Y = 1
post_rules(Domains, Rules, Vars, Scheduler) :-
    '$post_rules'(Domains, Rules, Vars, Scheduler, rules:post_rules(Domains, Rules, Vars, Scheduler)).

%!  compile_rules(+Domains, +Rules, -Compiled) is det.
%   Compiled is a constant that stands for the rules in post_rules/3, which then need not read them.
compile_rules(Domains, Rules, Compiled) :- '$compile_rules'(Domains, Rules, Compiled).

%!  post_rules(+Compiled, ?Vars, +Scheduler) is semidet.
%   As post_rules/4, for what compile_rules/3 gave.
post_rules(Compiled, Vars, Scheduler) :-
    '$post_rules'(Compiled, Vars, Scheduler, rules:post_rules(Compiled, Vars, Scheduler)).

%!  rules_fixpoint(+Domains, +Rules, +Start, -Left, -Live) is semidet.
%   From Start, a list of values for each column, the R scheduler leaves the values Left and the rules Live.
%   It fails if a column loses all its values.
rules_fixpoint(Domains, Rules, Start, Left, Live) :- '$rules_fixpoint'(Domains, Rules, Start, Left, Live).

%!  friends_obviated(+Domains, +Rules, +Rule, -Friends, -Obviated) is det.
%   Once Rule, one of Rules, has fired, Friends fire without a test, and Obviated can do no more.
friends_obviated(Domains, Rules, Rule, Friends, Obviated) :-
    '$friends_obviated'(Domains, Rules, Rule, Friends, Obviated).

%!  solving_degrees(+Domains, +Rules, -Counts) is det.
%   Counts has the number of friends and obviated rules of each rule. One that drops them all is solving.
solving_degrees(Domains, Rules, Counts) :- '$solving_degrees'(Domains, Rules, Counts).
