#include "base/project.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/resource.h"

#define MANIFEST ".dlds-files"

static ProjectFile *find(const Project *project, const char *path) {
  for (size_t i = 0; i < project->count; i++)
    if (!strcmp(project->items[i].path, path))
      return &project->items[i];
  return NULL;
}

Text *project_file(Project *project, const char *path) {
  ProjectFile *file = find(project, path);
  if (file)
    return &file->content;
  PUSH(*project, (ProjectFile){.path = copy_string(path)});
  return &project->items[project->count - 1].content;
}

void project_add_resource(Project *project, const char *folder, const char *resource) {
  const Resource *found = resource_find(resource);
  assert(found);
  char *path = format_string("%s%s", folder ? folder : "", strrchr(resource, '/') + !folder);
  Text *content = project_file(project, path);
  if (!content->length)
    text_append(content, found->bytes, found->length);
  free(path);
}

void project_add_template(Project *project, const char *module) {
  char *name = format_string("%s.v", module);
  project_add_resource(project, "rtl", resource_find_template(name)->path);
  free(name);
}

void project_list_rtl(const Project *project, Text *text, const char *separator) {
  for (size_t i = 0, listed = 0; i < project->count; i++)
    if (starts_with(project->items[i].path, "rtl/"))
      text_format(text, "%s%s", listed++ ? separator : "", project->items[i].path);
}

void project_join_rtl(const Project *project, Text *text) {
  for (size_t i = 0, joined = 0; i < project->count; i++)
    if (starts_with(project->items[i].path, "rtl/"))
      text_format(text, "%s%s", joined++ ? "\n" : "", text_string(&project->items[i].content));
}

static void add_entry(Text *manifest, const char *path, const Text *content) {
  text_format(manifest, "%016" PRIx64 " %s\n", hash_bytes(0, text_string(content), content->length),
              path);
}

static Text read_in(const char *directory, const char *path, bool *exists) {
  char *full = format_string("%s/%s", directory, path);
  struct stat status;
  Text content = {0};
  Error ignored;
  *exists = !lstat(full, &status);
  if (*exists && S_ISREG(status.st_mode))
    file_read(full, &content, &ignored);
  free(full);
  return content;
}

// Whether the file is absent, or as the manifest records it.
static bool is_ours(const char *directory, const char *path, const Text *manifest) {
  bool exists;
  Text content = read_in(directory, path, &exists), entry = {0};
  add_entry(&entry, path, &content);
  bool ours = !exists || strstr(text_string(manifest), entry.bytes);
  text_free(&content);
  text_free(&entry);
  return ours;
}

static Text manifest_of(const Project *project) {
  Text manifest = {0};
  text_add(&manifest, "# " GENERATED_MARK ": the files that it may replace here.\n");
  for (size_t i = 0; i < project->count; i++)
    add_entry(&manifest, project->items[i].path, &project->items[i].content);
  return manifest;
}

// The entries of the directory's manifest, and then the project's own.
static Text known_files(const Project *project, const char *directory) {
  bool exists;
  Text known = read_in(directory, MANIFEST, &exists), own = manifest_of(project);
  text_add(&known, own.bytes);
  text_free(&own);
  return known;
}

static bool check_way(const char *directory, const char *path, bool force, Error *error) {
  char *full = format_string("%s/%s", directory, path);
  bool ok = (force && file_is_regular(full)) ||
            FAIL(error, STATUS_INPUT,
                 "%s: will not overwrite a file that dlds did not generate, or that was "
                 "edited since\n"
                 "  choose another directory, or %s",
                 full, file_is_regular(full) ? FORCE_ADVICE : "remove it first");
  free(full);
  return ok;
}

static bool write_in(const char *directory, const char *path, const Text *content, bool keep,
                     Error *error) {
  bool exists;
  Text old = read_in(directory, path, &exists);
  bool same = exists && old.length == content->length &&
              !memcmp(text_string(&old), text_string(content), old.length);
  text_free(&old);
  if (same) // it keeps its time, so that make does not redo what depends on it
    return true;
  char *full = format_string("%s/%s", directory, path), *slash = strrchr(full, '/');
  *slash = '\0';
  bool ok = directory_make(full, error);
  *slash = '/';
  ok = ok && (keep ? file_write_keeping_copy : file_write)(full, text_string(content),
                                                           content->length, error);
  free(full);
  return ok;
}

static void remove_stale(const Project *project, const char *directory, const Text *known) {
  char *lines = copy_string(known->bytes), *rest = lines;
  for (char *line; (line = strtok_r(rest, "\n", &rest));) {
    const char *space = strchr(line, ' ');
    if (*line == '#' || !space || strstr(space, "..") || find(project, space + 1) ||
        !is_ours(directory, space + 1, known))
      continue;
    char *full = format_string("%s/%s", directory, space + 1);
    unlink(full);
    free(full);
  }
  free(lines);
}

// The first manifest covers old and new files, so a run that is cut short can be run again.
static bool write_all(const Project *project, const char *directory, bool force, Error *error) {
  if (!*directory)
    return FAIL(error, STATUS_INPUT, "the directory's name is empty");
  if (!directory_make(directory, error) || !directory_lock(directory, error))
    return false;
  Text known = known_files(project, directory), manifest = manifest_of(project);
  bool ok = true, *foreign = allocate(project->count, sizeof *foreign);
  for (size_t i = 0; ok && i < project->count; i++) {
    foreign[i] = !is_ours(directory, project->items[i].path, &known);
    ok = !foreign[i] || check_way(directory, project->items[i].path, force, error);
  }
  ok = ok && write_in(directory, MANIFEST, &known, false, error);
  if (ok)
    remove_stale(project, directory, &known);
  for (size_t i = 0; ok && i < project->count; i++)
    ok = write_in(directory, project->items[i].path, &project->items[i].content, foreign[i], error);
  ok = ok && write_in(directory, MANIFEST, &manifest, false, error);
  free(foreign);
  text_free(&known);
  text_free(&manifest);
  return ok;
}

bool project_write(const Project *project, const char *directory, Error *error) {
  return write_all(project, directory, false, error);
}

bool project_write_forced(const Project *project, const char *directory, Error *error) {
  return write_all(project, directory, true, error);
}

void project_free(Project *project) {
  for (size_t i = 0; i < project->count; i++) {
    free(project->items[i].path);
    text_free(&project->items[i].content);
  }
  free(project->items);
  *project = (Project){0};
}
