%%
s: 'a' { puts("}"); } 'b' | error ';' ;
%%
int main() {
