%option noyywrap never-interactive batch 8bit nounput noinput
%{
#include "harness.h"
/* The actions never return, which spares flex its cost for each call. */
#define YY_DECL static void scan(char *text)
static Token *out;
static size_t counts[256];
#define SKIP
#define KEEP(kind) \
    if (text) *out++ = (Token) { kind, yytext - text, yytext - text + yyleng }; else counts[kind]++;
#define yyterminate() return
%}
%%
@RULES
.|\n { KEEP(0) }
%%
static Token *list(unsigned char *text, size_t size, Token *tokens) {
    YY_BUFFER_STATE buffer = yy_scan_buffer((char *) text, size + 2);
    out = tokens;
    scan((char *) text);
    yy_delete_buffer(buffer);
    return out;
}

static size_t count(FILE *file) {
    size_t total = 0;
    yyin = file;
    scan(NULL);
    for (int kind = 0; kind < 256; kind++) total += counts[kind];
    return total;
}
