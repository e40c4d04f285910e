# List the recipes.
default:
    @just --list

# Build ./skewball.
build:
    go build -o skewball ./cmd/skewball

# Run the tests. Set SKEWBALL_DATA to include those on public data.
test:
    go test ./...

# Type-check and lint, tests included.
lint:
    go build ./...
    go vet ./...
    golangci-lint run ./...

# Run all that CI runs.
ci:
    bash .ci/run
