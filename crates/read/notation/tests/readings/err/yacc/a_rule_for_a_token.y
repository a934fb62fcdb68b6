%token A
%%
A: 'a' ;
