class Größe { long n = 1_000L >>> 0b11; String s = """
    two "lines"
    """ + '\u0041'; }
