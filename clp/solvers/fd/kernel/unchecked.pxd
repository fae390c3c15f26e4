from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.list cimport PyList_GET_ITEM, PyList_GET_SIZE, PyList_SET_ITEM
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from cpython.tuple cimport PyTuple_GET_ITEM, PyTuple_New, PyTuple_SET_ITEM
from libc.stdint cimport int64_t as word, uint64_t

from clp.solvers.fd.kernel.propagator cimport Propagator


cdef extern from *:
    """
    #if CYTHON_USE_PYLONG_INTERNALS
    #define clp_small_value(number) ((int)__Pyx_PyLong_Digits(number)[0])
    #else
    #define clp_small_value(number) ((int)PyLong_AsLong(number))
    #endif
    """
    int clp_small_value(PyObject* number) noexcept
    void hide "PyObject_GC_UnTrack"(object container) noexcept
    void PyObject_GC_Track(object container) noexcept
    bint PyObject_GC_IsTracked(object container) noexcept
    void Py_SET_SIZE(PyObject* items, Py_ssize_t size) noexcept


cdef inline Propagator propagator_at(list items, Py_ssize_t index):
    return <Propagator>PyList_GET_ITEM(items, index)


cdef inline int integer_at(list items, Py_ssize_t index) noexcept:
    return clp_small_value(PyList_GET_ITEM(items, index))


cdef inline object item(list items, Py_ssize_t index):
    return <object>PyList_GET_ITEM(items, index)


cdef inline object member(tuple items, Py_ssize_t index):
    return <object>PyTuple_GET_ITEM(items, index)


cdef inline void set_item(list items, Py_ssize_t index, object value) noexcept:
    cdef PyObject* old = PyList_GET_ITEM(items, index)
    Py_INCREF(value)
    PyList_SET_ITEM(items, index, value)
    Py_XDECREF(old)


cdef inline void drop_last(list items) noexcept:
    cdef Py_ssize_t size = PyList_GET_SIZE(items) - 1
    cdef PyObject* last = PyList_GET_ITEM(items, size)
    Py_SET_SIZE(<PyObject*>items, size)
    Py_XDECREF(last)


cdef inline tuple first_items(list items, Py_ssize_t count):
    cdef tuple first = PyTuple_New(count)
    cdef Py_ssize_t index
    for index in range(count):
        Py_INCREF(<object>PyList_GET_ITEM(items, index))
        PyTuple_SET_ITEM(first, index, <object>PyList_GET_ITEM(items, index))
    return first


cdef inline bytes pack(list words):
    cdef bytes packed = PyBytes_FromStringAndSize(NULL, 8 * len(words))
    cdef Py_ssize_t index
    for index in range(len(words)):
        (<word*>PyBytes_AS_STRING(packed))[index] = words[index]
    return packed


cdef inline bytes pack_first(word* words, Py_ssize_t count):
    return PyBytes_FromStringAndSize(<char*>words, 8 * count)


cdef inline word word_at(bytes packed, Py_ssize_t index) noexcept:
    return (<word*>PyBytes_AS_STRING(packed))[index]


cdef inline void reveal(object container) noexcept:
    if not PyObject_GC_IsTracked(container):
        PyObject_GC_Track(container)


cdef inline word to_word(uint64_t bits) noexcept:
    return <word>bits


cdef inline uint64_t to_bits(word value) noexcept:
    return <uint64_t>value
