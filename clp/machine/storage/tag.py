# C constants
"""What the low four bits of a word say about the rest.

A variable is a word whose low three bits are zero. It points to a cell, and is unbound while
that cell holds the same word. No term is the word 0 or -1.
"""

BITS = 4
MASK = 15
VARIABLE_MASK = 7

REF = 0
ATTRIBUTED = 8  # its cell is followed by the attributes, a chain of att(Name, Value, Rest)
STRUCT = 1  # points to a FUNCTOR cell, which the arguments follow; lists are no different
FLOAT = 2  # points to two INTEGER cells, the high and low halves of the bits
BOX = 3  # points to a BOX_INDEX cell
ATOM = 4  # an index into the atom table
INTEGER = 5
FUNCTOR = 6  # the atom's index in the high half, the arity in the rest of the low half
BOX_INDEX = 7  # an index into the table of Python objects
CHOICE = 9  # the height of the choice stack, which a cut goes back to

# The terms that live in heap cells are the variables and the tags up to this one.
LAST_POINTER = 3

# A trail entry is the word of a variable to unbind, or two words: a value, then one of these.
TRAIL_CELL = 1  # the heap cell to give the value back to
TRAIL_STATE = 2  # the slot of solver state to give the value back to
TRAIL_UNDO = 3  # the value is a token for the newest object in the undo log

NAME_SHIFT = 32
ARITY_MASK = 0xFFFFFFF
