package exported

import (
	"context"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"time"
)

// A drawer makes arguments of any type. Most are sound or have one flaw, since those get
// past the first checks; the others are nil, zero or filled at random.
type drawer struct {
	*rand.Rand
	ctx   context.Context
	depth int
	kind  int // of most samples, so that an answer mostly fits its question

	called string // the latest call, for the message
	args   []reflect.Value
}

const (
	deepest = 5
	kinds   = 120
)

func oneOf[T any](d *drawer, values ...T) T { return values[d.IntN(len(values))] }

func (d *drawer) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d *drawer) call(which target) []reflect.Value {
	t := which.function.Type()
	var args []reflect.Value
	for in := range t.Ins() {
		arg := d.draw(in)
		if which.isMethod && args == nil && in.Kind() == reflect.Pointer && arg.IsNil() {
			arg = reflect.New(in.Elem()) // a nil receiver is no value of its type
		}
		args = append(args, arg)
	}
	d.called, d.args = which.name, args
	if t.IsVariadic() {
		return which.function.CallSlice(args)
	}
	return which.function.Call(args)
}

// use runs the iterators and functions among results, and calls some of their methods.
func (d *drawer) use(results []reflect.Value, depth int) {
	called := d.called
	for _, result := range results {
		switch kind := result.Kind(); {
		case depth == 0, result.IsZero() && (kind == reflect.Pointer || kind == reflect.Func || kind == reflect.Interface):
		case kind == reflect.Func && (result.Type().CanSeq() || result.Type().CanSeq2()):
			left := d.IntN(100)
			result.Call([]reflect.Value{reflect.MakeFunc(result.Type().In(0), func([]reflect.Value) []reflect.Value {
				left--
				return []reflect.Value{reflect.ValueOf(left > 0)}
			})})
		case kind == reflect.Func:
			d.use(d.call(target{name: called + "'s result", function: result}), depth-1)
		case result.NumMethod() > 0 && isOurs(result.Type()):
			i := d.IntN(result.NumMethod())
			d.use(d.call(target{name: called + "'s result." + result.Type().Method(i).Name, function: result.Method(i)}), depth-1)
		}
	}
}

func isOurs(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return strings.HasPrefix(t.PkgPath(), module)
}

func (d *drawer) draw(t reflect.Type) reflect.Value {
	d.depth++
	defer func() { d.depth-- }()
	v := reflect.New(t).Elem()
	switch sound := d.sample(t); {
	case t == reflect.TypeFor[context.Context]():
		v.Set(reflect.ValueOf(d.ctx))
	case t == reflect.TypeFor[time.Duration]():
		v.SetInt(oneOf(d, math.MinInt64, 0, 1, int64(time.Millisecond), math.MaxInt64))
	case d.depth > deepest && !sound.IsValid(), d.oneIn(10):
	case sound.IsValid() && !d.oneIn(10):
		v.Set(sound)
		if d.oneIn(3) && d.depth <= deepest {
			d.spoil(v)
		}
	default:
		d.fill(v)
	}
	return v
}

// sample returns a sound value that can stand for t, if there is any.
func (d *drawer) sample(t reflect.Type) reflect.Value {
	var makers []reflect.Value
	for _, s := range samples {
		if made := reflect.TypeOf(s).Out(0); made == t {
			makers = append(makers, reflect.ValueOf(s))
		}
	}
	if makers == nil {
		return reflect.Value{}
	}
	return oneOf(d, makers...).Call([]reflect.Value{reflect.ValueOf(oneOf(d, d.kind, d.kind, d.kind, d.IntN(kinds)))})[0]
}

// spoil changes one exported part of v, however deep.
func (d *drawer) spoil(v reflect.Value) {
	var parts []reflect.Value
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() && v.Elem().Kind() == reflect.Struct && isOurs(v.Type()) {
			d.spoil(v.Elem())
			return
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				parts = append(parts, value)
			}
		}
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			parts = append(parts, v.Index(i))
		}
	}
	switch {
	case parts == nil && v.Kind() == reflect.Struct:
	case parts == nil, v.Kind() == reflect.Slice && d.oneIn(2):
		v.Set(d.draw(v.Type()))
	case d.oneIn(2):
		d.spoil(oneOf(d, parts...))
	default:
		part := oneOf(d, parts...)
		part.Set(d.draw(part.Type()))
	}
}

var words = []string{
	"", "a", "b", "1", "1,2", "2-", "-", "\xff", "utf-16", "cycle", "complete", "hypercube", "cover", "walk", "box", "auto",
	"direct", "order", "log", "clashes", "uncolored", "cnf", "edgelist", "cliques", "graph6", "rows", "corner", "drop",
}

// fill gives v, which is zero, any value.
func (d *drawer) fill(v reflect.Value) {
	switch t := v.Type(); t.Kind() {
	case reflect.Bool:
		v.SetBool(d.oneIn(2))
	case reflect.Int, reflect.Int64:
		// No size lies between the small ones and those that are refused: it would be valid, and take gigabytes.
		v.SetInt(oneOf[int64](d, 0, 1, 1, 2, 2, 3, 3, 4, 5, 17, -1, math.MinInt64, math.MaxInt32+1, 1<<62, math.MaxInt64))
	case reflect.Int32:
		v.SetInt(oneOf[int64](d, 0, 0, 1, 1, 2, 2, 3, 4, 5, 17, -1, -2, math.MinInt32, math.MaxInt32))
	case reflect.Uint8, reflect.Uint32, reflect.Uint64:
		v.SetUint(oneOf[uint64](d, 0, 1, 1, 2, 2, 3, 4, math.MaxUint64))
	case reflect.Float64:
		v.SetFloat(oneOf(d, 0, 0.5, -1, math.Inf(1), math.NaN()))
	case reflect.String:
		v.SetString(oneOf(d, words...))
	case reflect.Slice:
		v.Set(reflect.MakeSlice(t, 0, 0))
		for range d.IntN(6) {
			v.Set(reflect.Append(v, d.draw(t.Elem())))
		}
	case reflect.Array:
		for i := range v.Len() {
			v.Index(i).Set(d.draw(t.Elem()))
		}
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		for range d.IntN(3) {
			v.SetMapIndex(d.draw(t.Key()), d.draw(t.Elem()))
		}
	case reflect.Pointer:
		v.Set(reflect.New(t.Elem()))
		if isOurs(t) || t.Elem().Kind() != reflect.Struct {
			d.fill(v.Elem())
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() && d.oneIn(2) {
				value.Set(d.draw(field.Type))
			}
		}
	case reflect.Func:
		v.Set(d.function(t))
	case reflect.Interface:
		if t == reflect.TypeFor[io.Writer]() {
			v.Set(reflect.ValueOf(oneOf[io.Writer](d, io.Discard, fullDisk{})))
		}
	}
}

// function returns an iterator over a few values, or a function with results that may be false.
func (d *drawer) function(t reflect.Type) reflect.Value {
	var rows [][]reflect.Value
	if t.CanSeq() || t.CanSeq2() {
		for range d.IntN(4) {
			rows = append(rows, d.drawAll(t.In(0).Ins()))
		}
	}
	results := d.drawAll(t.Outs())
	return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
		for _, row := range rows {
			if !args[0].Call(row)[0].Bool() {
				break
			}
		}
		return results
	})
}

func (d *drawer) drawAll(types func(func(reflect.Type) bool)) (values []reflect.Value) {
	for t := range types {
		values = append(values, d.draw(t))
	}
	return values
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }
