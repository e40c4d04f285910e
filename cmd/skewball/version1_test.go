package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/present/report"
)

// The script of each folder's name uses these samples. Here they are held to their
// bytes, and each field of a result to having a place in today's types.
func TestVersion1(t *testing.T) {
	for folder, frozen := range map[string]string{
		"version1":   "dbd3073bc1d135acfa6d0f36410ad4073e27e925734331efb0fba77065d10f9b",
		"tables1":    "3080f619d93dbba8361cf8df0c928e4d27dabf9e77a88897ab67dd0f86647763",
		"branching1": "5dbaef1a246810eeca98c6b91f3968be203c258dc055299a623765882246f3b4",
		"additions1": "f93fbc04a0e1ba2673731cea21889d799baec3b02776a39d42cbd5313cc6ca19",
	} {
		t.Run(folder, func(t *testing.T) { expectFrozen(t, folder, frozen) })
	}
}

func expectFrozen(t *testing.T, folder, frozen string) {
	t.Chdir(filepath.Join("testdata", folder))
	samples := map[string]string{}
	for path, text := range snapshot(t) {
		if path != "README.md" && filepath.Base(path)[0] != '.' {
			samples[filepath.ToSlash(path)] = text
		}
	}
	digest := sha256.New()
	for _, path := range slices.Sorted(maps.Keys(samples)) {
		text := samples[path]
		_, _ = fmt.Fprintf(digest, "%s %d %s", path, len(text), text)
		if !strings.HasSuffix(path, ".json") || strings.Contains(path, "/") {
			continue
		}
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.DisallowUnknownFields()
		var err error
		if strings.Contains(text, `"problem":"coloring"`) {
			err = decoder.Decode(new(report.Coloring))
		} else {
			err = decoder.Decode(new(report.Solution))
		}
		if err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)); got != frozen {
		t.Errorf("the samples must never change, but their digest is now %s", got)
	}
}
