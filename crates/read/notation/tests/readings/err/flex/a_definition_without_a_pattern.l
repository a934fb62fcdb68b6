DIGIT
%%
a return A;
