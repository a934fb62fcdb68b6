%%
%state TEXT
%%
<YYINITIAL> \" { yybegin(TEXT); }
<TEXT> {
  \"    { yybegin(YYINITIAL); return new Symbol(sym.TEXT); }
  [a-z] { }
}
