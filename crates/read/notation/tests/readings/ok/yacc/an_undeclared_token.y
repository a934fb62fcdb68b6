%%
s: missing ;
