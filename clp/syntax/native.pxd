cdef extern from "Python.h":
    Py_UCS4 character_at "PyUnicode_READ_CHAR"(str text, Py_ssize_t index) noexcept
    int check_signals "PyErr_CheckSignals"() except -1
