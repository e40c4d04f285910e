// Package lazy compiles regular expressions at their first use. A run needs few of them,
// and compiling all would take longer than solving a small problem.
package lazy

import (
	"regexp"
	"sync"
	"testing"
)

// Regexp has those methods of a regexp.Regexp that are in use.
type Regexp func() *regexp.Regexp

// MustCompile is regexp.MustCompile for a package's variable. Under test it compiles at
// once, so that no faulty pattern waits for a user.
func MustCompile(pattern string) Regexp {
	r := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
	if testing.Testing() {
		r()
	}
	return r
}

// MatchString is [regexp.Regexp.MatchString].
func (r Regexp) MatchString(s string) bool { return r().MatchString(s) }

// Match is [regexp.Regexp.Match].
func (r Regexp) Match(b []byte) bool { return r().Match(b) }

// FindString is [regexp.Regexp.FindString].
func (r Regexp) FindString(s string) string { return r().FindString(s) }

// FindSubmatch is [regexp.Regexp.FindSubmatch].
func (r Regexp) FindSubmatch(b []byte) [][]byte { return r().FindSubmatch(b) }

// FindStringSubmatch is [regexp.Regexp.FindStringSubmatch].
func (r Regexp) FindStringSubmatch(s string) []string { return r().FindStringSubmatch(s) }

// FindAllString is [regexp.Regexp.FindAllString].
func (r Regexp) FindAllString(s string, n int) []string { return r().FindAllString(s, n) }

// FindAllStringSubmatch is [regexp.Regexp.FindAllStringSubmatch].
func (r Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	return r().FindAllStringSubmatch(s, n)
}

// ReplaceAllString is [regexp.Regexp.ReplaceAllString].
func (r Regexp) ReplaceAllString(s, template string) string { return r().ReplaceAllString(s, template) }

// ReplaceAllStringFunc is [regexp.Regexp.ReplaceAllStringFunc].
func (r Regexp) ReplaceAllStringFunc(s string, replace func(string) string) string {
	return r().ReplaceAllStringFunc(s, replace)
}

// Split is [regexp.Regexp.Split].
func (r Regexp) Split(s string, n int) []string { return r().Split(s, n) }
