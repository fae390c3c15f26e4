cimport cython
from libc.stdint cimport int64_t as word


cpdef object zeros(word count)


@cython.final
cdef class Digraph:
    cdef word node_room, edge_room
    cdef word[::1] starts, targets, component, number, lowest, cursor, path, pending
    cpdef reserve(self, word nodes, word edges)
    @cython.locals(edge=word, node=word, target=word)
    cpdef list components(self, list successors)
    @cython.locals(node=word, root=word, visited=word, found=word, waiting=word, depth=word, parent=word)
    cdef word decompose(self, word nodes) except -1
    @cython.locals(edge=word, target=word, number=word)
    cdef inline word next_unvisited(self, word node) except -2
