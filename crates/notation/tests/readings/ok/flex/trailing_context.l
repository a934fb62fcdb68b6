%%
a/b return A;
