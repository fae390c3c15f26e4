% The shortest schedule of a job shop, with a Gantt chart. Each job goes through its operations in the order
% of the file, and a machine does one operation at a time. The times are Fisher and Thompson's 6 by 6
% instance; the names are invented.
%
%     clp programs/job_shop.pl programs/data/job_shop.csv gantt.svg

:- use_module(library(clpfd)).
:- use_module(library(spreadsheet)).
:- use_module(library(svg)).
:- initialization(main, main).

% The model. An operation is operation(Job, Machine, Duration, Start).

schedule(Operations, End) :-
    maplist(timing, Operations, Starts, Durations),
    sum_list(Durations, Horizon),
    [End|Starts] ins 0..Horizon,
    grouped_by(1, Operations, Jobs),
    maplist(in_sequence(End), Jobs),
    grouped_by(2, Operations, Machines),
    foldl(one_at_a_time, Machines, Orders, []),
    % Once every pair on a machine has its order, the earliest starts are a schedule.
    minimize(( labeling([dom_wdeg], Orders), maplist(earliest, [End|Starts]) ), End).

timing(operation(_, _, Duration, Start), Start, Duration).

in_sequence(End, _-Operations) :- foldl(follows, Operations, 0, Finish), Finish #=< End.

follows(operation(_, _, Duration, Start), Ready, Start + Duration) :- Start #>= Ready.

one_at_a_time(_-Operations) -->
    { maplist(timing, Operations, Starts, Durations), serialized(Starts, Durations) },
    orders(Operations).

orders([]) --> [].
orders([Operation|Others]) --> foldl(order(Operation), Others), orders(Others).

order(operation(_, _, DurationA, A), operation(_, _, DurationB, B)) -->
    { First #<==> A + DurationA #=< B, #\ First #<==> B + DurationB #=< A },
    [First].

earliest(Start) :- fd_inf(Start, Start).

grouped_by(Argument, Operations, Groups) :-
    map_list_to_pairs(arg(Argument), Operations, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups).

% The result.

print_machine(Machine-Operations) :-
    format('~w~n', [Machine]),
    sort(4, @=<, Operations, InOrder),
    forall(member(operation(Job, _, Duration, Start), InOrder),
           ( Finish is Start + Duration, format('~t~d~6| to ~t~d~14|  ~w~n', [Start, Finish, Job]) )).

draw(File, Operations, End) :-
    grouped_by(1, Operations, Jobs),
    grouped_by(2, Operations, Machines),
    length(Machines, Rows),
    length(Jobs, Colours),
    Scale is 800 / max(End, 1),
    findall(Shape, shape(chart(Scale, End, 20 + 34*Rows), Jobs, Machines, Shape), Shapes),
    write_svg(File, 940, 70 + 34*Rows + 20*((Colours + 5) // 6), Shapes).

shape(chart(Scale, End, Bottom), _, _,
      [line(X, 15, X, Bottom, [stroke='#ddd']), text(X, Bottom + 15, Time, [text_anchor=middle])]) :-
    once(( between(0, inf, Power), member(Lead, [1, 2, 5]), Step is Lead * 10^Power, End =< 12*Step )),
    Ticks is End // Step,
    between(0, Ticks, Tick),
    Time is Tick*Step,
    X = 120 + Scale*Time.
shape(_, _, Machines, text(112, 34*Row + 4, Machine, [text_anchor=end])) :-
    nth1(Row, Machines, Machine-_).
shape(chart(Scale, _, _), Jobs, Machines, [Bar|Label]) :-
    nth1(Row, Machines, _-Operations),
    member(operation(Job, _, Duration, Start), Operations),
    nth1(Number, Jobs, Job-_),
    series_colour(Number, Colour),
    Bar = rect(120 + Scale*Start, 34*Row - 13, Scale*Duration, 26, [fill=Colour, stroke='#444', title=Job]),
    atom_length(Job, Length),
    (   7*Length < Scale*Duration
    ->  Label = [text(120 + Scale*(Start + Duration/2), 34*Row + 4, Job, [text_anchor=middle])]
    ;   Label = []
    ).
shape(chart(_, _, Bottom), Jobs, _,
      [rect(X, Y, 12, 12, [fill=Colour, stroke='#444']), text(X + 18, Y + 10, Job, [])]) :-
    nth1(Number, Jobs, Job-_),
    series_colour(Number, Colour),
    X = 120 + 133*((Number - 1) mod 6),
    Y = Bottom + 35 + 20*((Number - 1) // 6).

main([File|Pictures]) :-
    forall(member(Picture, Pictures), file_name_extension(_, svg, Picture)),
    !,
    read_sheet(File, row(job:name, machine:name, duration:natural), Rows),
    findall(operation(Job, Machine, Duration, _), member(row(Job, Machine, Duration), Rows), Operations),
    schedule(Operations, End),
    format('The shortest schedule takes ~d.~n', [End]),
    grouped_by(2, Operations, Machines),
    maplist(print_machine, Machines),
    forall(member(Picture, Pictures), draw(Picture, Operations, End)).
main(_) :-
    format(user_error, 'usage: clp job_shop.pl OPERATIONS.csv [PICTURE.svg]~n', []),
    halt(2).
