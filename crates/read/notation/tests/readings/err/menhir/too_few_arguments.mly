%token A
%start <unit> s
%%
s: separated_list(A) {}
