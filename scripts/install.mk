# make install     the program, its manual, its completion and the schema, in $(DESTDIR)$(PREFIX)
# make uninstall   removes exactly those
# make deb         a Debian package, in build/
#
# The recipes take the paths from the environment, so they may hold anything.

export PREFIX ?= /usr/local

.PHONY: install uninstall deb

install: all
	@scripts/install

uninstall:
	@scripts/install --remove

deb: all
	@$(SETUP) deb
	@scripts/package
