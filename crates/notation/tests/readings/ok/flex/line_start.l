%%
^# return HASH;
