def p_s(p):
    "Parses a statement."
