%%
"+" return '+';
