/* Standing in for a function of the C library. Each needs a --wrap in local.am. */
#ifndef TESTS_LIMITS_WRAP_H
#define TESTS_LIMITS_WRAP_H

/* The linker's names for a function itself, and for what stands in for it. */
#define WRAPPED(type, name, ...)                            \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name); \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name); \
    type wrap_##name(__VA_ARGS__)

#endif
