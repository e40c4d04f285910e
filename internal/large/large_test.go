package large

import (
	"slices"
	"testing"
)

func TestRoomHoldsWhatIsAppended(t *testing.T) {
	for _, n := range []int{0, 5, hugePage + 1} {
		want := slices.Repeat([]int32{-7}, n)
		room := Room[int32](n, 3)
		if len(room) != 0 || cap(room) != n || !slices.Equal(append(room, want...), want) {
			t.Errorf("room for %d has the length %d and the capacity %d", n, len(room), cap(room))
		}
	}
}

func TestEachTakesEveryNumberOnce(t *testing.T) {
	for _, c := range [][2]int{{0, 3}, {1, 5}, {3, 0}, {3, 2}, {3, 1000}} {
		threads, n := c[0], c[1]
		byThread := make([][]int, max(threads, 1))
		Each(threads, n, func(thread, i int) { byThread[thread] = append(byThread[thread], i) })
		taken := slices.Sorted(slices.Values(slices.Concat(byThread...)))
		if len(taken) != n || len(slices.Compact(taken)) != n || n > 0 && taken[n-1] != n-1 {
			t.Errorf("%d threads, %d numbers: took %v", threads, n, byThread)
		}
	}
}

func TestEachHandsOnAPanic(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	reached := make(chan struct{})
	Each(2, 2, func(thread, _ int) {
		if thread == 1 {
			close(reached)
			panic("broken")
		}
		<-reached
	})
}
