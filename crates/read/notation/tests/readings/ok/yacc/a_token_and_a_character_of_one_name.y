%token a
%%
s: a 'a' ;
