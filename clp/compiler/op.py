# C constants
"""The instruction set. Operands follow each opcode in the order given; x is a register, y a frame slot.

A label is a distance from the start of its instruction, and the label 0 means failure.
"""

MAX_ARITY = 1024  # of a predicate

# Control
ALLOCATE = 1  # frame size
CALL = 2  # procedure, live slots
EXECUTE = 3  # procedure
LAST_CALL = 4  # procedure: leaves the frame first
PROCEED = 5
RETURN = 6  # leaves the frame, then proceeds
JUMP = 7  # label
FAIL = 8
WAKE = 9  # whether there is a frame, live registers, live slots: runs pending work

# Copying. The opcodes after each of these repeat it, with the operands one pair after another.
MOVE = 10  # x, from x
MOVE_TWO = 11
MOVE_THREE = 12
MOVE_FOUR = 13
LOAD = 14  # x, from y
LOAD_TWO = 15
LOAD_THREE = 16
LOAD_FOUR = 17
STORE = 18  # y, from x
STORE_TWO = 19
STORE_THREE = 20
STORE_FOUR = 21

# Building
PUT_CONSTANT = 22  # x, atom, small integer or lasting box
PUT_VARIABLE = 23  # x
PUT_VARIABLE_SLOT = 24  # x, y: into both
PUT_FLOAT = 25  # x, float
PUT_RECORD = 26  # x, stored term
PUT_STRUCT = 27  # x, functor, an argument descriptor for each argument
PUT_PAIR = 28  # x, functor, x, x: PUT_STRUCT with two OLD_REGISTER arguments

# Unifying
GET_CONSTANT = 29  # x, atom or small integer
GET_VALUE = 30  # x, x
GET_SLOT = 31  # x, y
GET_STRUCT = 32  # x, functor, an argument descriptor for each argument
GET_NEW_NEW = 33  # x, functor, x, x: GET_STRUCT with two NEW_REGISTER arguments
GET_OLD_NEW = 34  # x, functor, x, x: GET_STRUCT with an OLD_REGISTER and a NEW_REGISTER

# Tests, which go to the label unless the outcome is in the mask
TEST_KIND = 35  # x, mask of kinds, label
TEST_CONSTANT = 36  # x, atom or small integer, mask of orders, label: any other term counts as LESS
TEST_IDENTITY = 37  # x, x, mask of orders, label: terms that differ count as LESS
TEST_ORDER = 38  # x, x, mask of orders, label
COMPARE = 39  # x, x, mask of orders, label, escape
COMPARE_CONSTANT = 40  # x, small integer, mask of orders, label, escape

# Looking at terms. An escape is a label for any case but the plain one.
ORDER = 41  # x, of x, x: one of the atoms <, = and >
ARGUMENT = 42  # x, at the position x, of x, escape
NAME = 43  # x, of x, escape
ARITY = 44  # x, of x: after a NAME of the same term

# Arithmetic: the first register receives the value, and the others may hold any expression.
# An escape other than 0 is taken if an operand is not a small integer.
EVALUATE = 45  # x, x, escape
ADD = 46  # x, x, x, escape
ADD_CONSTANT = 47  # x, x, small integer, escape
SUBTRACT = 48  # x, x, x, escape
MULTIPLY = 49  # x, x, x, escape
MULTIPLY_MODULO = 50  # x, then a, b, c and m in registers: (a*b + c) mod m, whose product seldom fits a word
APPLY = 51  # x, functor, x, x, escape; a function of one argument has it twice
POSTPONE = 52  # x: a goal for the WAKE that follows
TELL = 53  # x, procedure: a constraint, which is told at once if it can be, and else postponed

# Choice. `clp.machine.execution.stack` says what a guard is; the next cut ends it.
SWITCH = 54  # x, label for a variable, label for other keys, count, then sorted keys with their labels
TRY = 55  # arity, label: the next instruction is the alternative
RETRY = 56  # label
TRUST = 57  # label
TRY_ELSE = 58  # x, label of an OTHERWISE: x receives the choice point before the new one
OTHERWISE = 59  # preceded by its live slots
TRY_GUARDED = 60  # label: opens a guard, whose UNGUARD is the next instruction
GUARD = 61  # x, label of an UNGUARD: x receives the newest choice point
UNGUARD = 62  # operands as for WAKE: runs only if the guard was written down, and is else skipped
GET_LEVEL = 63  # x: the choice point that was newest when the procedure was called
GET_CHOICE = 64  # x: the newest choice point
NECK_CUT = 65
CUT = 66  # x
SOFT_CUT = 67  # x: disarms that one choice point

# Stubs, which stand in procedure records and the fixed code
LINK = 68  # procedure number
FOREIGN = 69  # procedure number, calling module
CLAUSES = 70  # procedure number
QUALIFY = 71  # mask of arguments, calling module, address
META_CALL = 72  # number of extra arguments, calling module
CATCH = 73  # unused, calling module
ENTER = 74  # procedure: EXECUTE on behalf of the last call that the program made
EXIT_CATCH = 75
DISCARD = 76
CLEAN_UP = 77
RETRY_FOREIGN = 78
RETRY_CLAUSES = 79
RESUME = 80
SOLVED = 81
EXHAUSTED = 82
THROW = 83

# The low bits of an argument descriptor, if it is not a constant; the register or slot is above them
DESCRIPTOR_BITS = 4
DESCRIPTOR_MASK = 15
OLD_REGISTER = 10
OLD_SLOT = 11
NEW_REGISTER = 12
NEW_SLOT = 13
VOID = 14
