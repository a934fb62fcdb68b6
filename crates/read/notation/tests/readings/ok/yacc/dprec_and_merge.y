%%
s: 'a' %dprec 1 | 'b' %merge <pick> ;
