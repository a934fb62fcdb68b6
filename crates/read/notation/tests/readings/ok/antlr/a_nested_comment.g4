lexer grammar Nested;
OPEN : '(*' ;
COMMENT : OPEN (COMMENT | .)*? '*)' -> skip ;
