// Package exported holds the test that no exported function panics on its arguments.
package exported

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"
)

var calls = flag.Int("calls", 60, "how often to call each exported function")

const module = "github.com/skewball/skewball/"

// A target is a function, or a method with its receiver first.
type target struct {
	name     string // as in "reduce/ksat.Formula.Add"
	function reflect.Value
	isMethod bool
}

// targets returns the functions that are listed, and the methods of the types that are.
func targets() (all []target) {
	for _, f := range functions {
		function := reflect.ValueOf(f)
		all = append(all, target{strings.TrimPrefix(runtime.FuncForPC(function.Pointer()).Name(), module), function, false})
	}
	for _, pointer := range types {
		t := reflect.TypeOf(pointer).Elem()
		for m := range reflect.PointerTo(t).Methods() {
			if byValue, ok := t.MethodByName(m.Name); ok {
				m = byValue
			}
			if !isPromoted(t, m.Name) {
				all = append(all, target{strings.TrimPrefix(t.PkgPath(), module) + "." + t.Name() + "." + m.Name, m.Func, true})
			}
		}
	}
	return all
}

// isPromoted reports whether t has the method from a pointer that it embeds, and that may be nil.
func isPromoted(t reflect.Type, method string) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	for field := range t.Fields() {
		if _, has := field.Type.MethodByName(method); has && field.Anonymous && field.Type.Kind() == reflect.Pointer {
			return true
		}
	}
	return false
}

// try calls the target with arguments that follow from seed, and uses what it returns.
func try(t *testing.T, which target, seed uint64) {
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	d := &drawer{Rand: rand.New(rand.NewPCG(seed, uint64(len(which.name)))), ctx: ctx}
	d.kind = d.IntN(kinds)
	defer func() {
		if cause := recover(); cause != nil {
			t.Fatalf("seed %d: %v\nin %s\n%s", seed, cause, d.lastCall(), debug.Stack())
		}
	}()
	d.use(d.call(which), 2)
}

func (d *drawer) lastCall() string {
	var words []string
	for _, arg := range d.args {
		words = append(words, fmt.Sprintf("%.400s", fmt.Sprintf("%+v", arg)))
	}
	return d.called + "(" + strings.Join(words, ", ") + ")"
}

// isolate keeps drawn names from meaning a file or a program.
func isolate(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("PATH", t.TempDir())
}

func TestNoFunctionPanics(t *testing.T) {
	isolate(t)
	for _, which := range targets() {
		t.Run(strings.ReplaceAll(which.name, "/", "-"), func(t *testing.T) {
			for seed := range uint64(*calls) {
				try(t, which, seed)
			}
		})
	}
}

func FuzzAnyFunction(f *testing.F) {
	all := targets()
	f.Add(uint16(0), uint64(0))
	f.Fuzz(func(t *testing.T, which uint16, seed uint64) {
		isolate(t)
		try(t, all[int(which)%len(all)], seed)
	})
}
