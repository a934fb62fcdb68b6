%colour
%%
a return A;
