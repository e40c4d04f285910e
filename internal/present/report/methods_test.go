package report

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/skewball/skewball/csp"
)

// The docs have a table for each kind of method, with a column of the names in results.
func TestEveryDocumentedMethodHasWords(t *testing.T) {
	isOfNames := regexp.MustCompile("^ (`found_by`|`proved_by`|Proved by|.* in results) $").MatchString
	name := regexp.MustCompile("`([^`]+)`")
	pages, _ := filepath.Glob("../../../docs/*.md")
	found := 0
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		column := -1
		for line := range strings.Lines(string(text)) {
			switch cells := strings.Split(line, "|"); {
			case column >= len(cells) || len(cells) == 1:
				column = -1
			case column < 0:
				column = slices.IndexFunc(cells, isOfNames)
			default:
				for _, match := range name.FindAllStringSubmatch(cells[column], -1) {
					found++
					if methodWords[csp.Method(match[1])] == "" {
						t.Errorf("%s: methods.go has no words for %q", page, match[1])
					}
				}
			}
		}
	}
	if found < 30 {
		t.Errorf("found only %d methods", found)
	}
}
