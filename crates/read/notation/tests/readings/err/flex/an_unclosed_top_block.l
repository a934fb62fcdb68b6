%top{
int depth;
%%
