%%
a { return 1; }
