grammar Operators;
e : <assoc=right> e '^' e | '-' e | e ('*' | '/') e | e '+' e | N ;
N : [0-9] ;
