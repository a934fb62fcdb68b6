%%
a |
b return AB;
