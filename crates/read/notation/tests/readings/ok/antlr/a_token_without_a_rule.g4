grammar Missing;
s : NAME DIGIT ;
fragment DIGIT : [0-9] ;
