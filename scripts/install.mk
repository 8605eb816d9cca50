# make install     the program, the library, the manual and the cores, in $(DESTDIR)$(PREFIX)
# make uninstall   removes exactly those
# make deb         a Debian package, in build/
#
# The recipes take the paths from the environment, so they may hold anything.

export PREFIX ?= /usr/local

.PHONY: install uninstall deb

install: all
	@$(MAKE) -s library
	@scripts/install

uninstall:
	@scripts/install --remove

deb: all
	@$(MAKE) -s library
	@$(SETUP) deb
	@scripts/package
