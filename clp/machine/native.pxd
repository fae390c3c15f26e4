from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize, PyBytes_GET_SIZE
from libc.stdint cimport int64_t as word, uint64_t
from libc.string cimport memcpy


cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"() except -1

cdef extern from *:
    int bit_count "__builtin_popcountll"(uint64_t bits) noexcept
    int lowest_bit "__builtin_ctzll"(uint64_t bits) noexcept
    int leading_zeros "__builtin_clzll"(uint64_t bits) noexcept


cdef inline int highest_bit(uint64_t bits) noexcept:
    return 63 - leading_zeros(bits)


cdef inline word float_to_bits(double value) noexcept:
    cdef word bits
    memcpy(&bits, &value, 8)
    return bits


cdef inline double float_from_bits(word bits) noexcept:
    cdef double value
    memcpy(&value, &bits, 8)
    return value


cdef inline word word_at(bytes data, size_t index) except? -1:
    if index >= <size_t>PyBytes_GET_SIZE(data) >> 3:
        raise IndexError(index)
    return (<word*>PyBytes_AS_STRING(data))[index]


cdef inline bytes pack(word[::1] words, size_t start, size_t count):
    if start + count > <size_t>words.shape[0]:
        raise IndexError(start + count)
    return PyBytes_FromStringAndSize(<char*>&words[start], 8 * count)


cdef inline const word* unchecked(word[::1] words) except NULL:
    return &words[0]
