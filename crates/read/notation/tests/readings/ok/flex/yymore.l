%%
a yymore();
