// Eight threads prove, write, read and check in every format, and read the files that are named,
// which may be wrong or unusable. Each has to find what one thread alone finds afterwards.
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <dlds.h>

enum { THREADS = 8, ROUNDS = 6 };

static const char theorem[] = "(A -> B -> C) -> (A -> B) -> A -> C";
static char **files;

static void report(FILE *log, dlds_proof *proof) {
  dlds_status status = dlds_check(proof);
  fprintf(log, "%d %s %s%s\n", (int)status, dlds_json(proof) ? dlds_json(proof) : "-",
          dlds_warnings(proof), dlds_message(proof));
  dlds_delete(proof);
}

static void use_every_format(FILE *log) {
  static const char *const formats[] = {"xml", "dot", "nd", "lam", "assume", "coq", "lean"};
  dlds_proof *found = dlds_new();
  dlds_prove(found, theorem, 600);
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
    const char *text = dlds_write(found, formats[i]);
    fputs(text ? text : "not written\n", log);
    dlds_proof *again = dlds_new();
    dlds_read_memory(again, formats[i], text, text ? strlen(text) : 0);
    dlds_claim(again, theorem);
    report(log, again);
  }
  report(log, found);
}

static void *work(void *unused) {
  (void)unused;
  char *found;
  size_t length;
  FILE *log = open_memstream(&found, &length);
  for (int round = 0; round < ROUNDS; round++) {
    use_every_format(log);
    for (char **file = files; *file; file++) {
      dlds_proof *proof = dlds_new();
      dlds_read_file(proof, *file);
      report(log, proof);
    }
  }
  fclose(log);
  return found;
}

int main(int count, char **words) {
  files = words + (count > 0);
  pthread_t threads[THREADS];
  void *found[THREADS];
  for (int i = 0; i < THREADS; i++)
    if (pthread_create(&threads[i], NULL, work, NULL))
      return 1;
  for (int i = 0; i < THREADS; i++)
    pthread_join(threads[i], &found[i]);
  char *alone = work(NULL);
  int differing = 0;
  for (int i = 0; i < THREADS; i++) {
    differing += strcmp(found[i], alone) != 0;
    free(found[i]);
  }
  fputs(alone, stdout);
  free(alone);
  return differing;
}
