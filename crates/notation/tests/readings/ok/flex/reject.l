%%
a REJECT;
