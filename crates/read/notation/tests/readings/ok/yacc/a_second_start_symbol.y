%start s t
%%
s: t ;
t: 'a' ;
