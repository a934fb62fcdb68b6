lexer grammar Recursive;
PAIR : '(' PAIR? ')' ;
