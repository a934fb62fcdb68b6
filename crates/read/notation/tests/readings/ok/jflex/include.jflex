%%
%include macros.txt
%%
a { return new Symbol(sym.A); }
