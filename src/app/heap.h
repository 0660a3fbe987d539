/* Tuning the C library's heap for a program that loads a model and then keeps it. */
#ifndef APP_HEAP_H
#define APP_HEAP_H

/* Call it first, before any thread starts. Where it has no means, it does nothing. */
void heap_prepare(void);

/* Gives back to the system what has been freed. It takes milliseconds: not for every frame. */
void heap_release(void);

#endif
