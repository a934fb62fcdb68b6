%define lr.keep-unreachable-state true
%%
s: 'a' ;
