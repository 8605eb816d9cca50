#include "base/resource.h"

#include <string.h>

const Resource *resource_find(const char *path) {
  for (const Resource *resource = resources; resource->path; resource++)
    if (!strcmp(resource->path, path))
      return resource;
  return NULL;
}
