%token A
%start <unit> s
%%
s: A B {}
