// An entry's name has a digest of the project, and one of the entry's own bytes.
#include "folded/model_cache.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/hash.h"

// Null if there is none.
static char *cache_folder(void) {
  const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
  return cache && *cache == '/' ? format_string("%s/dlds", cache)
         : home && *home == '/' ? format_string("%s/.cache/dlds", home)
                                : NULL;
}

static char *stem_of(const Project *project) {
  uint64_t digest = 0;
  for (size_t i = 0; i < project->count; i++) {
    const Text *content = &project->items[i].content;
    digest = hash_bytes(digest, text_string(content), content->length);
  }
  return format_string("pass-%016" PRIx64 "-", digest);
}

static char *path_of(const char *folder, const char *stem, const Text *bytes) {
  return format_string("%s/%s%016" PRIx64, folder, stem,
                       hash_bytes(0, text_string(bytes), bytes->length));
}

static bool is_whole(const char *path, const char *folder, const char *stem) {
  Text bytes = {0};
  char *due = file_is_regular(path) && file_read(path, &bytes, &(Error){0})
                  ? path_of(folder, stem, &bytes)
                  : NULL;
  bool whole = due && !strcmp(due, path);
  if (due && !whole && strlen(due) == strlen(path)) // a longer name is another process's draft
    unlink(path);
  free(due);
  text_free(&bytes);
  return whole;
}

char *model_cache_find(const Project *project) {
  char *folder = cache_folder(), *stem = stem_of(project), *found = NULL;
  DIR *entries = folder ? opendir(folder) : NULL;
  for (const struct dirent *entry; entries && !found && (entry = readdir(entries));) {
    char *path = format_string("%s/%s", folder, entry->d_name);
    if (starts_with(entry->d_name, stem) && is_whole(path, folder, stem) && !access(path, X_OK))
      found = path;
    else
      free(path);
  }
  if (entries)
    closedir(entries);
  free(stem);
  free(folder);
  return found;
}

void model_cache_keep(const Project *project, const char *program) {
  char *folder = cache_folder(), *stem = stem_of(project);
  Text bytes = {0};
  Error ignored;
  if (folder && directory_make(folder, &ignored) && file_read(program, &bytes, &ignored)) {
    char *path = path_of(folder, stem, &bytes);
    if (file_write(path, bytes.bytes, bytes.length, &ignored))
      chmod(path, S_IRWXU);
    free(path);
  }
  text_free(&bytes);
  free(stem);
  free(folder);
}
