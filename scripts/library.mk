# make library   build/libdlds.a and build/libdlds.so.1, from the objects that build/dlds is made of

LIBRARY_FOLDERS := base logic search dlds formats grid results check
LIBRARY_API := $(filter generator/library/%,$(CORE))
LIBRARY_BODY := $(filter $(LIBRARY_FOLDERS:%=generator/%/%),$(CORE))
LIBRARY_LIBS = $(shell pkg-config --libs $(filter-out libserialport,$(LIBRARIES))) -pthread -lm
SONAME := libdlds.so.1
DARWIN := $(filter Darwin,$(shell uname))

.PHONY: library
library: build/libdlds.a build/$(SONAME) build/dlds.libs

# The linker takes from the archive only what the public functions need. Then all other names are
# made local, so that none can clash with a program's own. macOS does that by itself.
build/libdlds.o: $(call release,$(LIBRARY_API) $(LIBRARY_BODY))
	rm -f $@.a && $(AR) rcs $@.a $(call release,$(LIBRARY_BODY))
	$(CC) -r -nostdlib -o $@ $(call release,$(LIBRARY_API)) $@.a
	$(if $(DARWIN),,objcopy --localize-hidden $@)

build/libdlds.a: build/libdlds.o
	rm -f $@ && $(AR) rcs $@ $<

build/$(SONAME): build/libdlds.o
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -o $@ $< $(LIBRARY_LIBS) \
	  $(if $(DARWIN),,-Xlinker -soname=$(SONAME) -Xlinker --no-undefined)

build/dlds.libs: build/libdlds.o
	echo $(LIBRARY_LIBS) >$@

# The test of threads, under ThreadSanitizer.
threaded = $(1:%.c=build/threaded/%.o)

build/threaded/test: $(call threaded,tests/library/threads.c $(LIBRARY_API) $(LIBRARY_BODY))
	rm -f $@.a && $(AR) rcs $@.a $(call threaded,$(LIBRARY_BODY))
	$(CC) -fsanitize=thread -o $@ $< $(call threaded,$(LIBRARY_API)) $@.a $(LIBRARY_LIBS)

build/threaded/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(INCLUDES) -Igenerator/library $(WARNINGS) -g -fsanitize=thread -MMD -MP -c -o $@ $<

-include $(shell find build/threaded -name '*.d' 2>/dev/null)
