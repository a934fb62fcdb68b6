def p_s(p):
    "s : A | B"
