%%
a+ { if (yyleng > 3) return LONG; return SHORT; }
