%token <n> NUM 300 "number"
%start e
%%
t: NUM e: t[left] '+' "number" { $$ = '}'; /* } */ } | %empty
