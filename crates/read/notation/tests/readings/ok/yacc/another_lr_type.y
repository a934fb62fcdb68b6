%define lr.type ielr
%%
s: 'a' ;
