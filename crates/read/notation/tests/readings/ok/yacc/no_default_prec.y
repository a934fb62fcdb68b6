%no-default-prec
%left '+'
%%
e: e '+' e | 'n' ;
