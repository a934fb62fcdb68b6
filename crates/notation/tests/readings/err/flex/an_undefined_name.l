%%
{DIGIT} return NUM;
