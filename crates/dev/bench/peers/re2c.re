#include "harness.h"
#define SKIP continue;
#define KEEP(kind) *out++ = (Token) { kind, start - text, YYCURSOR - text }; continue;

/* The byte 0xff is in no UTF-8 text, so it can mark the end and no bound need be checked. */
static Token *list(unsigned char *text, size_t size, Token *out) {
    unsigned char *YYCURSOR = text, *YYMARKER;
    text[size] = 0xff;
    for (;;) {
        unsigned char *start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
@RULES
[\xff] { return out; }
* { KEEP(0) }
*/
    }
}

static size_t count(FILE *file) { return 0; }
