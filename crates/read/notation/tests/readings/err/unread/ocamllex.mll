rule scan = parse | ',' { COMMA }
