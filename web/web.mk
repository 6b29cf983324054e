# The web page: the core as WebAssembly, bundled with web/src into build/web/.
WASM_CC ?= clang
PORT ?= 8000

wasm_flags := --target=wasm32-wasi -std=c11 -Os -DNDEBUG -Iinclude -Isrc -I. -ffunction-sections \
	-fdata-sections -Wall -Wextra -Wpedantic -Wshadow -Wvla $(if $(findstring WERROR=ON,$(CMAKE_FLAGS)),-Werror)
# The stack lies first, so that an overflow traps and does not run into the tables.
wasm_link_flags := --target=wasm32-wasi -mexec-model=reactor \
	-Wl,--gc-sections,--strip-all,--stack-first,-z,stack-size=1048576
wasm_objects := $(patsubst %.c,build/wasm/%.o,$(wildcard src/core/*/*.c web/wasm/*.c))

bundled := @zip.js/zip.js hash-wasm preact

.PHONY: web serve test-web

web: node_modules
	@tools/install-deps build cartridges web
	@$(MAKE) all
	@echo "Building build/web/"
	@$(MAKE) -s -j $(JOBS) build/wasm/nesrom.wasm build/wasm/headerless.bin
	@npx vite build web --logLevel warn
	@tail -n +1 LICENSE $(bundled:%=node_modules/%/LICENSE) >build/web/LICENSES.txt

serve: web
	npx vite preview web --host 127.0.0.1 --port $(PORT) --strictPort

test-web: test-build web
	@[ -n "$$CHROMIUM" ] || tools/install-deps browser
	npx playwright test --config web/tests

build/wasm/%.o: %.c web/web.mk
	@mkdir -p $(@D)
	$(WASM_CC) $(wasm_flags) -MMD -MP -c $< -o $@

build/wasm/nesrom.wasm: $(wasm_objects)
	$(WASM_CC) $(wasm_link_flags) $^ -o $@

build/wasm/headerless.bin: build/examples/hello.nes
	@mkdir -p $(@D)
	tail -c +17 $< >$@

-include $(wasm_objects:.o=.d)
