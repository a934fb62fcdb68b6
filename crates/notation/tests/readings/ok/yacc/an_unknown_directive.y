%colour
%%
s: 'a' ;
