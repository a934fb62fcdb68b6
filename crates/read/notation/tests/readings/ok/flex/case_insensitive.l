%option case-insensitive
%%
if return IF;
