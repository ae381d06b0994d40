/* Prints zlib's CRC-32 of standard input. */
#include <stdio.h>
#include <zlib.h>

int main(void) {
  static unsigned char block[1 << 16];
  uLong crc = 0;
  for (size_t size = 0; (size = fread(block, 1, sizeof block, stdin)) > 0;) crc = crc32_z(crc, block, size);
  printf("%08lx\n", crc);
  return ferror(stdin);
}
