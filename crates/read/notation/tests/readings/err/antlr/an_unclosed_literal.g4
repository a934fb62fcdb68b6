grammar Literal;
s : 'a ;
