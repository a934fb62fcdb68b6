grammar Mutual;
a : b 'x' | 'y' ;
b : a 'z' ;
