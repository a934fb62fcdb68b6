%%
[a-z]+ return ID;
