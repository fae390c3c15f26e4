vary(atom_codes(abc, X)). vary(atom_codes(X, `abc`)). vary(atom_chars(abc, X)). vary(atom_chars(X, [a, b])).
vary(char_code(a, X)). vary(char_code(X, 97)). vary(atom_length(abc, X)).
vary(atom_number('12', X)). vary(atom_number(X, 12)).
vary(number_codes(X, `12`)). vary(number_codes(12, X)). vary(number_chars(X, ['1'])). vary(number_chars(1, X)).
vary(name(X, `12`)). vary(name(abc, X)).
vary(atom_concat(a, b, X)). vary(atom_concat(X, Y, ab)). vary(atom_concat(a, X, ab)). vary(atom_concat(X, b, ab)).
vary(atomic_list_concat([a, "b", 1, 2.5], X)). vary(atomic_list_concat([a, b], -, X)).
vary(atomic_list_concat(X, -, 'a-b')).
vary(sub_atom(abc, B, L, A, S)). vary(sub_atom(abab, B, L, A, ab)). vary(sub_atom(abc, 1, 1, A, S)).
vary(sub_atom(abc, B, 1, 1, S)). vary(sub_atom(abc, 1, L, 1, S)).
vary(sub_string("abc", B, L, A, S)). vary(sub_string("abab", B, L, A, "ab")).
vary(sub_atom_icasechk('aBc', X, b)). vary(atom_prefix(abc, ab)).
vary(upcase_atom('aé', X)). vary(downcase_atom('AÉ', X)). vary(string_upper("a", X)). vary(string_lower("A", X)).
vary(atom_string(a, X)). vary(atom_string(X, "a")). vary(string_to_atom("a", X)). vary(string_to_atom(X, a)).
vary(string_chars("ab", X)). vary(string_chars(X, [a])). vary(string_codes("ab", X)). vary(string_codes(X, `a`)).
vary(string_length("abc", X)). vary(number_string(X, "12")). vary(number_string(12, X)).
vary(text_to_string(a, X)). vary(string_concat("a", "b", X)). vary(string_concat(X, Y, "ab")).
vary(string_code(1, "abc", X)). vary(get_string_code(1, "abc", X)). vary(split_string("a, b", ",", " ", X)).
vary(atomics_to_string([a, 1], X)). vary(atomics_to_string([a, 1], ",", X)).
vary(normalize_space(atom(X), " a \n b ")).
normalize_space(codes(X, T), " a "). normalize_space(chars(X), ""). normalize_space(string(X), a).
normalize_space(current_output, " a  b").
atom_concat(X, X, abab). sub_atom(aaa, X, X, A, S). sub_atom(abc, B, L, A, ''). sub_atom('', B, L, A, S).
sub_atom('żółć😀', 3, 2, A, S). atom_length('żółć😀', N). atom_codes(X, [0]). upcase_atom('straße', X).
member(_T, ['0x1A', '0b11', '0o7', '0''a', '1e3', '1.0e3', '1.e3', '1.', '.5', '-1', '- 1']), atom_number(_T, X).
member(_T, ['+1', '--1', '1_000', '1 000', '1r3', '2r4', '1r0', '1.0Inf', inf, '16''ff', '']), atom_number(_T, X).
member(_T, ['00012', '123456789012345678901234567890', '1.5NaN', '1e400', '١٢', '²', '1 ']), atom_number(_T, X).
number_codes(X, " \n12"). number_codes(X, "/**/1"). number_codes(X, "1 "). number_codes(X, "- 1").
number_codes(X, "1e400"). atom_length(1.0e22, X). atom_chars(1r3, X). atom_codes(-0.0, X).
atomic_list_concat([a, X], -, 'a-b'). atomic_list_concat(X, ab, aabbab). atomic_list_concat(X, ',', '').
split_string("/a//b/", "/", "", X). split_string("/a//b/", "/", "/", X). split_string("", ",", "", X).
split_string(" a b ", "", " ", X). split_string("a.b;c", ".;", "", X). split_string("   ", " ", " ", X).
split_string("a, ,b,", ",", " ", X). split_string("a , ,b,;c", ",;", ", ", X).
vary(string_lines("a\nb\n", X)). string_lines(X, [a, "b"]). string_lines(X, []). string_lines("a\n\nb", X).
indent_lines("> ", "a\n\n b\n", X). dedent_lines("  a\n\n   b\n", X, []).
