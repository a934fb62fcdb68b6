from lexer import tokens

class Parser:
    def p_list(self, p):
        """list : list ITEM
                | empty"""

    def p_empty(self, p):
        "empty :"
