%%
s: 'a' %prec ;
