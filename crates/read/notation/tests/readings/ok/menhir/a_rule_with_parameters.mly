%token A B
%start <unit> s
%%
s: twice(A) twice(twice(B)) {}
twice(x): x x {}
