D [0-9]
D [0-7]
%%
{D} return DIGIT;
