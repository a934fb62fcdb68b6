%%
[+-] return yytext[0];
