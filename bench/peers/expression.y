/* grammars/expression.rcg for Bison, with no actions. It reads one line of standard input. */
%code {
#include <stdio.h>

static int yylex(void) {
  const int next = getchar_unlocked();
  return next == '\n' || next == EOF ? YYEOF : next;
}
static void yyerror(const char* message) { (void)message; }
}

%%
sum: sum '+' product | product;
product: product '*' factor | factor;
factor: '(' sum ')' | 'a';
%%

int main(void) { return puts(yyparse() == 0 ? "yes" : "no") < 0; }
