%%
s: 'a' { if (bad) YYERROR; } | 'b' { YYACCEPT; };
