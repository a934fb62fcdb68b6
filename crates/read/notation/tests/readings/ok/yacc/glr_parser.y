%glr-parser
%%
s: 'a' ;
