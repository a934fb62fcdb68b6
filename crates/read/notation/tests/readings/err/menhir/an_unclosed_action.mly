%token A
%%
s: A { f (
