/* A grammar that uses all that the yacc reader follows. */
%{
const char *closer = "%}"; /* } */
%}
%code requires { struct pair { int a, b; }; }
%union { int number; }
%token <number> NUMBER 300 "number"
%token NAME LOOP END 0 "end of file"
%nonassoc '='
%left '+' '-'
%left '*'
%precedence NEGATIVE
%type <number> sum
%start program
%expect 0
%%
statement[whole]: NAME '=' sum[value] { puts("}"); /* } */ }
    | LOOP { (void) '}'; } '(' sum ')' statement
    | error '\x3b'
program: %empty | program statement ;
sum: sum '+' sum { $$ = $1; } | sum '-' sum { $$ = $1; } | sum '*' sum { $$ = $1; }
   | '-' sum %prec NEGATIVE { $$ = $2; } | "number" | NAME { $$ = 0; } ;;
%%
int main(void) { %% }
