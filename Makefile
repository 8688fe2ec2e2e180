WASM := GOOS=js GOARCH=wasm
# The compiler of the page's SIMD kernels, and its flags. internal/bundle names the same ones.
SIMD := GOTOOLCHAIN=go1.27.3 GOEXPERIMENT=simd,nosizespecializedmalloc,nogreenteagc
PAGE_FLAGS := -trimpath -gcflags=all=-d=variablemakethreshold=0
TEST := go test -timeout 40m
# Go cannot see all that these depend on, so their results are never taken from its cache.
BROWSER_TEST := $(TEST) -count=1 -p 1 ./e2e/...
WASM_TEST := $(TEST) -exec "'$(CURDIR)/scripts/wasm-exec'" ./solver/...

GOLANGCI_VERSION := v2.15.0
GOLANGCI := .tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := .tools/apidiff-$(APIDIFF_VERSION)/apidiff
NODE_MODULES := node_modules/.package-lock.json

.PHONY: run dist bench baselines generate size apidiff clean test test-go test-wasm test-browser test-slow test-firefox test-webkit test-recipes lint lint-go lint-js chromium readers node

# Serves the lab. ARGS="-addr :9000" passes flags on.
run:
	@go run . $(ARGS)

# One binary that needs no Go, and the static site as a zip. GOOS and GOARCH choose the binary's system.
dist:
	GOOS= GOARCH= go run . -export dist/aurea-site.zip
	CGO_ENABLED=0 go build -tags dist -trimpath -ldflags="-s -w" -o dist/ .

# ARGS=-write updates docs/performance.md; ARGS=a9a runs one section.
bench: chromium baselines
	go run ./bench $(ARGS)

# A baseline that cannot be installed fails only the section that needs it.
baselines:
	-@scripts/need liblinear-tools liblinear-train
	-@/usr/bin/python3 bench/baseline/about.py 2>/dev/null | grep -q 'with OpenBLAS' || \
		{ scripts/need libopenblas0-pthread && scripts/need python3-numpy; }
	-@scripts/need python3-scipy /usr/lib/python3/dist-packages/scipy
	-@scripts/need python3-pandas /usr/lib/python3/dist-packages/pandas
	-@scripts/need python3-sklearn /usr/lib/python3/dist-packages/sklearn
	-@scripts/need python3-siconos /usr/lib/python3/dist-packages/siconos

# After adding a method, a problem or a set: the reference pages, transcripts, expected endings and stored links.
generate:
	go test ./internal/reference ./cmd/aurea-solve ./solver -update -run 'TestManualFollows|TestTranscripts|TestEveryMethodOnEvery'
	go test ./solver/export -add

# Prints what each package adds to the wasm.
size:
	go test -C internal/bundle -run TestWhatEachPackageAdds -weigh

apidiff: $(APIDIFF)
	scripts/apidiff "$(CURDIR)/$(APIDIFF)"

clean:
	rm -rf dist .tools node_modules wasm_exec.js

test: test-go test-wasm test-browser

test-go: chromium $(NODE_MODULES)
	$(TEST) $$(go list ./... | grep -v /e2e)

# As the page ships: with SIMD, shrunk, and with the flags that let it share the page's compiled packages.
test-wasm: node
	go build -o .tools/shrink ./internal/bundle/tighten/cmd
	$(WASM) $(SIMD) AUREA_SHRINK="$(CURDIR)/.tools/shrink" $(WASM_TEST) -count=1 $(PAGE_FLAGS)

test-browser: chromium readers $(NODE_MODULES)
	$(BROWSER_TEST) -short $(ARGS)

# What only repeats `make test` in more settings: the portable kernels as wasm, and the browser tests' whole sweeps.
test-slow: node chromium readers $(NODE_MODULES)
	$(WASM) $(WASM_TEST)
	$(BROWSER_TEST) $(ARGS)

test-firefox:
	@scripts/need firefox-esr firefox-esr firefox
	$(TEST) -count=1 -v -tags firefox ./e2e/browsers $(ARGS)

test-webkit:
	@scripts/need webkit2gtk-driver WebKitWebDriver
	@scripts/need xvfb xvfb-run
	@scripts/need xauth xauth
	$(TEST) -count=1 -v -tags webkit ./e2e/browsers $(ARGS)

# Builds the recipes of docs/lecturers.md with the site generators that Debian has.
test-recipes: chromium $(NODE_MODULES)
	@scripts/need jekyll jekyll
	@scripts/need pandoc pandoc
	@scripts/need mkdocs mkdocs
	@scripts/need mkdocs-material /usr/share/doc/mkdocs-material
	$(TEST) -count=1 -v -tags generators ./e2e/recipes $(ARGS)

lint: lint-go lint-js

# golangci-lint is built by the installed Go, which cannot read the SIMD kernels; vet checks those.
lint-go: $(GOLANGCI)
	$(GOLANGCI) run ./...
	$(WASM) $(GOLANGCI) run ./solver/... ./app/...
	$(WASM) $(SIMD) go vet $(PAGE_FLAGS) ./solver/...

lint-js: $(NODE_MODULES)
	node_modules/.bin/eslint --max-warnings 0 .
	node_modules/.bin/tsc

$(GOLANGCI):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

$(APIDIFF):
	GOBIN="$(CURDIR)/$(@D)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

$(NODE_MODULES): package-lock.json | node
	npm ci

chromium:
	@scripts/need chromium "$$AUREA_CHROMIUM" chromium chromium-browser google-chrome \
		/Applications/Chromium.app/Contents/MacOS/Chromium "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"

# They read the manifests and the PDFs that the browser tests make.
readers:
	@scripts/need libxml2-utils xmllint
	@scripts/need poppler-utils pdftotext

node:
	@scripts/need nodejs node
	@scripts/need npm npm
