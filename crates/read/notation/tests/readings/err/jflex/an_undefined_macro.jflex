%%
%%
{Digit}+ { return 1; }
