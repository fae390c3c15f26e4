cimport cython
from libc.stdint cimport int64_t as word

from clp.machine cimport processor
from clp.machine.storage cimport layout, tag
from clp.terms.values cimport Opaque, Rational, String


cdef word OBJECT_SIZE, LARGE_OBJECT

cpdef word[::1] resized(word[::1] words, word used, word count)
@cython.locals(string=String, fraction=Rational)
cpdef word size_of(object value) except -1


@cython.final
cdef class Words:
    cdef word[::1] items
    cdef word* raw_items
    cdef word size
    cdef public word top
    cpdef int push(self, word item) except -1
    cdef int grow(self) except -1
    cpdef word pop(self) except? -1


@cython.final
@cython.no_gc
cdef class Handle:
    cdef public word word
    cdef public bint is_weak


cdef class Reversible:
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1


cdef class Undo(Reversible):
    cdef object action
    cdef tuple arguments
    cpdef undo(self, word token)
    cpdef bint is_needed(self, word token, word epoch) except -1


cdef class Retry(Opaque):
    cpdef bint resume(self, word first, word second) except -1


cdef class Memory:
    cdef word[::1] cells, stack, trail
    cdef word* raw_cells
    cdef word* raw_stack
    cdef word* raw_trail
    cdef public word[::1] state
    cdef public word heap_top, choice, trail_top, epoch, frame, continuation
    cdef word heap_room, heap_boundary, heap_floor, stack_room, trail_room
    cdef word fuel, fuel_given, boxes_collected
    cdef public word stack_limit, collection_gap, collect_at, boxed_words
    cdef Words bound, woken, box_cells
    cdef list undo_log, boxes
    cdef dict lasting_boxes
    cdef public list alarms
    cdef word registers[layout.REGISTERS]

    cdef _areas_moved(self)
    cdef word _check_limit(self, word extra) except -1
    cdef word _room_after(self, word used, word count) except -1
    cdef int make_heap_room(self, word count) except -1
    cdef int make_stack_room(self, word top) except -1
    cdef int make_trail_room(self) except -1
    @cython.final
    cdef word allocate(self, word count) except -1
    cpdef release_memory(self)
    cpdef word box(self, object value) except -1
    cpdef word lasting_box(self, object value) except -1
    @cython.locals(total=word)
    cpdef word weigh_boxes(self) except -1
    cpdef int charge(self, word size) except -1
    cpdef Handle hold(self, word term)
    @cython.final
    cdef int trail_pair(self, word value, word entry) except -1
    @cython.final
    cdef int assign(self, word address, word value) except -1
    cpdef int remember(self, Reversible target, word token) except -1
    cpdef word allocate_state(self, word count) except -1
    cpdef int set_state(self, word index, word value) except -1
    @cython.locals(target=Reversible)
    @cython.final
    cdef int undo_to(self, word mark) except -1
    @cython.final
    cdef word push_choice(self, word alternative, word arity) except -1
    @cython.final
    cdef int drop_choices(self, word choice) except -1
    cpdef word choice_before(self, word choice) except -1
    cpdef word choice_epoch(self, word choice) except -1
    cpdef int restore(self, word choice) except -1
    cpdef word begin_trial(self) except -1
    cpdef int push_retry(self, word retry, word first, word second) except -1
    cpdef bint take_retry(self, word retry) except -1
    cpdef int request_service(self) except -1
    cpdef word inferences(self) except? -1
    cpdef int wake(self, word goal) except -1
    cpdef bint has_pending_work(self) except -1
    cpdef int poll(self) except -1
