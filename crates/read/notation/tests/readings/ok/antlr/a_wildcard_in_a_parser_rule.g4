grammar Wildcard;
s : 'a' ~'a' | 'b' . ;
C : 'c' ;
