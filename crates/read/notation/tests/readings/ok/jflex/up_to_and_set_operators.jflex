%%
%%
"#" ~";"        { }
[[a-f]--[cd]]+  { return new Symbol(sym.WORD); }
