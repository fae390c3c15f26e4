# C constants
"""The instruction set. Operands follow each opcode in the order given; x is a register, y a frame slot.

A label is a distance from the start of its instruction, and the label 0 means failure.
"""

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

# Building
MOVE = 10  # x, from x
LOAD = 11  # x, from y
STORE = 12  # y, from x
PUT_CONSTANT = 13  # x, atom or small integer
PUT_VARIABLE = 14  # x
PUT_FLOAT = 15  # x, float
PUT_RECORD = 16  # x, stored term
PUT_STRUCT = 17  # x, functor, an argument descriptor for each argument

# Unifying
GET_CONSTANT = 18  # x, atom or small integer
GET_VALUE = 19  # x, x
GET_STRUCT = 20  # x, functor, an argument descriptor for each argument
GET_NEW_NEW = 21  # x, functor, x, x: GET_STRUCT with two NEW_REGISTER arguments
GET_OLD_NEW = 22  # x, functor, x, x: GET_STRUCT with an OLD_REGISTER and a NEW_REGISTER

# Tests, which go to the label unless the outcome is in the mask
TEST_KIND = 23  # x, mask of kinds, label
TEST_ORDER = 24  # x, x, mask of orders, label, unused
COMPARE = 25  # x, x, mask of orders, label, escape
COMPARE_CONSTANT = 26  # x, small integer, mask of orders, label, escape
ORDER = 27  # x, of x, x: one of the atoms <, = and >

# Arithmetic: the first register receives the value, and the others may hold any expression.
# An escape other than 0 is a label, to which the instruction goes if an operand is not a small integer.
EVALUATE = 28  # x, x, escape
ADD = 29  # x, x, x, escape
ADD_CONSTANT = 30  # x, x, small integer, escape
SUBTRACT = 31  # x, x, x, escape
APPLY = 32  # x, functor, x, x, escape; a function of one argument has it twice
POSTPONE = 33  # x: a goal for the WAKE that follows

# Choice
SWITCH = 34  # x, label for a variable, label for other keys, count, then sorted keys with their labels
TRY = 35  # arity, label: the next instruction is the alternative
RETRY = 36  # label
TRUST = 37  # label
TRY_ELSE = 38  # label of an OTHERWISE
OTHERWISE = 39  # preceded by its live slots
GET_LEVEL = 40  # x: the choice point that was newest when the procedure was called
GET_CHOICE = 41  # x: the newest choice point
NECK_CUT = 42
CUT = 43  # x
SOFT_CUT = 44  # x: disarms that one choice point

# Stubs, which stand in procedure records and the fixed code
LINK = 45  # procedure number
FOREIGN = 46  # procedure number, calling module
CLAUSES = 47  # procedure number
QUALIFY = 48  # mask of arguments, calling module, address
META_CALL = 49  # number of extra arguments, calling module
CATCH = 50  # unused, calling module
ENTER = 51  # procedure: EXECUTE on behalf of the last call that the program made
EXIT_CATCH = 52
DISCARD = 53
CLEAN_UP = 54
RETRY_FOREIGN = 55
RETRY_CLAUSES = 56
RESUME = 57
SOLVED = 58
EXHAUSTED = 59
THROW = 60

# The low four bits of an argument descriptor, if it is not a constant; the register or slot is above them
OLD_REGISTER = 10
OLD_SLOT = 11
NEW_REGISTER = 12
NEW_SLOT = 13
VOID = 14
