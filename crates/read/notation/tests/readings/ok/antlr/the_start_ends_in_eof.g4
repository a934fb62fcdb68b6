grammar Start;
item : 'a' ;
file : item+ EOF ;
