%left '+'
%no-default-prec
%default-prec
%%
e: e '+' e | 'n';
