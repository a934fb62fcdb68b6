lexer grammar Lazy;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
TEXT : '"' ~["\n]* '"' ;
