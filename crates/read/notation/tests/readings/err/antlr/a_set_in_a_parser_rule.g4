grammar Set;
digit : [0-9] ;
