%option noyywrap
%x COMMENT
%{
#include "calc.tab.h"
%}
%%
"/*"                          BEGIN(COMMENT);
<COMMENT>"*/"                 BEGIN(INITIAL);
<COMMENT>.|\n                 ;
"//".*                        ;
[ \t\r\n]+                    ;
read                          return READ;
write                         return WRITE;
":="                          return ASSIGN;
[A-Za-z][A-Za-z0-9]*          return ID;
[0-9]+("."[0-9]*)?|"."[0-9]+  return NUMBER;
[-+*/()]                      return yytext[0];
