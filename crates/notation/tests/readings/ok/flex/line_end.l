%%
a$ return LAST;
