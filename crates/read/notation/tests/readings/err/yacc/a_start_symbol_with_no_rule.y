%start t
%%
s: 'a' ;
