%token N PLUS TIMES
%left PLUS
%left TIMES
%start <unit> e
%%
e: e op e {} | N {}
%inline op: PLUS {} | TIMES {}
