/* What the flex and re2c peers share.
 *   PEER list FILE    fills a list of tokens twice, and prints the second time and a digest
 *   PEER count FILE   prints how many tokens there are */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct { uint32_t kind, start, end; } Token;

/* Fills `out` and returns its new end. */
static Token *list(unsigned char *text, size_t size, Token *out);
static size_t count(FILE *file);

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    FILE *file = fopen(argv[2], "rb");
    if (argv[1][0] == 'c') return printf("%zu\n", count(file)) < 0;
    fseek(file, 0, SEEK_END);
    size_t size = ftell(file);
    rewind(file);
    unsigned char *text = calloc(size + 2, 1);
    Token *tokens = malloc(size * sizeof *tokens);
    if (fread(text, 1, size, file) != size) return 1;

    list(text, size, tokens);
    double start = now();
    Token *end = list(text, size, tokens);
    double seconds = now() - start;
    uint64_t digest = 0;
    for (Token *token = tokens; token < end; token++)
        digest = ((digest * 1000003 + token->kind) * 1000003 + token->start) * 1000003 + token->end;
    return printf("%.9f %llu\n", seconds, (unsigned long long) digest) < 0;
}
