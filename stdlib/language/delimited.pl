:- module('$delimited', [reset/3, shift/1, shift_for_copy/1, call_continuation/1]).

/** <module> Delimited continuations */

:- use_builtins('clp.builtins.control.delimited').
:- meta_predicate reset(0, ?, -).

%!  reset(:Goal, ?Ball, -Continuation) is nondet.
%   Calls Goal. If it calls shift(Ball), Continuation is a goal for the rest of it; otherwise it is 0.
reset(Goal, Ball, Continuation) :-
    Marker = '$reset'(Ball, Continuation),
    call(Goal),
    Marker = '$reset'(_, 0).

%!  call_continuation(+Frames) is nondet.
%   Runs what shift/1 captured.
call_continuation([]).
call_continuation([Frame|Frames]) :-
    (   Frames == [] -> '$resume_frame'(Frame) ; '$resume_frame'(Frame), call_continuation(Frames) ).
call_continuation(caught(Inner, Frames, Catcher, Recovery)) :-
    catch(call_continuation(Inner), Catcher, Recovery),
    call_continuation(Frames).
call_continuation(delimited(Inner, Frames, Ball, Continuation)) :-
    reset(call_continuation(Inner), Ball, Continuation),
    call_continuation(Frames).
