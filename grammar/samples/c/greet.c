#define OPENER "/*" // not a comment until here
int main(void) { return 0x1Fu>>1 ? puts(u8"hi\n") : 'a'+++.5e-1f; }
