% A rent advisor: the narrowest range that holds the fair rent of a flat, from answers that may be ranges,
% "don't know" or missing. The formula follows Munich's rent survey; every rate and percentage is invented.
%
%     clp programs/rent.pl programs/data/rent programs/data/rent/answers.csv
%
% The directory holds the survey. rates.csv has the rent of a square metre by size and year of building.
% deviations.csv has the percentage that each answer to a question adds, in an old house and in a newer one.
% The answers name a question, or size or built, and give a range by "answer" and "up to".

:- use_module(library(interval)).
:- use_module(library(spreadsheet)).
:- initialization(main, main).

newer_from(1966).
greatest_deviation(60).     % per cent, either way
imprecision(-8, 9).         % per cent: how far the survey's statistics may be off
fixed_costs(35, 48).        % a month

% The model. It is written as if everything were known, and the intervals carry what is not. There is a
% solution for each entry of the table that the flat may fall under. Within one, each unknown occurs once
% in the formula, so propagation finds the exact bounds with no search.

rent(Rates, flat(Smallest-Largest, Earliest-Latest, Questions), Rate, Deviation, Rent) :-
    Size::real(Smallest, Largest),
    Year::integer(Earliest, Latest),
    member(rate(SizeFrom, SizeBelow, YearFrom, YearTo, Rate), Rates),
    { SizeFrom =< Size, Size < SizeBelow, YearFrom =< Year, Year =< YearTo },
    age(Year, Age),
    foldl(add_deviation(Age), Questions, 0, Sum),
    greatest_deviation(Limit),
    imprecision(Under, Over),
    Imprecision::real(Under, Over),
    fixed_costs(Least, Most),
    Fixed::real(Least, Most),
    { Deviation == max(-Limit, min(Limit, Sum)),
      Rent == Size * Rate * (100 + Deviation)/100 * (100 + Imprecision)/100 + Fixed }.

age(Year, old) :- newer_from(First), { Year =< First - 1 }.
age(Year, newer) :- newer_from(First), { Year >= First }.

add_deviation(Age, _-Possible, Sum, Sum + Percent) :-
    aggregate_all(min(P)-max(P), ( member(Answer, Possible), percent(Age, Answer, P) ), Low-High),
    Percent::real(Low, High).

percent(old, deviation(_, _, Percent, _), Percent).
percent(newer, deviation(_, _, _, Percent), Percent).

% The least range that holds Quantity in every solution of Goal.
hull(Quantity, Goal, Low-High) :-
    aggregate_all(min(L)-max(H), ( Goal, range(Quantity, [L, H]) ), Low-High).

% The data.

read_survey(Directory, Rates, Deviations) :-
    directory_file_path(Directory, 'rates.csv', RateFile),
    directory_file_path(Directory, 'deviations.csv', DeviationFile),
    read_sheet(RateFile,
               rate(size_from:positive, size_below:positive, built_from:integer, built_to:integer,
                    rate:positive),
               Rates),
    read_sheet(DeviationFile,
               deviation(question:name, answer:either(number, text), old:number, newer:number),
               Deviations).

read_flat(File, Rates, Deviations, flat(Sizes, Years, Questions)) :-
    read_sheet_rows(File,
                    answer(question:key, answer:optional(either(number, text), 'don''t know'),
                           up_to:optional(number, none)),
                    Rows),
    findall(Question, member(deviation(Question, _, _, _), Deviations), Listed),
    list_to_set(Listed, Asked),
    forall(( member(Place-answer(Question, _, _), Rows), \+ memberchk(Question, [size, built|Asked]) ),
           row_error(Place, "the survey does not ask about \"~w\"", [Question])),
    aggregate_all(r(min(A), max(B), min(C), max(D)), member(rate(A, B, C, D, _), Rates),
                  r(Small, Large, Old, New)),
    answered_range(Rows, size, Small-Large, Sizes),
    answered_range(Rows, built, Old-New, Years),
    maplist(possible_answers(Rows, Deviations), Asked, Questions).

answered(Rows, Question, Place, Answer) :-
    memberchk(Place-answer(Question, First, Last), Rows),
    (   Last == none
    ->  \+ same_word(First, 'don''t know'),
        ( number(First) -> Answer = First-First ; Answer = First )
    ;   number(First), First =< Last
    ->  Answer = First-Last
    ;   row_error(Place, "a range needs two numbers, the lesser first", [])
    ).

answered_range(Rows, Question, Least-Most, Range) :-
    (   answered(Rows, Question, Place, Range)
    ->  (   Range = Low-High, Low >= Least, High =< Most
        ->  true
        ;   row_error(Place, "~w must be a number from ~w to ~w", [Question, Least, Most])
        )
    ;   Range = Least-Most
    ).

possible_answers(Rows, Deviations, Question, Question-Possible) :-
    findall(Entry, ( member(Entry, Deviations), arg(1, Entry, Question) ), All),
    (   answered(Rows, Question, Place, Answer)
    ->  include(agrees(Answer), All, Possible),
        maplist(arg(2), All, Choices),
        atomic_list_concat(Choices, ', ', Listed),
        ( Possible == [] -> row_error(Place, "~w must be one of ~w", [Question, Listed]) ; true )
    ;   Possible = All
    ).

agrees(Answer, deviation(_, Choice, _, _)) :-
    ( Answer = Low-High -> number(Choice), Low =< Choice, Choice =< High ; same_word(Answer, Choice) ).

same_word(A, B) :- downcase_atom(A, Word), downcase_atom(B, Word).

main([Directory, File]) :-
    !,
    read_survey(Directory, Rates, Deviations),
    read_flat(File, Rates, Deviations, Flat),
    Goal = rent(Rates, Flat, Rate, Deviation, Rent),
    (   hull(Rent, Goal, Least-Most)
    ->  hull(Rate, Goal, LowRate-HighRate),
        hull(Deviation, Goal, Down-Up),
        Flat = flat(Smallest-Largest, Earliest-Latest, Questions),
        findall(Question, member(Question-[_, _|_], Questions), Open),
        ( Open == [] -> Listed = nothing ; atomic_list_concat(Open, ', ', Listed) ),
        format('Size        ~w to ~w square metres~n', [Smallest, Largest]),
        format('Built       ~w to ~w~n', [Earliest, Latest]),
        format('Left open   ~w~n', [Listed]),
        format('Base rate   ~2f to ~2f a square metre~n', [LowRate, HighRate]),
        format('Deviation   ~1f% to ~1f%~n', [Down, Up]),
        format('Fair rent   ~2f to ~2f a month~n', [Least, Most])
    ;   format(user_error, 'The survey has no rate for a flat of this size and age.~n', []),
        halt(1)
    ).
main(_) :-
    format(user_error, 'usage: clp rent.pl SURVEY_DIRECTORY ANSWERS.csv~n', []),
    halt(2).
