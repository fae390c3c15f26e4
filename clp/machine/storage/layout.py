# C constants
"""Where things are in frames, choice points and the fixed part of the code.

Frames and choice points share one stack. The address of either is just past its end, so the
larger of the two current addresses is the top of the stack, and fields lie at these distances below.
"""

FRAME_PARENT = 1
FRAME_CONTINUATION = 2
FRAME_SLOTS = 3  # the first variable; the others follow downward
FRAME_HEADER = 2

CHOICE_PREVIOUS = 1
CHOICE_ALTERNATIVE = 2
CHOICE_FRAME = 3
CHOICE_CONTINUATION = 4
CHOICE_HEAP = 5
CHOICE_TRAIL = 6
CHOICE_EPOCH = 7  # the one that began with it
CHOICE_ARITY = 8
CHOICE_ARGUMENTS = 9  # the first argument; the others follow downward
CHOICE_HEADER = 8

# The heap cells below this one are boxes for the strings and large numbers in compiled code.
FIRST_CELL = 512

REGISTERS = 1280

# The word before a continuation is the distance to the list of frame slots that are live there:
# a count, the slots, and the size of the frame.
AT_FAIL = 1
AT_DISCARD = 3
AT_CATCH = 4
AT_CLEANUP = 5
AT_RETRY_FOREIGN = 6
AT_RETRY_CLAUSES = 7
AT_EXHAUSTED = 8
AT_PROCEED = 9
AT_META_CALL = 10
AT_SOLVED = 14
AT_EXIT_CATCH = 16
AT_RESUME = 18
NO_SLOTS = 19
THREE_SLOTS = 21
FIXED_CODE = 26

# Each procedure has a record in the code, through which all calls to it go.
PROCEDURE_ENTRY = 0
PROCEDURE_NUMBER = 1
PROCEDURE_ARITY = 2
PROCEDURE_ENTER = 3  # an instruction that calls the procedure
PROCEDURE_STUB = 5  # an instruction that stands for compiled clauses
PROCEDURE_QUALIFY = 8  # an instruction that adds the module to meta-arguments
PROCEDURE_SIZE = 12

# Atoms that every machine has, in the order of `atom_table.FIRST_ATOMS`.
NIL = 0 << 4 | 4
TRUE = 3 << 4 | 4
USER = 4 << 4 | 4
SYSTEM = 5 << 4 | 4
LESS = 6 << 4 | 4
EQUAL = 7 << 4 | 4
GREATER = 8 << 4 | 4
LOST_LEVEL = 9 << 4 | 4  # stands for a cut level in a captured frame, whose choice point may be gone
