%token A
s: A {}
