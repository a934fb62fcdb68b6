%{
int depth;
%}
%union { int n; }
%%
s: 'a' ;
