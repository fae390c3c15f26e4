cdef class Constraint:
    pass


cdef object renamed_part(object part, object rename)
