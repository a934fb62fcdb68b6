grammar Named;
s : PLUS '+' '-' ;
PLUS : '+' ;
