:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

/** <module> Formatted output in the manner of Edinburgh Prolog */

%!  writef(+Template) is det.
%!  writef(+Template, +Arguments) is det.
%   Writes Template, in which %w writes the next argument, %d quotes it, %p prints it, %s writes it as
%   text, %n as a code, %r repeats one argument as often as the next says, %f flushes, and %Nl, %Nr and
%   %Nc set it left, right or centred in N columns. \n, \l, \r, \t, \\, \% and \NNN are escapes.
writef(Template) :-
    writef(Template, []).

writef(Template, Arguments) :-
    text_to_string(Template, Text),
    string_codes(Text, Codes),
    emit(Codes, Arguments).

%!  swritef(-String, +Template) is det.
%!  swritef(-String, +Template, +Arguments) is det.
%   String is what writef/2 would write.
swritef(String, Template) :-
    swritef(String, Template, []).

swritef(String, Template, Arguments) :-
    with_output_to(string(String), writef(Template, Arguments)).

emit([], _).
emit([Code|Codes], Arguments0) :-
    (   Code == 0'%,
        directive(Action, Arguments0, Arguments, Codes, Rest)
    ->  call(Action)
    ;   Code == 0'\\,
        escape(Escaped, Codes, Rest)
    ->  put_code(Escaped),
        Arguments = Arguments0
    ;   put_code(Code),
        Rest = Codes,
        Arguments = Arguments0
    ),
    emit(Rest, Arguments).

directive(write(Term), [Term|Rest], Rest) --> "w".
directive(writeq(Term), [Term|Rest], Rest) --> "d".
directive(print(Term), [Term|Rest], Rest) --> "p".
directive(format("~s", [Text]), [Text|Rest], Rest) --> "s".
directive(put_code(Code), [Code|Rest], Rest) --> "n".
directive(forall(between(1, Times, _), write(Term)), [Term, Times|Rest], Rest) --> "r".
directive(flush_output, Rest, Rest) --> "f".
directive(justify(Template, Width, Term), [Term|Rest], Rest) -->
    natural(Width),
    [Letter],
    { alignment(Letter, Template) }.

alignment(0'l, "~w~t~*|").
alignment(0'r, "~t~w~*|").
alignment(0'c, "~t~w~t~*|").

justify(Template, Width, Term) :-
    format(string(Text), Template, [Term, Width]),
    write(Text).

escape(0'\n) --> "n".
escape(0'\n) --> "l".
escape(0'\r) --> "r".
escape(0'\t) --> "t".
escape(0'\\) --> "\\".
escape(0'%) --> "%".
escape(Code) --> natural(Code).

natural(Number) -->
    digit(First),
    digits(First, Number).

digits(Sofar, Number) -->
    digit(Digit),
    !,
    { Next is Sofar * 10 + Digit },
    digits(Next, Number).
digits(Number, Number) --> [].

digit(Weight) -->
    [Code],
    { between(0'0, 0'9, Code),
      Weight is Code - 0'0
    }.
