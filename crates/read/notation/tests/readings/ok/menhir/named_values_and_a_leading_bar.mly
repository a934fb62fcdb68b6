%{ open Ast %}
%token <int> INT
%token PLUS "+" EOF
%left PLUS
%start <int> main
%%
main: e = expr; EOF { e }
expr:
  | n = INT { n } (* a } in a comment *)
  | a = expr "+" b = expr { let brace = '}' in a + b }
