:- assertz((members(Type, Codes) :- findall(C, (between(0, 255, C), code_type(C, Type)), Codes))).
:- assertz((pairs(Name, Pairs) :- T =.. [Name, A], findall(C-A, (between(0, 127, C), code_type(C, T)), Pairs))).
:- assertz((classes(Char, Sorted) :- setof(T, char_type(Char, T), Sorted))).
members(alnum, X). members(alpha, X). members(csym, X). members(csymf, X). members(ascii, X). members(white, X).
members(cntrl, X). members(digit, X). members(space, X). members(print, X). members(graph, X). members(lower, X).
members(upper, X). members(punct, X). members(end_of_line, X). members(newline, X). members(period, X).
members(quote, X). members(decimal, X). members(prolog_var_start, X). members(prolog_atom_start, X).
members(prolog_identifier_continue, X). members(prolog_symbol, X).
pairs(digit, X). pairs(xdigit, X). pairs(upper, X). pairs(lower, X). pairs(to_upper, X). pairs(to_lower, X).
pairs(paren, X).
classes(é, X). classes('Ж', X). classes('中', X). classes('€', X). classes('😀', X). classes('\x2003\', X).
vary(char_type(a, alpha)). vary(char_type(X, digit(3))). vary(code_type(0'a, lower(X))).
char_type(X, digit). char_type(X, digit(W)). code_type(X, white). char_type(X, xdigit(11)). char_type(X, paren(Y)).
char_type(X, upper(a)). char_type(X, upper('A')). char_type(X, lower(a)). char_type(X, lower('A')).
char_type(X, to_upper(a)). char_type(X, to_upper('A')). char_type(X, to_lower(a)). char_type(X, to_lower('A')).
member(X, [a, 'A']), member(Y, [a, 'A']), char_type(X, to_lower(Y)).
member(X, [a, 'A']), member(Y, [a, 'A']), char_type(X, to_upper(Y)).
member(X, [a, 'A']), member(Y, [a, 'A']), char_type(X, upper(Y)).
code_type(X, end_of_file). char_type(end_of_file, X). char_type(X, paren(')')). code_type(0'a, lower('A')).
is_alpha(0'a). is_alpha(0'1). is_digit(X). is_digit(0'f, 16, W). is_digit(X, 16, 11). is_space(32). is_paren(X, Y).
to_lower(0'A, X). to_lower(0'a, X). to_upper(0'a, X). to_upper(0'1, X). upper_lower(X, 0'a). upper_lower(0'A, X).
