%%
a { if (is_type(yytext)) return TYPE; return ID; }
