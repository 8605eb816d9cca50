// Checks a proof with libdlds, and exits as `dlds check -q` does.
//
//   cc check.c -o check $(pkg-config --cflags --libs dlds)
//   ./check FILE [CLAIM]
#include <stdio.h>

#include <dlds.h>

int main(int count, char **words) {
  if (count < 2 || count > 3) {
    fputs("usage: check FILE [CLAIM]\n", stderr);
    return DLDS_UNUSABLE;
  }
  dlds_proof *proof = dlds_new();
  if (count == 3)
    dlds_claim(proof, words[2]);
  dlds_read_file(proof, words[1]);
  dlds_status status = dlds_check(proof); // a failure above shows here
  fputs(dlds_warnings(proof), stderr);
  if (status != DLDS_OK)
    fprintf(stderr, "%s\n", dlds_message(proof));
  dlds_delete(proof);
  return (int)status;
}
