SIGN "+" | "-"
%%
{SIGN} return SIGN;
