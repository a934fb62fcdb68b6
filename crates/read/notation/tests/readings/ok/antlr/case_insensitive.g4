grammar Case;
options { caseInsensitive = true; }
s : 'if' NAME ;
NAME : [a-c]+ ;
