:- module(ctypes,
          [ is_alnum/1, is_alpha/1, is_ascii/1, is_cntrl/1, is_csym/1, is_csymf/1, is_digit/1,
            is_endfile/1, is_endline/1, is_graph/1, is_lower/1, is_newline/1, is_period/1, is_print/1,
            is_punct/1, is_quote/1, is_space/1, is_upper/1, is_white/1, is_digit/3, is_paren/2,
            to_lower/2, to_upper/2, upper_lower/2
          ]).

/** <module> The classes of code_type/2 as predicates */

%!  is_alnum(?Code) is nondet.
%   The character is a letter or a digit.
is_alnum(Code) :- code_type(Code, alnum).

%!  is_alpha(?Code) is nondet.
%   The character is a letter.
is_alpha(Code) :- code_type(Code, alpha).

%!  is_ascii(?Code) is nondet.
%   The character is in ASCII.
is_ascii(Code) :- code_type(Code, ascii).

%!  is_cntrl(?Code) is nondet.
%   The character is a control character.
is_cntrl(Code) :- code_type(Code, cntrl).

%!  is_csym(?Code) is nondet.
%   The character is a letter, a digit or an underscore.
is_csym(Code) :- code_type(Code, csym).

%!  is_csymf(?Code) is nondet.
%   The character is a letter or an underscore.
is_csymf(Code) :- code_type(Code, csymf).

%!  is_digit(?Code) is nondet.
%   The character is a decimal digit.
is_digit(Code) :- code_type(Code, digit).

%!  is_endfile(?Code) is nondet.
%   The character is -1, the end of a file.
is_endfile(Code) :- code_type(Code, end_of_file).

%!  is_endline(?Code) is nondet.
%   The character is one that ends a line.
is_endline(Code) :- code_type(Code, end_of_line).

%!  is_graph(?Code) is nondet.
%   The character is visible.
is_graph(Code) :- code_type(Code, graph).

%!  is_lower(?Code) is nondet.
%   The character is a small letter.
is_lower(Code) :- code_type(Code, lower).

%!  is_newline(?Code) is nondet.
%   The character is a newline.
is_newline(Code) :- code_type(Code, newline).

%!  is_period(?Code) is nondet.
%   The character is one that ends a sentence.
is_period(Code) :- code_type(Code, period).

%!  is_print(?Code) is nondet.
%   The character is visible or a blank.
is_print(Code) :- code_type(Code, print).

%!  is_punct(?Code) is nondet.
%   The character is visible, but no letter or digit.
is_punct(Code) :- code_type(Code, punct).

%!  is_quote(?Code) is nondet.
%   The character is a quotation mark.
is_quote(Code) :- code_type(Code, quote).

%!  is_space(?Code) is nondet.
%   The character is white space.
is_space(Code) :- code_type(Code, space).

%!  is_upper(?Code) is nondet.
%   The character is a capital.
is_upper(Code) :- code_type(Code, upper).

%!  is_white(?Code) is nondet.
%   The character is a space or a tab.
is_white(Code) :- code_type(Code, white).

%!  is_digit(?Code, +Base, ?Weight) is nondet.
%   The character is a digit of this value in a base of up to 36.
is_digit(Code, Base, Weight) :-
    (   nonvar(Code)
    ->  to_lower(Code, Small),
        once(string_code(Index, "0123456789abcdefghijklmnopqrstuvwxyz", Small)),
        Weight is Index-1,
        Weight < Base
    ;   Greatest is min(Base, 36)-1,
        between(0, Greatest, Weight),
        ( Weight < 10 -> Code is 0'0+Weight ; Code is 0'a+Weight-10 )
    ).

%!  is_paren(?Open, ?Close) is nondet.
%   The characters are a pair of brackets.
is_paren(Open, Close) :- code_type(Open, paren(Close)).

%!  to_lower(+Code, -Lower) is det.
%   Lower is the character's small form, or the character itself.
to_lower(Code, Lower) :- character(Code), ( upper_lower(Code, Small) -> Lower = Small ; Lower = Code ).

%!  to_upper(+Code, -Upper) is det.
%   Upper is the character's capital, or the character itself.
to_upper(Code, Upper) :- character(Code), ( upper_lower(Capital, Code) -> Upper = Capital ; Upper = Code ).

character(Code) :- ( var(Code) -> between(0, 0x10FFFF, Code) ; atom(Code) -> must_be(char, Code) ; char_code(_, Code) ).

%!  upper_lower(?Upper, ?Lower) is nondet.
%   The characters are the capital and the small form of one letter.
upper_lower(Upper, Lower) :- code_type(Upper, upper(Lower)).
