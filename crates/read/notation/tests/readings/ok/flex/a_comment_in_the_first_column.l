%%
a return A;
/* the second letter */
b return B;
