:- module(prolog_debug,
          [ debug/1, nodebug/1, debug/3, debugging/1, debugging/2, list_debug_topics/0, assertion/1 ]).

/** <module> Messages that can be switched on by topic, and assertions */

:- meta_predicate assertion(0), debug(+, +, :).

% topic(Topic, Outputs): the topic is on if it has any output.
:- dynamic topic/2.

%!  debug(+Topic) is det.
%   Switches on the messages whose topics unify with Topic. With Topic > Output they go to that
%   stream, or are appended to that file.
debug(Request) :-
    topic_output(Request, Topic, Output),
    ( \+ \+ topic(Topic, _) -> true ; assertz(topic(Topic, [])) ),
    forall(retract(topic(Topic, Outputs)),
           ( union(Outputs, [Output], More), assertz(topic(Topic, More)) )).

%!  nodebug(+Topic) is det.
%   Switches off the messages whose topics unify with Topic; with Topic > Output, for that output only.
nodebug(Request) :-
    ( nonvar(Request), Request = (Topic > Output) -> true ; Topic = Request ),
    forall(retract(topic(Topic, Outputs)),
           ( delete(Outputs, Output, Fewer), assertz(topic(Topic, Fewer)) )).

topic_output(Request, Topic, Output) :-
    ( nonvar(Request), Request = (Topic > Output) -> true ; Topic = Request, Output = user_error ).

%!  debugging(?Topic) is nondet.
%   Topic is switched on.
debugging(Topic) :- topic(Topic, [_|_]).

%!  debugging(?Topic, ?On) is nondet.
%   Topic has been switched, and On is true or false.
debugging(Topic, On) :-
    topic(Topic, Outputs),
    ( Outputs == [] -> On = false ; On = true ).

%!  debug(+Topic, +Format, :Arguments) is det.
%   Prints a line as format/2 does, if Topic is switched on.
debug(Topic, Format, Arguments) :-
    (   \+ \+ debugging(Topic)
    ->  findall(Output, ( topic(Topic, Outputs), member(Output, Outputs) ), Found),
        sort(Found, Distinct),
        forall(member(Output, Distinct), print_to(Output, Format, Arguments))
    ;   true
    ).

print_to(Output, Format, Module:Arguments) :-
    Module:format(string(Text), Format, Arguments),
    (   is_stream(Output)
    ->  format(Output, "~N% ~w~n", [Text])
    ;   setup_call_cleanup(open(Output, append, Stream), format(Stream, "% ~w~n", [Text]), close(Stream))
    ).

%!  list_debug_topics is det.
%   Prints the topics that have been switched, each with its state.
list_debug_topics :-
    forall(debugging(Topic, On), format("~p~t~40| ~w~n", [Topic, On])).

:- multifile prolog:error_message//1.

prolog:error_message(assertion_failed(Goal)) --> ['Assertion failed: ~p'-[Goal]].
prolog:error_message(assertion_error(Ball, Goal)) --> ['Assertion ~p raised ~p'-[Goal, Ball]].

%!  assertion(:Goal) is det.
%   Raises assertion_failed(Goal) if Goal fails, and assertion_error(Ball, Goal) if it raises Ball.
%   Keeps no bindings.
assertion(Goal) :-
    (   \+ \+ catch(Goal, Ball, raised(Ball, Goal))
    ->  true
    ;   throw(error(assertion_failed(Goal), _))
    ).

raised(Ball, Goal) :-
    (   interruption(Ball)
    ->  throw(Ball)
    ;   throw(error(assertion_error(Ball, Goal), _))
    ).

interruption('$aborted').
interruption(unwind(_)).
interruption(time_limit_exceeded).
interruption(inference_limit_exceeded).
