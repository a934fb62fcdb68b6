%{
#define TOKEN(t) return t
%}
%%
a TOKEN(A);
