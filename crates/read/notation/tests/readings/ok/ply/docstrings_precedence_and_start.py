import ply.yacc as yacc

tokens = ('NUMBER', 'PLUS')
precedence = (('left', 'PLUS'), ('right', 'NEGATE'))
start = 'line'

def p_sum(p):
    '''sum : sum PLUS sum
           | '-' sum %prec NEGATE
           | NUMBER'''
    p[0] = "not : a rule"

def p_line(p):
    "line : sum"

def p_error(p):
    "Not a rule."
