cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize, PyBytes_GET_SIZE
from cpython.object cimport PyObject
from cpython.pycapsule cimport PyCapsule_GetName, PyCapsule_GetPointer
from libc.stdint cimport int64_t as word, uint64_t
from libc.string cimport memcpy


cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"() except -1
    Py_ssize_t bit_length "_PyLong_NumBits"(object value) except -1
    PyObject* PyList_GetItem(object items, Py_ssize_t index) except NULL
    Py_ssize_t Py_REFCNT(PyObject* item) noexcept
    str PyUnicode_New(Py_ssize_t size, Py_UCS4 largest)
    int PyUnicode_KIND(object text) noexcept
    int character_width "PyUnicode_KIND"(object text) noexcept
    void* PyUnicode_DATA(object text) noexcept
    void PyUnicode_WRITE(int kind, void* data, Py_ssize_t index, Py_UCS4 code) noexcept

cdef extern from "<math.h>":
    double sqrt(double value) noexcept
    double exp(double value) noexcept
    double log(double value) noexcept
    double power "pow"(double base, double exponent) noexcept
    double sin(double value) noexcept
    double cos(double value) noexcept
    double tan(double value) noexcept
    double atan(double value) noexcept

cdef extern from *:
    bint likely(bint condition) noexcept
    bint unlikely(bint condition) noexcept
    int lowest_bit "__builtin_ctzll"(uint64_t bits) noexcept
    int leading_zeros "__builtin_clzll"(uint64_t bits) noexcept


cdef inline word truncate(double value) noexcept:
    return <word>value


cdef inline word truncated_quotient(word left, word right) noexcept:
    return cython.cdiv(left, right)


cdef inline word multiply_modulo(word left, word right, word addend, word modulus) noexcept:
    # The quotient in floats is off by less than 64, so the wrapped difference is exact.
    left, right = cython.cmod(left, modulus), cython.cmod(right, modulus)
    cdef word quotient = <word>cython.cdiv(<double>left * <double>right, <double>modulus)
    cdef word remainder = <word>(<uint64_t>left * <uint64_t>right - <uint64_t>quotient * <uint64_t>modulus)
    remainder = cython.cmod(remainder + addend, modulus)
    return remainder + modulus if remainder < 0 else remainder


# The builtin is a library call unless the build may assume the instruction. Compilers know this idiom.
cdef inline int bit_count(uint64_t bits) noexcept:
    bits -= bits >> 1 & 0x5555555555555555ULL
    bits = (bits & 0x3333333333333333ULL) + (bits >> 2 & 0x3333333333333333ULL)
    return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56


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


cdef inline str text_from(word[::1] codes, size_t start, size_t count):
    cdef size_t index
    cdef word largest = 0
    for index in range(count):
        largest = max(largest, codes[start + index])
    cdef str text = PyUnicode_New(count, <Py_UCS4>largest)
    for index in range(count):
        PyUnicode_WRITE(PyUnicode_KIND(text), PyUnicode_DATA(text), index, <Py_UCS4>codes[start + index])
    return text


cdef inline Py_ssize_t references(list items, Py_ssize_t index) except -1:
    return Py_REFCNT(PyList_GetItem(items, index))


cdef inline word* unchecked(word[::1] words) except NULL:
    return &words[0]


cdef extern from *:
    """
    #define CLP_CALL(types, ...) ((int (*) types)address)(state, __VA_ARGS__)
    static CYTHON_INLINE int clp_call(size_t address, PyObject *state, int64_t count,
                                      int64_t a, int64_t b, int64_t c, int64_t d, int64_t e, int64_t f) {
        typedef int64_t w;
        if (count == 2) return CLP_CALL((PyObject *, w, w, int), a, b, 0);
        if (count == 3) return CLP_CALL((PyObject *, w, w, w, int), a, b, c, 0);
        if (count == 1) return CLP_CALL((PyObject *, w, int), a, 0);
        if (count == 4) return CLP_CALL((PyObject *, w, w, w, w, int), a, b, c, d, 0);
        if (count == 5) return CLP_CALL((PyObject *, w, w, w, w, w, int), a, b, c, d, e, 0);
        if (count == 6) return CLP_CALL((PyObject *, w, w, w, w, w, w, int), a, b, c, d, e, f, 0);
        return CLP_CALL((PyObject *, int), 0);
    }
    """
    bint call "clp_call"(
        size_t address, object state, word count, word a, word b, word c, word d, word e, word f
    ) except -1


# Cython exports each function of a .pxd in a capsule, whose name is its C type.
cdef inline size_t address_of(object function, object state, Py_ssize_t count) except? 0:
    capsule = function.__globals__.get("__pyx_capi__", {}).get(function.__name__)
    if capsule is None:
        return 0
    cdef bytes declared = PyCapsule_GetName(capsule)
    ending = "_" + type(state).__name__ + " *, " + "int64_t, " * count + "int __pyx_skip_dispatch)"
    if not (declared.startswith(b"int (") and declared.endswith(ending.encode())):
        return 0
    return <size_t>PyCapsule_GetPointer(capsule, declared) if declared.count(b",") == count + 1 else 0
