grammar Undefined;
s : 'a' rest ;
