%%
ab { yyless(1); return A; }
