/* bench_expat < FILE: whether expat finds the file well formed. It builds no tree. */
#include <expat.h>
#include <stdio.h>

int main(void) {
  static char block[1 << 16];
  XML_Parser parser = XML_ParserCreate(NULL);
  enum XML_Status status = XML_STATUS_OK;
  for (size_t size = 1; size > 0 && status == XML_STATUS_OK;) {
    size = fread(block, 1, sizeof block, stdin);
    status = XML_Parse(parser, block, (int)size, size == 0);
  }
  XML_ParserFree(parser);
  puts(status == XML_STATUS_OK ? "yes" : "no");
  return 0;
}
