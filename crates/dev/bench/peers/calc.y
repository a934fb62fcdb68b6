%token READ WRITE ASSIGN ID NUMBER
%left '+' '-'
%left '*' '/'
%%
program: %empty | program statement;
statement: ID ASSIGN e | READ ID | WRITE e;
e: e '+' e | e '-' e | e '*' e | e '/' e | '(' e ')' | ID | NUMBER;
