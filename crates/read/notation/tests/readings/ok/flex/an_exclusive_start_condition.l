%x STR
%%
q BEGIN(STR);
<STR>a return A;
