%%
s: 'a' { unclosed ;
