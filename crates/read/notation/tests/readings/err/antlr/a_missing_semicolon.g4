grammar Semicolon;
s : 'a' t
t : 'b' ;
