def p_s(p):
    "s : A"

def p_s(p):
    "s : B"
