%s MORE
%%
a return A;
<MORE>b return B;
