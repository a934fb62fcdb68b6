lexer grammar Command;
SPACE : ' ' -> ignore ;
