import java_cup.runtime.*;
%%
%class Lexer
%cup
%line
%{
  private Symbol symbol(int type) { return new Symbol(type, yyline, yycolumn); }
%}
Digit = [0-9]
Number = {Digit}+ ("." {Digit}+)?
%%
{Number} { return new Symbol(sym.NUMBER, yytext()); }
"+"      { return symbol(sym.PLUS); }
[ \t]    { }
[^]      { throw new Error("Illegal character"); }
