%%
<STR>a return A;
