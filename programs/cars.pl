% Car sequencing: an order for the cars on an assembly line, where the station that fits an option can
% handle at most so many out of any so many cars in a row. The ten cars and the capacities are from
% Van Hentenryck, "Constraint logic programming"; the 200 cars and the names of the options are invented.
%
%     clp programs/cars.pl programs/data/car_options.csv programs/data/cars_10.csv all
%     clp programs/cars.pl programs/data/car_options.csv programs/data/cars_200.csv

:- use_module(library(clpfd)).
:- use_module(library(spreadsheet)).
:- initialization(main, main).

% The model. Each car of Line is the number of its class.

line(Options, Classes, Line) :-
    aggregate_all(sum(Cars), member(class(_, Cars, _), Classes), Length),
    length(Line, Length),
    findall(Number-Cars, nth1(Number, Classes, class(_, Cars, _)), Demand),
    global_cardinality(Line, Demand, [consistency(value)]),
    maplist(station(Classes, Line), Options).

% Totals counts the cars with the option up to each place. Capacity stated on these, with the last one
% known, also says how many must have been built by each place for the rest to fit.
station(Classes, Line, option(Option, AtMost, OutOf)) :-
    findall(Number, ( nth1(Number, Classes, class(_, _, Wanted)), memberchk(Option, Wanted) ), Numbers),
    scanl(counted(Numbers), Line, 0, Totals),
    demand(Classes, Option, Demand),
    last(Totals, Demand),
    length(Window, OutOf),
    ( append(Window, Later, Totals) -> within_capacity(Later, Totals, AtMost) ; Demand =< AtMost ).

counted(Numbers, Car, Before, After) :- Fitted #<==> Car in Numbers, After #= Before + Fitted.

within_capacity([], _, _).
within_capacity([After|Later], [Before|Earlier], AtMost) :-
    After #=< Before + AtMost,
    within_capacity(Later, Earlier, AtMost).

demand(Classes, Option, Demand) :-
    aggregate_all(sum(Cars), ( member(class(_, Cars, Wanted), Classes), memberchk(Option, Wanted) ), Demand).

% The search goes down the line, and first tries the class that relieves the busiest stations.
sequence([], _, _).
sequence([Car|Line], Options, Left) :-
    maplist(load(Left), Options, Loads),
    sort(0, @>=, Loads, Busiest),
    findall(Relief-Number,
            (   nth1(Number, Left, class(_, Cars, Wanted)),
                Cars > 0,
                findall(Load, ( member(Load-Option, Busiest), memberchk(Option, Wanted) ), Relief)
            ),
            Candidates),
    sort(1, @>=, Candidates, Ranked),
    member(_-Car, Ranked),
    nth1(Car, Left, class(Name, Before, Own), Others),
    After is Before - 1,
    nth1(Car, Later, class(Name, After, Own), Others),
    sequence(Line, Options, Later).

% The length of line that the cars still to be built need for this option.
load(Left, option(Option, AtMost, OutOf), Load-Option) :-
    demand(Left, Option, Demand),
    Load is Demand * OutOf / float(AtMost).

% The result.

class_of(Classes, Number, Class) :- nth1(Number, Classes, Class).

print_line(Classes, Line) :-
    maplist(class_of(Classes), Line, Cars),
    maplist(arg(1), Cars, Names),
    atomic_list_concat(Names, ' ', Text),
    format('Line: ~w~n', [Text]).

print_station(Classes, Line, option(Option, AtMost, OutOf)) :-
    format('~w ~d/~d ~t~22|', [Option, AtMost, OutOf]),
    forall(( member(Car, Line), nth1(Car, Classes, class(_, _, Wanted)) ),
           ( memberchk(Option, Wanted) -> write(x) ; write('.') )),
    nl.

main([OptionFile, CarFile|Mode]) :-
    memberchk(Mode, [[], [all]]),
    !,
    read_sheet(OptionFile, option(option:key, at_most:natural, out_of:natural), Options),
    maplist(arg(1), Options, Names),
    read_sheet(CarFile, class(class:key, cars:nonneg, options:words(oneof(Names))), Classes),
    (   Mode == [all]
    ->  aggregate_all(count, ( line(Options, Classes, Line), label(Line), print_line(Classes, Line) ), Count),
        format('Sequences: ~d~n', [Count])
    ;   line(Options, Classes, Line),
        sequence(Line, Options, Classes)
    ->  print_line(Classes, Line),
        maplist(print_station(Classes, Line), Options)
    ;   writeln('No sequence keeps within the capacities.')
    ).
main(_) :-
    format(user_error, 'usage: clp cars.pl OPTIONS.csv CARS.csv [all]~n', []),
    halt(2).
