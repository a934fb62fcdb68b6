%left '+'
%right '^'
%nonassoc '<'
%%
e: e '+' e | e '^' e | e '<' e | 'n' ;
