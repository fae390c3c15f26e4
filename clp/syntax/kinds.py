# C constants
"""The kinds of characters, tokens and terms, and of what the parser and the writer hold open."""

# Characters. Those up to DIGIT can continue a name.
LOWER = 0
UPPER = 1
DIGIT = 2
SYMBOL = 3
SOLO = 4
PUNCTUATION = 5
QUOTE = 6
LAYOUT = 7
ILLEGAL = 8

# Tokens. Those up to OPEN_CURLY can start a term.
NAME = 10
QUOTED_NAME = 11
VARIABLE = 12
NUMBER = 13
DOUBLE_QUOTED = 14
BACK_QUOTED = 15
OPEN = 16
OPEN_LIST = 17
OPEN_CURLY = 18
COMMA = 19
BAR = 20
CLOSE = 21
CLOSE_LIST = 22
CLOSE_CURLY = 23
END = 24
END_OF_TEXT = 25

# Open constructs.
CLAUSE = 30
PREFIX = 31
INFIX = 32
PARENTHESES = 33
ARGUMENTS = 34
ELEMENTS = 35
TAIL = 36
BRACES = 37

# Parts of a term.
ATOM = 40
COMPOUND = 41
SMALL_INTEGER = 42
UNBOUND = 43
CONSTANT = 44

# What the writer has left to do with a part.
ARGUMENT = 50
OPERAND = 51
REST_OF_ARGUMENTS = 52
REST_OF_LIST = 53
REST_OF_OPERATION = 54
CLOSING_BRACKET = 55
