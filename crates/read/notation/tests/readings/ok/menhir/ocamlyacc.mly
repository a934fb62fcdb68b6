/* The older tool's habits. */
%token N MINUS
%left MINUS
%nonassoc NEGATE
%start e
%type <int> e
%%
e: e MINUS e { $1 - $3 } | MINUS e %prec NEGATE { - $2 } | N { 0 } ;
