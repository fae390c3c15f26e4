:- module(timetabling,
          [ timetable/3, post_hard_rules/1, assessments/3, broken_wishes/2, conflicting_rules/2,
            assign_rooms/3, week_hour/3, start_hours/5
          ]).

/** <module> Weekly timetables with hard and weighted soft rules

A time is an hour of the week, from 0 to 167; 9 is Monday at 9:00. A lecture is Start-Length, where Start
is a time or a variable. A rule is rule(Strength, Requirement, Label), with any term as its Label.
Strength is hard, or the weight of a wish: a positive integer, or weak (1), medium (3) or strong (9).

    in(Start, Times), not_in(Start, Times)      Start is, or is not, in the list Times
    no_clash(Lectures)                          no two overlap
    hours_apart(Lecture1, Lecture2, N)          N hours or more lie between them
    days_apart(Lecture1, Lecture2, N)           they start on days that differ by N or more
    back_to_back(Lecture1, Lecture2)            the second starts as the first ends
    rooms(Lectures, N)                          at most N run at once; always hard

The penalty of a timetable is the sum of the weights of its broken wishes. A wish for no_clash/1 counts
once for each pair that overlaps. The starts are finite-domain variables, and may have other constraints.
*/

:- use_module(library(clpfd)).
:- use_module(library(cc), [conflict/2]).

:- multifile prolog:error_message//1.

prolog:error_message(no_timetable_found(Steps)) -->
    ['No timetable was found in ~D steps, though one may exist'-[Steps]].

%!  week_hour(?Day, ?Hour, ?Time) is nondet.
%   Time is the hour of the week that begins at Hour o'clock on Day, which is mon, tue, ... or sun.
week_hour(Day, Hour, Time) :-
    Hour in 0..23,
    Time #= 24*Index + Hour,
    Index in 0..6,
    nth0(Index, [mon, tue, wed, thu, fri, sat, sun], Day).

%!  start_hours(+Days, +From, +To, +Length, -Times) is det.
%   A lecture of Length hours that starts at one of Times lies between From and To o'clock on one of Days.
start_hours(Days, From, To, Length, Times) :-
    must_be(list(oneof([mon, tue, wed, thu, fri, sat, sun])), Days),
    First is max(From, 0),
    Last is min(To - Length, 23),
    findall(Time,
            (   member(Day, Days),
                week_hour(Day, 0, Midnight),
                between(First, Last, Hour),
                Time is Midnight + Hour
            ),
            Found),
    sort(Found, Times).

%!  post_hard_rules(+Rules) is semidet.
%   Constrains the starts by the hard ones of Rules, without search.
post_hard_rules(Rules) :-
    checked_starts(Rules, Starts),
    Starts ins 0..167,
    hard_rules(Rules, Hard),
    maplist(post_rule, Hard).

% Those on one lecture come first, so that the others can count the hours that are left.
hard_rules(Rules, Hard) :-
    include(is_hard, Rules, All),
    partition(limits_times, All, Single, Joint),
    append(Single, Joint, Hard).

limits_times(rule(_, in(_, _), _)).
limits_times(rule(_, not_in(_, _), _)).

is_hard(rule(hard, _, _)).

post_rule(rule(_, Requirement, _)) :-
    (   Requirement = rooms(Lectures, Rooms)
    ->  enough_hours(Lectures, Rooms),
        maplist(room_task, Lectures, Tasks),
        cumulative(Tasks, [limit(Rooms)])
    ;   conditions(Requirement, Conditions),
        maplist(reified(1), Conditions),
        % The pairs remove single hours; this sees that many lectures need more time than there is.
        (   Requirement = no_clash([A, B, C|Others])
        ->  enough_hours([A, B, C|Others], 1),
            pairs_keys_values([A, B, C|Others], Starts, Lengths),
            serialized(Starts, Lengths)
        ;   true
        )
    ).

% The scheduling constraints see only bounds, and so would count the nights as free time.
enough_hours(Lectures, AtOnce) :-
    aggregate_all(sum(Length), member(_-Length, Lectures), Needed),
    findall(Times-Length, ( member(Start-Length, Lectures), times_left(Start, Times) ), Choices),
    sort(Choices, Distinct),
    aggregate_all(set(Hour),
                  (   member(Times-Length, Distinct),
                      member(Time, Times),
                      Last is Time + Length - 1,
                      between(Time, Last, Hour)
                  ),
                  Hours),
    length(Hours, Usable),
    Needed =< AtOnce*Usable.

times_left(Start, Times) :- fd_set(Start, Set), fdset_to_list(Set, Times).

room_task(Start-Length, task(Start, Length, _, 1, _)).

checked_starts(Rules, Starts) :-
    must_be(list, Rules),
    maplist(rule_starts, Rules, Lists),
    append(Lists, Starts).

rule_starts(Rule, Starts) :-
    (   nonvar(Rule), Rule = rule(Strength, Requirement, _), nonvar(Requirement), parts(Requirement, Lectures)
    ->  (   Strength == hard -> true
        ;   Requirement = rooms(_, _) -> must_be(oneof([hard]), Strength)
        ;   weight(Strength, _)
        ),
        must_be(list(pair), Lectures),
        pairs_keys_values(Lectures, Starts, Lengths),
        must_be(list(positive_integer), Lengths)
    ;   domain_error(timetabling_rule, Rule)
    ).

parts(in(Start, Times), [Start-1]) :- must_be(list(integer), Times).
parts(not_in(Start, Times), [Start-1]) :- must_be(list(integer), Times).
parts(no_clash(Lectures), Lectures).
parts(hours_apart(A, B, Hours), [A, B]) :- must_be(nonneg, Hours).
parts(days_apart(A, B, Days), [A, B]) :- must_be(nonneg, Days).
parts(back_to_back(A, B), [A, B]).
parts(rooms(Lectures, Rooms), Lectures) :- must_be(nonneg, Rooms).

weight(Strength, Weight) :-
    (   atom(Strength), memberchk(Strength-Weight, [weak-1, medium-3, strong-9]) -> true
    ;   integer(Strength), Strength > 0 -> Weight = Strength
    ;   domain_error(strength, Strength)
    ).

% A requirement is a conjunction of conditions, each on one start or two.
conditions(in(Start, Times), [in(Start, Times)]).
conditions(not_in(Start, Times), [not_in(Start, Times)]).
conditions(no_clash(Lectures), Conditions) :- phrase(pairwise_apart(Lectures), Conditions).
conditions(hours_apart(A, B, Hours), [hours_apart(A, B, Hours)]).
conditions(days_apart(A, B, Days), [days_apart(A, B, Days)]).
conditions(back_to_back(A, B), [back_to_back(A, B)]).

pairwise_apart([]) --> [].
pairwise_apart([Lecture|Lectures]) --> foldl(apart(Lecture), Lectures), pairwise_apart(Lectures).

apart(A, B) --> [hours_apart(A, B, 0)].

reified(Truth, Condition) :- constraint(Condition, Constraint), Truth #<==> Constraint.

constraint(in(Start, Times), Start in Times).
constraint(not_in(Start, Times), #\ Start in Times).
constraint(hours_apart(A-LengthA, B-LengthB, Hours), Difference in inf..Before \/ After..sup) :-
    Before is -LengthB - Hours,
    After is LengthA + Hours,
    Difference #= B - A.
constraint(days_apart(A-_, B-_, Days), abs(A // 24 - B // 24) #>= Days).
constraint(back_to_back(A-Length, B-_), B #= A + Length).

holds(in(Start, Times)) :- memberchk(Start, Times).
holds(not_in(Start, Times)) :- \+ memberchk(Start, Times).
holds(hours_apart(A-LengthA, B-LengthB, Hours)) :- max(B - A - LengthA, A - B - LengthB) >= Hours.
holds(days_apart(A-_, B-_, Days)) :- abs(A // 24 - B // 24) >= Days.
holds(back_to_back(A-Length, B-_)) :- B =:= A + Length.

wishes(Rules, Wishes) :- exclude(is_hard, Rules, Soft), foldl(rule_wishes, Soft, Wishes, []).

rule_wishes(rule(Strength, Requirement, Label)) -->
    { weight(Strength, Weight), conditions(Requirement, Conditions) },
    foldl(wish(Weight, Label), Conditions).

wish(Weight, Label, Condition) --> [wish(Weight, Condition, Label)].

%!  broken_wishes(+Rules, -Broken) is det.
%   Broken has Weight-Label for each wish of Rules that the finished timetable breaks, the heaviest first.
broken_wishes(Rules, Broken) :-
    checked_starts(Rules, Starts),
    must_be(list(integer), Starts),
    wishes(Rules, Wishes),
    findall(Weight-Label, ( member(wish(Weight, Condition, Label), Wishes), \+ holds(Condition) ), Found),
    sort(1, @>=, Found, Broken).

%!  assessments(+Rules, ?Start, -Assessments) is det.
%   Assessments has Time-Score for each time left to Start. A wish for in/2 or back_to_back/2 adds its weight
%   where it is met, and any other takes it away where it is broken, once its other lecture has a time.
assessments(Rules, Start, Assessments) :-
    checked_starts(Rules, _),
    wishes(Rules, Wishes),
    Start in 0..167,
    view(Wishes, Start, View),
    scores(View, Assessments).

% view(Start, Trial, Wishes): the wishes about Start, with Trial in its place, so that a time can be
% scored without waking a constraint.
view(Wishes, Start, view(Start, Trial, Own)) :- convlist(with_trial(Start, Trial), Wishes, Own).

with_trial(Start, Trial, wish(Weight, Condition, _), Weight-Tried) :-
    term_variables(Condition, Starts),
    maplist(replaced(Start, Trial), Starts, Replaced),
    Replaced \== Starts,
    copy_term_nat(Starts-Condition, Replaced-Tried).

replaced(Start, Trial, Old, New) :- ( Old == Start -> New = Trial ; New = Old ).

scores(view(Start, Trial, Wishes), Scores) :-
    include(is_decided(Trial), Wishes, Decided),
    times_left(Start, Times),
    findall(Trial-Score, ( member(Trial, Times), score(Decided, 0, Score) ), Scores).

is_decided(Trial, _-Condition) :- term_variables(Condition, [Only]), Only == Trial.

score([], Score, Score).
score([Weight-Condition|Wishes], Before, Score) :-
    (   is_reward(Condition)
    ->  ( holds(Condition) -> After is Before + Weight ; After = Before )
    ;   ( holds(Condition) -> After = Before ; After is Before - Weight )
    ),
    score(Wishes, After, Score).

is_reward(in(_, _)).
is_reward(back_to_back(_, _)).

%!  timetable(+Rules, +Options, -Penalty) is semidet.
%   Gives each lecture of Rules a time that obeys the hard rules, with a low Penalty for the broken wishes.
%   Fails if there is no timetable. Options: rounds(N) of improvement (100), or rounds(optimal) to prove the
%   least penalty of a small problem; steps(N) to find a first timetable (20000) before raising an error;
%   seed(N) for the breaking of ties.
timetable(Rules, Options, Penalty) :-
    option(rounds(Rounds), Options, 100),
    option(steps(Steps), Options, 20000),
    option(seed(Seed), Options, 1),
    ( Rounds == optimal -> true ; must_be(nonneg, Rounds) ),
    must_be(positive_integer, Steps),
    must_be(integer, Seed),
    post_hard_rules(Rules),
    wishes(Rules, Wishes),
    maplist(wish_cost, Wishes, Weights, Broken),
    scalar_product(Weights, Broken, #=, Cost),
    checked_starts(Rules, Mentioned),
    term_variables(Mentioned, Starts),
    maplist(view(Wishes), Starts, Views),
    Problem = problem(Starts, Views, Cost, dice(Seed)),
    first_timetable(Problem, Steps, 0, First),
    (   Rounds == optimal
    ->  optimum(Problem, First, Best)
    ;   improved(Rounds, Problem, Wishes, Rules, First, Best)
    ),
    Best = Cost-Starts,
    Penalty = Cost.

wish_cost(wish(Weight, Condition, _), Weight, Broken) :- reified(Met, Condition), Broken #= 1 - Met.

% A search that is stuck seldom recovers, so it starts again with other ties and twice the steps so far.
first_timetable(Problem, Steps, Spent, Found) :-
    Problem = problem(Starts, _, _, _),
    length(Starts, Count),
    Allowed is min(Steps - Spent, 5*Count + Spent + 10),
    attempt(Problem, true, Allowed, Outcome),
    (   Outcome = found(Found) -> true
    ;   Outcome == gave_up,
        Total is Spent + Allowed,
        ( Total < Steps -> true ; throw(error(no_timetable_found(Steps), _)) ),
        first_timetable(Problem, Steps, Total, Found)
    ).

optimum(Problem, Penalty-Times, Best) :-
    Problem = problem(_, _, Cost, _),
    attempt(Problem, Cost #< Penalty, inf, Outcome),
    ( Outcome = found(Better) -> optimum(Problem, Better, Best) ; Best = Penalty-Times ).

% Large neighbourhood search: each round frees the lectures of one broken wish and a few that compete
% with them, keeps the others where they are, and asks for a lower penalty.
improved(Rounds, Problem, Wishes, Rules, Penalty-Times, Best) :-
    Problem = problem(Starts, _, Cost, Dice),
    (   Rounds > 0,
        copy_term_nat(Starts-Wishes, Times-Judged),
        foldl(troubled, Wishes, Judged, Troubled, []),
        pick(Dice, Troubled, Core)
    ->  neighbourhood(Rules, Dice, Core, Free),
        pairs_keys_values(Placed, Starts, Times),
        exclude(is_free(Free), Placed, Kept),
        pairs_keys_values(Kept, KeptStarts, KeptTimes),
        attempt(Problem, ( KeptStarts = KeptTimes, Cost #< Penalty ), 40, Outcome),
        ( Outcome = found(Next) -> true ; Next = Penalty-Times ),
        Left is Rounds - 1,
        improved(Left, Problem, Wishes, Rules, Next, Best)
    ;   Best = Penalty-Times
    ).

troubled(wish(_, Condition, _), wish(_, Judged, _)) -->
    ( { \+ holds(Judged), term_variables(Condition, [Start|Starts]) } -> [[Start|Starts]] ; [] ).

neighbourhood(Rules, Dice, Core, Free) :-
    convlist(rivals(Core), Rules, Groups),
    term_variables(Groups, Rivals),
    shuffled(Dice, Rivals, Shuffled),
    ( length(Some, 12), append(Some, _, Shuffled) -> true ; Some = Shuffled ),
    append(Core, Some, Free).

% Lectures that only share rooms are too many to be worth freeing.
rivals(Core, rule(_, Requirement, _), Starts) :-
    Requirement \= rooms(_, _),
    term_variables(Requirement, Starts),
    member(Start, Core),
    is_free(Starts, Start-_),
    !.

is_free(Free, Start-_) :- member(Other, Free), Other == Start, !.

% Outcome is found(Penalty-Times), none or gave_up. The store is left as it was.
attempt(problem(Starts, Views, Cost, Dice), Assumption, Steps, Outcome) :-
    catch(findall(Cost-Starts, once(( Assumption, place(Views, Dice, steps(0, Steps)) )), Found),
          timetabling_steps_spent,
          Found = gave_up),
    ( Found = [Timetable] -> Outcome = found(Timetable) ; Found == [] -> Outcome = none ; Outcome = gave_up ).

% The lecture with the fewest times left goes first, and tries its best times first.
place(Views, Dice, Steps) :-
    convlist(open_view, Views, Sized),
    (   keysort(Sized, [_-View|Others])
    ->  scores(View, Scores),
        shuffled(Dice, Scores, Shuffled),
        sort(2, @>=, Shuffled, Ranked),
        View = view(Start, _, _),
        member(Time-_, Ranked),
        spend(Steps),
        Start = Time,
        pairs_values(Others, Rest),
        place(Rest, Dice, Steps)
    ;   true
    ).

open_view(View, Size-View) :- View = view(Start, _, _), var(Start), fd_size(Start, Size).

spend(Steps) :-
    Steps = steps(Spent, Allowed),
    ( Spent < Allowed -> Next is Spent + 1, nb_setarg(1, Steps, Next) ; throw(timetabling_steps_spent) ).

% A generator of its own makes a timetable repeatable, and leaves the program's random numbers alone.
roll(Dice, Number) :-
    arg(1, Dice, State),
    Next is (State*48271 + 11) mod 2147483647,
    nb_setarg(1, Dice, Next),
    Number = Next.

shuffled(Dice, Items, Shuffled) :-
    maplist(with_roll(Dice), Items, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Shuffled).

with_roll(Dice, Item, Number-Item) :- roll(Dice, Number).

pick(Dice, Items, Item) :- shuffled(Dice, Items, [Item|_]).

%!  conflicting_rules(+Rules, -Core) is semidet.
%   Core is a minimal part of the hard Rules that cannot hold. Fails if it takes search to see a conflict.
conflicting_rules(Rules, Core) :-
    checked_starts(Rules, _),
    hard_rules(Rules, Hard),
    maplist(posting, Hard, Goals),
    conflict(Goals, Needed),
    maplist(posting, Core, Needed).

posting(Rule, post_hard_rules([Rule])).

%!  assign_rooms(+Lectures, +Rooms, -Assigned) is semidet.
%   Assigned has one of Rooms for each of Lectures, which have their times, and no room is used twice at once.
assign_rooms(Lectures, Rooms, Assigned) :-
    must_be(list(pair), Lectures),
    pairs_keys_values(Bookings, Lectures, Assigned),
    sort(1, @=<, Bookings, InOrder),
    findall(Room-0, member(Room, Rooms), FreeFrom),
    foldl(book, InOrder, FreeFrom, _).

% Taken in order of time, a lecture may have any free room without harm to the later ones.
book((Start-Length)-Room, Before, After) :-
    End is Start + Length,
    once(( select(Free-From, Before, Free-End, After), From =< Start )),
    Room = Free.
