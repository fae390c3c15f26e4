# C constants
"""The arguments of the heap terms that hold disequations.

They are on the heap so that the trail restores them and the collector reclaims them.
"""

# A disequation and an equation both start with the two terms.
LEFT = 0
RIGHT = 1

# A disequation.
OPEN = 2  # how many of its equations may yet come to hold; -1 once one cannot
EQUATIONS = 3  # newest first

# An equation. While it is open, it is in the pile of each side that is a variable, and one is.
DISEQUATION = 2  # [] once it is closed

# A pile lists the equations of one variable.
MEMBERS = 0  # newest first; may still hold closed ones
LENGTH = 1
SWEEP_AT = 2
