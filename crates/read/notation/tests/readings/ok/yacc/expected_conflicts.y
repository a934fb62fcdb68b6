%expect 2
%expect-rr 1
%%
s: 'a' ;
