%token N COMMA L R
%start <unit> s
%%
s: delimited(L, separated_list(COMMA, N), R) COMMA? L* R+ {}
