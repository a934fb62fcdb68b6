/* A scanner that uses all that the flex reader follows. Compiled, it lists the tokens of a file. */
%top{
enum { LOOP = 300, DO, NAME, LONG_NAME, NUMBER, RANGE, TEXT, DIRECTIVE, LAST, TAG, UNCLOSED, BAD };
}
%{
#define TOKEN(name) return name
#define LONGEST 8
static int depth = 0, outer; /* %% and } in a comment */
%}
%option noyywrap stack
%x NOTE STRING
%s ANGLED
NUMBER  {DIGIT}+("."{DIGIT}+)?
DIGIT   [[:digit:]]
%%
<INITIAL,ANGLED>[ \t\n]+  /* nothing */
"(*"                { depth = 1; outer = YY_START; BEGIN NOTE; }
<NOTE>{
  "(*"              ++depth;
  "*)"              { if (depth-- == 1) { BEGIN(outer); } }
  .|\n              ;
  <<EOF>>           { BEGIN(INITIAL); return UNCLOSED; }
}
\"                  { BEGIN(STRING); yymore(); }
<STRING>\\.|[^"]    yymore();
<STRING>\"          { BEGIN(0); TOKEN(TEXT); }
<STRING><<EOF>>     yyterminate();
"<"                 yy_push_state(ANGLED);
<ANGLED>">"         yy_pop_state();
<ANGLED>[a-z]+      return TAG;
^"#".*              return DIRECTIVE;
end$                return (LAST);
(?i:while)          |
until               { if (yytext[0] == '}') puts("{"); return LOOP; }
DO/[0-9A-Z=]+,      return DO;
[A-Za-z][A-Za-z0-9]* return yyleng > LONGEST ? LONG_NAME : NAME;
{DIGIT}+".."        { yyless(yyleng - 2); return NUMBER; }
{NUMBER}            { return NUMBER; }
".."                return RANGE;
[-+*=,()]           return *yytext;
";"                 return ';';
"`"                 yyterminate();
.                   return BAD;
%%
int main(int count, char **arguments) {
    const char *names[] = { "LOOP", "DO", "NAME", "LONG_NAME", "NUMBER", "RANGE", "TEXT", "DIRECTIVE", "LAST", "TAG", "UNCLOSED", "BAD" };
    yyin = fopen(arguments[1], "r");
    for (int token; (token = yylex());) {
        if (token < LOOP) printf("%c %s\n", token, yytext);
        else printf("%s %s\n", names[token - LOOP], token == UNCLOSED ? "" : yytext);
    }
    return 0;
}
