#include "unit.h"

#include <glob.h>
#include <pthread.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"

static void put(const char *path, const char *content) {
  Error error;
  Text text = {0};
  text_add(&text, content);
  assert_true(file_write(path, text.bytes, text.length, &error));
  text_free(&text);
}

static void assert_holds(const char *path, const char *content) {
  Error error;
  Text text = {0};
  assert_true(file_read(path, &text, &error));
  assert_string_equal(text.bytes, content);
  text_free(&text);
}

static void only_our_own_files_are_replaceable(void **state) {
  (void)state;
  Error error;
  put("ours", "// " GENERATED_MARK ".\n");
  put("theirs", "digraph {}\n");
  put("empty", "");
  assert_true(file_check_replaceable("absent", &error));
  assert_true(file_check_replaceable("empty", &error));
  assert_true(file_check_replaceable("ours", &error));
  assert_false(file_check_replaceable("theirs", &error));
  assert_false(file_check_replaceable(".", &error));
  assert_int_equal(error.status, STATUS_INPUT);
}

static void writing_through_a_link_keeps_the_link(void **state) {
  (void)state;
  put("target", "old");
  assert_int_equal(symlink("target", "link"), 0);
  put("link", "new");
  struct stat status;
  assert_int_equal(lstat("link", &status), 0);
  assert_true(S_ISLNK(status.st_mode));
  assert_holds("target", "new");
}

static void arguments_reach_a_program_as_they_are(void **state) {
  (void)state;
  Error error;
  const char *words[] = {"printf", "%s", "$(touch hit); 'a b'", NULL};
  assert_true(process_run(&(Launch){.arguments = words, .log = "log"}, &error));
  assert_holds("log", "$(touch hit); 'a b'");
  assert_false(process_run(&(Launch){.arguments = (const char *[]){"false", NULL}}, &error));
  assert_int_equal(error.status, STATUS_TOOL);
}

static void *write_often(void *path) {
  Error error;
  for (int i = 0; i < 200; i++)
    if (!file_write(path, path, strlen(path), &error) || !file_write("both", "x", 1, &error))
      return NULL;
  return path;
}

static void two_threads_write_at_once(void **state) {
  (void)state;
  pthread_t thread;
  void *result;
  assert_int_equal(pthread_create(&thread, NULL, write_often, "one"), 0);
  assert_non_null(write_often("two"));
  pthread_join(thread, &result);
  assert_non_null(result);
  assert_holds("one", "one");
  assert_holds("two", "two");
  assert_holds("both", "x");
  glob_t drafts;
  assert_int_equal(glob("*.tmp", 0, NULL, &drafts), GLOB_NOMATCH);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(only_our_own_files_are_replaceable),
                                     cmocka_unit_test(writing_through_a_link_keeps_the_link),
                                     cmocka_unit_test(two_threads_write_at_once),
                                     cmocka_unit_test(arguments_reach_a_program_as_they_are)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
