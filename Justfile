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

# Run the benchmarks, or one of them by name. They need SKEWBALL_DATA, cadical and a quiet machine.
bench name="": build
    ./skewball run configs/benchmarks.yaml {{ if name == "" { "" } else { "--only " + quote(name) } }}

# Run all that CI runs.
ci:
    bash .ci/run

# Build static archives and their checksums in dist/.
dist:
    go run ./internal/dist "$(git describe --tags --always --dirty)"
