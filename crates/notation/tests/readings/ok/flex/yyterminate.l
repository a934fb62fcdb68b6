%%
q yyterminate();
