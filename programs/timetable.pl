% A department's weekly timetable. No teacher, group of students or room is in two places at once, the hard
% rules hold, and the wishes that are broken weigh little. The data is invented.
%
%     clp programs/timetable.pl programs/data/timetable
%
% The directory holds rooms.csv, courses.csv and rules.csv. In a rule, "who" is a course, a teacher, a group
% or "all", and the strength is hard, strong (9), medium (3) or weak (1):
%
%     within, avoid     who's courses lie within, or keep out of, the hours "from" to "to" on "days"
%     no_clash          who's courses do not overlap those of "other"
%     different_days    nor share a day with them
%     day_between       a whole day lies between them
%     back_to_back      the course "other" starts as the course "who" ends

:- use_module(library(spreadsheet)).
:- use_module(library(timetabling)).
:- initialization(main, main).

open_hours([mon, tue, wed, thu, fri], 8, 18).

% The model. A course is course(Name, Teacher, Groups, RoomKind, Start-Length).

standing_rules(Courses, Rooms, Rules) :-
    maplist(opening_rule, Courses, Opening),
    aggregate_all(set(Who), ( member(Course, Courses), attends(Who, Course) ), People),
    maplist(one_at_a_time(Courses), People, Clashes),
    room_kinds(Rooms, Kinds),
    maplist(room_rule(Courses), Kinds, Capacities),
    append([Opening, Clashes, Capacities], Rules).

opening_rule(course(Name, _, _, _, Start-Length), rule(hard, in(Start, Times), [Name, 'in opening hours'])) :-
    open_hours(Days, From, To),
    start_hours(Days, From, To, Length, Times).

one_at_a_time(Courses, Who, rule(hard, no_clash(Lectures), [Who, 'has one course at a time'])) :-
    include(attends(Who), Courses, Own),
    maplist(lecture, Own, Lectures).

room_rule(Courses, Kind-Rooms, rule(hard, rooms(Lectures, Count), [Count, 'rooms of the kind', Kind])) :-
    include(needs(Kind), Courses, Own),
    maplist(lecture, Own, Lectures),
    length(Rooms, Count).

attends(Who, course(_, Teacher, Groups, _, _)) :- member(Who, [Teacher|Groups]).
needs(Kind, course(_, _, _, Kind, _)).
lecture(course(_, _, _, _, Lecture), Lecture).

% A row of rules.csv gives a rule for each course that it is about, or for each pair.
row_rules(Courses, Place-row(Rule, Who, Other, Days, From, To, Strength)) -->
    { courses_of(Place, Who, Courses, Own) },
    (   { memberchk(Rule, [within, avoid]) }
    ->  { From < To -> true ; row_error(Place, "from must be before to", []) },
        foldl(time_rule(Rule, Who, Days, From, To, Strength), Own)
    ;   { courses_of(Place, Other, Courses, Others), findall(Pair, pair(Own, Others, Pair), Pairs) },
        foldl(pair_rule(Courses, Rule, Strength), Pairs)
    ).

time_rule(Rule, Who, Days, From, To, Strength, course(Name, _, _, _, Start-Length)) -->
    {   (   Rule == within
        ->  start_hours(Days, From, To, Length, Times),
            Requirement = in(Start, Times)
        ;   start_hours(Days, From - Length + 1, To + Length - 1, Length, Times),
            Requirement = not_in(Start, Times)
        ),
        ( open_hours(Days, _, _) -> Listed = daily ; atomic_list_concat(Days, ' ', Listed) ),
        format(atom(Window), '~w ~d-~d (for ~w)', [Listed, From, To, Who])
    },
    [rule(Strength, Requirement, [Name, Rule, Window])].

% Two courses that are each on both sides make one pair, not two.
pair(Own, Others, Name-Other) :-
    member(course(Name, _, _, _, _), Own),
    member(course(Other, _, _, _, _), Others),
    Name \== Other,
    \+ ( Other @< Name, lecture_named(Own, Other, _), lecture_named(Others, Name, _) ).

pair_rule(Courses, Rule, Strength, Name-Other) -->
    { maplist(lecture_named(Courses), [Name, Other], [A, B]), relation(Rule, A, B, Requirement) },
    [rule(Strength, Requirement, [Name, Rule, Other])].

lecture_named(Courses, Name, Lecture) :- memberchk(course(Name, _, _, _, Lecture), Courses).

relation(no_clash, A, B, no_clash([A, B])).
relation(different_days, A, B, days_apart(A, B, 1)).
relation(day_between, A, B, days_apart(A, B, 2)).
relation(back_to_back, A, B, back_to_back(A, B)).

courses_of(Place, Who, Courses, Own) :-
    include(is_about(Who), Courses, Own),
    ( Own == [] -> row_error(Place, "\"~w\" is no course, teacher or group", [Who]) ; true ).

is_about(Who, Course) :- ( Who == all ; arg(1, Course, Who) ; attends(Who, Course) ), !.

% The data.

read_department(Directory, Rooms, Courses, Rows) :-
    maplist(directory_file_path(Directory), ['rooms.csv', 'courses.csv', 'rules.csv'],
            [RoomFile, CourseFile, RuleFile]),
    read_sheet(RoomFile, room(room:key, kind:name), Rooms),
    room_kinds(Rooms, Kinds),
    pairs_keys(Kinds, Names),
    read_sheet(CourseFile,
               course(course:key, teacher:name, groups:words(name), room:oneof(Names), hours:natural),
               Listed),
    maplist(unplaced, Listed, Courses),
    open_hours(Week, _, _),
    read_sheet_rows(RuleFile,
                    row(rule:oneof([within, avoid, no_clash, different_days, day_between, back_to_back]),
                        who:name, other:optional(name, ''), days:optional(words(oneof(Week)), Week),
                        from:optional(between(0, 24), 0), to:optional(between(0, 24), 24),
                        strength:oneof([hard, strong, medium, weak])),
                    Rows).

unplaced(course(Name, Teacher, Groups, Kind, Length), course(Name, Teacher, Groups, Kind, _-Length)).

room_kinds(Rooms, Kinds) :-
    findall(Kind-Own, bagof(Room, member(room(Room, Kind), Rooms), Own), Kinds).

% The result.

bookings(Courses, Kind-Rooms, Bookings) :-
    include(needs(Kind), Courses, Own),
    maplist(lecture, Own, Lectures),
    assign_rooms(Lectures, Rooms, Assigned),
    pairs_keys_values(Places, Lectures, Assigned),
    pairs_keys_values(Bookings, Places, Own).

print_timetable(Courses, Rooms) :-
    room_kinds(Rooms, Kinds),
    maplist(bookings(Courses), Kinds, Lists),
    append(Lists, Bookings),
    keysort(Bookings, InOrder),
    forall(member((Start-Length)-Room-course(Name, Teacher, Groups, _, _), InOrder),
           (   week_hour(Day, Hour, Start),
               End is Hour + Length,
               atomic_list_concat(Groups, ' ', Audience),
               format('~w ~t~d~6|-~d~t~9|  ~w~t~20|  ~w~t~52|  ~w~t~64|  ~w~n',
                      [Day, Hour, End, Room, Name, Teacher, Audience])
           )).

print_rule(Stream, Lead, Words) :-
    atomic_list_concat(Words, ' ', Text),
    format(Stream, '  ~w  ~w~n', [Lead, Text]).

main([Directory]) :-
    !,
    read_department(Directory, Rooms, Courses, Rows),
    standing_rules(Courses, Rooms, Standing),
    foldl(row_rules(Courses), Rows, Stated, []),
    append(Standing, Stated, Rules),
    (   timetable(Rules, [], Penalty)
    ->  print_timetable(Courses, Rooms),
        broken_wishes(Rules, Broken),
        format('~nPenalty ~d, for these broken wishes:~n', [Penalty]),
        forall(member(Weight-Label, Broken), print_rule(user_output, Weight, Label))
    ;   format(user_error, 'No timetable obeys the hard rules.~n', []),
        forall(( conflicting_rules(Rules, Core), member(rule(_, _, Label), Core) ),
               print_rule(user_error, 'in conflict:', Label)),
        halt(1)
    ).
main(_) :-
    format(user_error, 'usage: clp timetable.pl DIRECTORY~n', []),
    halt(2).
