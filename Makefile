VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)
LDFLAGS := -X main.version=$(VERSION)
GOLANGCI_LINT ?= golangci-lint

.PHONY: build test check fmt bench install help

build: ## Build bin/spanform (needs a C compiler; the first build is slow)
	go build -ldflags '$(LDFLAGS)' -o bin/spanform ./cmd/spanform

test: ## Run every test
	go test -count=1 ./...

check: ## Check formatting, then build, vet and lint all code (needs golangci-lint)
	@files=$$(gofmt -l .) && test -z "$$files" || { echo "Run make fmt for:" $$files; exit 1; }
	go build ./...
	go vet ./...
	$(GOLANGCI_LINT) run ./...

fmt: ## Format the Go code
	gofmt -w .

bench: ## Compare the methods; BENCH='-help' lists the other suites and flags
	go run ./cmd/spanbench $(BENCH)

install: ## Install spanform in Go's bin directory
	go install -ldflags '$(LDFLAGS)' ./cmd/spanform

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "  make %-8s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)
