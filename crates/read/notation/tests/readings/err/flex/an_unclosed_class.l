%%
[a-z return ID;
