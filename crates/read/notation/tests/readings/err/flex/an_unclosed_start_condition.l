%x STR
%%
<STR a return A;
