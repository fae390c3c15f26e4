cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor, inlined
from clp.machine.storage cimport layout, tag
from clp.machine.heap cimport Heap
from clp.machine.machine cimport Machine
from clp.machine.memory cimport Handle, Reversible, Undo, Words


@cython.final
cdef class Bits:
    cdef word start, size
    cdef word[::1] groups
    cdef inline bint has(self, word position) except -1
    @cython.locals(bit=word)
    cdef inline bint add(self, word position) except -1
    @cython.locals(bits=word)
    cdef inline int add_range(self, word start, word end) except -1


cdef inline bint is_pointer(word term) noexcept
@cython.locals(collection=Collection)
cpdef collect(Machine machine, word barrier, word base, word first_atom)


@cython.final
cdef class Collection:
    cdef Machine machine
    cdef Heap heap
    cdef word barrier, base, trail_base, first_box, dropped_calls
    cdef Bits live, visited, dropped
    cdef word[::1] live_before
    cdef Words slots
    cdef set old_cells
    cdef list handles, kept_undos

    @cython.locals(low=word, high=word, middle=word)
    cdef word boxes_below(self, word address) except -1
    @cython.locals(address=word, handle=Handle, count=word)
    cdef run(self)
    cdef int mark(self, word term) except -1
    cdef mark_trail(self)
    @cython.locals(entry=word, slots=word, target=Reversible)
    cdef mark_segment(self, word bottom, word top, word choice)
    cdef int drop_pair(self, word position) except -1
    cdef mark_stack(self)
    cdef int mark_slot(self, word place) except -1
    cdef bint is_current_box(self, word index) except -1
    @cython.locals(handle=Handle)
    cdef mark_handles(self)
    @cython.locals(below=word)
    cdef inline word new_address(self, word address) except -1
    cdef inline word moved(self, word term) except -1
    cdef bint is_garbage(self, word address) except -1
    cdef compact_trail(self)
    cdef compact_boxes(self)
    cdef slide(self)
