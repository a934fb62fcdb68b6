A a{A}
%%
{A} return A;
