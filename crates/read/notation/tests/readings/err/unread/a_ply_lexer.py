import ply.lex as lex
t_COMMA = ','
