grammar Predicate;
s : {isType()}? NAME NAME | NAME ;
NAME : [a-z]+ ;
