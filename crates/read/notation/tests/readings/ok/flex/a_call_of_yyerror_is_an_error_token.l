%%
. yyerror("stray");
