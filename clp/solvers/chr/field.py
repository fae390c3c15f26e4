# C constants
"""The arguments of the heap terms that make up the store.

All of the store is on the heap, so that the trail restores it and the collector reclaims it.
"""

# A suspension is a stored constraint.
IDENTITY = 0  # larger for a newer suspension
CONSTRAINT = 1  # [] once it is removed
KIND = 2
HISTORY = 3  # [], or a table of the propagations in which it was the newest constraint
ACTIVATION = 4  # how often it has been woken
GROUPS = 5  # for each index of its kind, its group or []
SUSPENSION_SIZE = 6

# A hash table.
COUNT = 0
BUCKETS = 1

# Every entry of a table starts with these.
HASH = 0
NEXT = 1

# A group is an entry that lists the suspensions with one key.
MEMBERS = 2  # newest first; may still hold removed ones
LENGTH = 3
LIVING = 4
IS_SORTED = 5
GROUP_SIZE = 6

# A propagation is an entry that goes on with a rule and the identities of its constraints.
RULE = 2
FIRST_IDENTITY = 3
