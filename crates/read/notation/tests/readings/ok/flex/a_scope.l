%x STR
%%
<STR>{
a return A;
b return B;
}
