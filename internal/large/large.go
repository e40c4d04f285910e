// Package large holds what loops over hundreds of megabytes need: memory in huge
// pages, and several threads.
package large

import (
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"
)

// hugePage is the usual size of one.
const hugePage = 2 << 20

// Make returns n zeros, in huge pages if they fill some and the system has them.
// With small pages, nearly every scattered access would also miss the TLB.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := uintptr(n) * unsafe.Sizeof(s[0]); size >= 2*hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}

// Room returns an empty slice with room for n values, which must hold no pointers, in huge pages
// as Make does. The first touch of a page is slow, so several threads share that work at once.
func Room[T any](n, threads int) []T {
	var value T
	size := n * int(unsafe.Sizeof(value))
	if size < 2*hugePage {
		return make([]T, 0, n)
	}
	// make may clear the memory, which would map it in small pages. A Builder does not.
	var b strings.Builder
	b.Grow(size)
	b.WriteByte(0)
	memory := unsafe.Slice(unsafe.StringData(b.String()), size)
	adviseHugePages(memory)
	if threads > 1 {
		const run = 4 * hugePage
		Each(threads, (size+run-1)/run, func(_, i int) {
			for at := i * run; at < min((i+1)*run, size); at += os.Getpagesize() {
				memory[at] = 0
			}
		})
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&memory[0])), n)[:0]
}

// Each calls do for each i below n, on at most so many threads, which it numbers from 0.
// The caller's is one of them, and gets any panic of the others.
func Each(threads, n int, do func(thread, i int)) {
	if threads <= 1 || n <= 1 {
		for i := range n {
			do(0, i)
		}
		return
	}
	var taken atomic.Int64
	run := func(thread int) {
		for i := taken.Add(1) - 1; i < int64(n); i = taken.Add(1) - 1 {
			do(thread, int(i))
		}
	}
	var others sync.WaitGroup
	panics := make([]any, min(threads, n))
	for thread := 1; thread < len(panics); thread++ {
		others.Go(func() {
			defer func() { panics[thread] = recover() }()
			run(thread)
		})
	}
	run(0)
	others.Wait()
	for _, cause := range panics {
		if cause != nil {
			panic(cause)
		}
	}
}
