GO ?= go
GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := bin/golangci-lint-$(GOLANGCI_LINT_VERSION)

# A make variable becomes a PITHOS_* environment variable exactly as it was
# typed: neither make nor a shell expands it, and it stays off command lines.
define pass
unexport $1
ifneq ($$(value $1),)
export $2 := $$(value $1)
endif
endef
$(eval $(call pass,URL,PITHOS_URL))
$(eval $(call pass,PROFILE,PITHOS_PROFILE))
$(eval $(call pass,AUTH_USER,PITHOS_USER))
$(eval $(call pass,AUTH_KEY,PITHOS_KEY))
$(eval $(call pass,AUTH_USER2,PITHOS_USER2))
$(eval $(call pass,AUTH_KEY2,PITHOS_KEY2))
$(eval $(call pass,ADMIN_USER,PITHOS_ADMIN_USER))
$(eval $(call pass,ADMIN_KEY,PITHOS_ADMIN_KEY))
ifeq ($(origin TOKEN),command line) # a TOKEN in the environment may be meant for another tool
$(eval $(call pass,TOKEN,PITHOS_TOKEN))
endif
ifeq ($(origin CLOUD),command line) # the environment alone never sends a run to a cloud
$(eval $(call pass,CLOUD,PITHOS_OS_CLOUD))
endif
ifeq ($(origin CLOUD2),command line)
$(eval $(call pass,CLOUD2,PITHOS_OS_CLOUD2))
endif
ifeq ($(origin CLOUD_ADMIN),command line)
$(eval $(call pass,CLOUD_ADMIN,PITHOS_OS_CLOUD_ADMIN))
endif
ifeq ($(origin VERSION),command line) # a VERSION in the environment may be another project's
$(eval $(call pass,VERSION,DIST_VERSION))
endif
$(eval $(call pass,RATE,PITHOS_RATE))
$(eval $(call pass,ONLY,PITHOS_ONLY))
$(eval $(call pass,SKIP,PITHOS_SKIP))
$(eval $(call pass,REQUIRE,PITHOS_REQUIRE))
$(eval $(call pass,BASELINE,PITHOS_BASELINE))
$(eval $(call pass,EXPLORE,PITHOS_EXPLORE))
$(eval $(call pass,DATA,PITHOS_DATA))
$(eval $(call pass,SEED,MUTATE_SEED))
$(eval $(call pass,SAMPLE,MUTATE_SAMPLE))

# The same settings everywhere let the targets share compiled packages. Lint runs vet.
GOBUILD := CGO_ENABLED=0 GOGC=400 $(GO) build # The compiler then spends less time collecting garbage.
GOTEST := CGO_ENABLED=0 $(GO) test -vet=off

COMMIT = $(shell git describe --always --dirty 2>/dev/null | tr -cd 'A-Za-z0-9._-')

.PHONY: help conformance serve build dist test race walkthrough delivery deployment durability mutants mutations quirks shipped interop generated differences browser bench fuzz lint bin/pithosd bin/pithosd-memoryonly bin/pithos-conformance

help: ## List these targets
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' Makefile | expand -t 14

# A server that stays in memory is built without the other engines, which take long to compile.
SERVER := bin/pithosd$(if $(value PITHOS_DATA)$(value PITHOS_DATABASE),,-memoryonly)

ifeq ($(value PITHOS_URL)$(value PITHOS_OS_CLOUD),)
conformance: $(SERVER)
conformance: AROUND := sh conformance/with-reference.sh $(SERVER)
endif
conformance: bin/pithos-conformance ## Judge the server at URL=... or in CLOUD=..., or else the reference
	@$(AROUND) bin/pithos-conformance run

serve: $(SERVER) ## Run the reference server, in memory or in DATA=dir
	@exec $(SERVER)

build: bin/pithosd bin/pithos-conformance ## Build both commands into bin/

bin/pithosd:
	@$(GOBUILD) -o $@ ./reference/cmd/pithosd

bin/pithosd-memoryonly:
	@$(GOBUILD) -tags memoryonly -ldflags -w -o $@ ./reference/cmd/pithosd

bin/pithos-conformance:
	@$(GOBUILD) -ldflags "-w -X github.com/pithos-api/pithos/conformance/internal/gate.builtFrom=$(COMMIT)" -o $@ ./conformance/cmd/pithos-conformance

PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
dist: ## Build archives and container images for PLATFORMS, with checksums, into bin/dist/; VERSION=v1.2.3 names them
	@CGO_ENABLED=0 $(GO) -C fixtures/dist run . $(PLATFORMS)

# Two tests compile commands. Building one command first keeps them from doing the same work
# twice on a cold cache.
test: bin/pithos-conformance ## Run every test
	$(GOTEST) ./...

race: ## Run every test under the race detector, which needs a C compiler
	CGO_ENABLED=1 $(GO) test -race -vet=off -timeout 1h ./...

walkthrough: ## Run the README's commands, the Linux archive and go install, on the last commit
	$(GOTEST) -count 1 -timeout 1h ./fixtures/walkthrough -walk

delivery: ## Run the release workflow, then try its images, the action, the GitLab template and completion
	@bash -c '. fixtures/peers/install.sh && install_packages curl fish iproute2 shellcheck skopeo umoci zsh'
	cd fixtures/dist && CGO_ENABLED=0 $(GO) test -count 1 -timeout 1h ./...

deployment: build ## Test servers that share PostgreSQL and SeaweedFS, in all PARTS or in PARTS='engine failures'; needs micromamba
	@fixtures/deployment/run $(filter engine failures suite,$(PARTS))

durability: ## Cut the power at every write, fail the disk, and kill the server under load
	$(GOTEST) -count 1 -timeout 30m ./reference/internal/store ./reference/cmd/pithosd -exhaustive

mutants: ## Show that the suite catches every planted fault
	cd conformance && $(GOTEST) -run '^TestPlantedFaults$$' -all-faults -parallel 4 -timeout 2h

mutations: ## Count how many random breaks of the reference the suite catches, of SAMPLE=100 drawn by SEED=1
	@CGO_ENABLED=0 $(GO) run ./fixtures/mutate

quirks: ## Show that the suite passes on a reference that is as awkward as its profile allows
	cd conformance && $(GOTEST) -count 1 -run '^TestTheSuiteToleratesLegalQuirks$$' -all-quirks -parallel 4 -timeout 1h

ROUNDS ?= all
shipped: ## Count how many bugs of real servers the suite catches, in all rounds or in ROUNDS=1,2
	cd conformance && $(GOTEST) -run '^TestShippedBugs$$' -rounds '$(ROUNDS)' -parallel 4 -timeout 2h

interop: build ## Judge Swift and radosgw from Debian's packages, and run real clients against the reference
	@fixtures/interop

generated: build $(GOLANGCI_LINT) ## Generate Go and TypeScript clients from each profile, and try them on the reference; needs Node.js
	@PITHOS_PROFILE= LINTER=$(GOLANGCI_LINT) sh conformance/with-reference.sh bin/pithosd fixtures/generated/run

differences: bin/pithosd ## Send the same requests to Debian's Swift and to the reference, and compare the replies
	@CGO_ENABLED=0 $(GO) run ./fixtures/differ

browser: ## Test the console in Debian's Chromium, with screenshots in reports/latest/console/
	@bash -c '. fixtures/peers/install.sh && install_packages chromium fonts-dejavu-core'
	$(GOTEST) -count 1 -v -tags browser ./reference/internal/console -run '^TestInBrowser$$'

bench: build ## Measure the reference beside Swift, radosgw and nginx, and publish the figures
	@$(GO) run ./reference/bench --publish reports/published

FUZZTIME ?= 30s
fuzz: ## Fuzz each parser for FUZZTIME
	@git grep -o '^func Fuzz[A-Za-z]*' -- '*_test.go' | while IFS=': ' read -r file _ name; do \
		echo "$$name"; $(GO) test "./$${file%/*}" -run '^$$' -fuzz "^$$name\$$" -fuzztime $(FUZZTIME) || exit; \
	done

lint: $(GOLANGCI_LINT) ## Run go vet and golangci-lint
	$(GO) vet -tags browser,deployment ./...
	$(GOLANGCI_LINT) run
	cd fixtures/dist && $(GO) vet ./... && ../../$(GOLANGCI_LINT) run

$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/bin" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)
	mv bin/golangci-lint $@
