%{
int depth;
%%
a return A;
