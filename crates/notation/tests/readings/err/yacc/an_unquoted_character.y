%%
s: s + s ;
