cdef extern from *:
    """
    #if defined(__SIZEOF_INT128__) && CYTHON_USE_PYLONG_INTERNALS
    #define CLP_HAS_WIDE 1
    typedef unsigned __int128 clp_wide;
    #define clp_digit(number, index) (__Pyx_PyLong_Digits(number)[index])
    #define clp_digit_count(number) (__Pyx_PyLong_IsNeg(number) ? -1 : __Pyx_PyLong_DigitCount(number))
    #else
    #define CLP_HAS_WIDE 0
    typedef unsigned long long clp_wide;
    #define clp_digit(number, index) 0
    #define clp_digit_count(number) -1
    #endif
    #define clp_remainder(dividend, divisor) ((dividend) % (divisor))
    """
    ctypedef unsigned long long clp_wide
    bint CLP_HAS_WIDE
    int PyLong_SHIFT
    unsigned int clp_digit(object number, Py_ssize_t index) noexcept
    Py_ssize_t clp_digit_count(object number) noexcept
    clp_wide clp_remainder(clp_wide dividend, clp_wide divisor) noexcept


# Whether an int is natural and below 2^bits, with its value if so.
cdef inline bint read(object number, int bits, clp_wide* value) noexcept:
    cdef Py_ssize_t count = clp_digit_count(number)
    value[0] = 0
    while count > 0 and value[0] >> (bits - PyLong_SHIFT) == 0:
        count -= 1
        value[0] = value[0] << PyLong_SHIFT | clp_digit(number, count)
    return count == 0


cdef inline bint read_modulus(object number, clp_wide* value) noexcept:
    return CLP_HAS_WIDE and read(number, 65, value) and (value[0] - 1) >> 63 >> 1 == 0


cdef inline object multiply_modulo(object left, object right, object addend, object modulus):
    cdef clp_wide a = 0, b = 0, c = 0, divisor = 0
    if read_modulus(modulus, &divisor) and read(left, 64, &a) and read(right, 64, &b) and read(addend, 64, &c):
        return <unsigned long long>clp_remainder(a * b + c, divisor)
    return (left * right + addend) % modulus


cdef inline object modulo(object dividend, object divisor):
    cdef clp_wide a = 0, b = 0
    if read_modulus(divisor, &b) and read(dividend, 128, &a):
        return <unsigned long long>clp_remainder(a, b)
    return dividend % divisor
