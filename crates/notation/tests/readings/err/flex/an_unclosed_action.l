%%
a { return A;
