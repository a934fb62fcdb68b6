%left '-'
%precedence NEG
%%
e: e '-' e | '-' e %prec NEG | 'n' ;
