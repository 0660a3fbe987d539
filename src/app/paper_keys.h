/* The keys of project.ini in Appendix D of Tschirren (1999), and the settings that they stand for.
 */
#ifndef APP_PAPER_KEYS_H
#define APP_PAPER_KEYS_H

#include "app/options.h"

extern const option PAPER_KEYS[];

#endif
