:- module(time, [call_with_time_limit/2]).

/** <module> Time limits */

:- meta_predicate call_with_time_limit(+, 0).

%!  call_with_time_limit(+Seconds, :Goal) is semidet.
%   Like once(Goal), but throws time_limit_exceeded after so many seconds on the clock.
call_with_time_limit(Seconds, _) :- Seconds =< 0, !, throw(time_limit_exceeded).
call_with_time_limit(Seconds, Goal) :-
    Limit is float(Seconds),
    '$owned'('call_with_time_limit/2', Scope),
    '$start_alarm'(Limit, Alarm),
    % Backtracking stops the alarm by itself. The handler is for a goal that shift/1 has left, and that is cut.
    call_cleanup(once(Goal), '$stop_alarm'(Alarm)),
    nonvar(Scope).
