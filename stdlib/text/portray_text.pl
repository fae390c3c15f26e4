:- module(portray_text, [portray_text/1]).

/** <module> Showing lists of codes as text */

:- dynamic enabled/0.

%!  portray_text(+Boolean) is det.
%   Whether print/1 shows a list of three or more printable codes between back quotes.
portray_text(Switch) :- must_be(boolean, Switch), retractall(enabled), ( Switch == true -> assertz(enabled) ; true ).

user:portray(Codes) :-
    enabled,
    is_list(Codes), Codes = [_, _, _|_],
    forall(member(Code, Codes), ( integer(Code), ( between(32, 126, Code) ; memberchk(Code, `\t\n\r`) ) )),
    format("`~s`", [Codes]).
