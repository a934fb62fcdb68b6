lexer grammar Mode;
OPEN : '<' -> pushMode(TAG) ;
