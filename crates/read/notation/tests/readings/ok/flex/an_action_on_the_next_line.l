%%
a
{ return A; }
