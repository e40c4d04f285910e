package format

import (
	"hash/maphash"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/skewball/skewball/internal/large"
	"github.com/skewball/skewball/reduce/coloring"
)

// wordTable holds the names that are no plain numbers. It is a hash table with linear
// probing and not a map, so that many look-ups can wait for memory at once.
type wordTable struct {
	others    []string                   // as first spelled; others[i] is the vertex ^i
	slots     []wordSlot                 // a power of two, at most three quarters full
	respelled map[string]coloring.Vertex // the further spellings of an accent
}

// A wordSlot is empty if its vertex is 0.
type wordSlot struct {
	hash   uint32
	vertex coloring.Vertex
}

// A mention is a name, and the place in some list where its vertex belongs.
type mention struct {
	name  string
	place int
}

// wordSeed is random, so that no file can make names collide. No result depends on it.
var wordSeed = maphash.MakeSeed()

func hashWord(name string) uint32 { return uint32(maphash.String(wordSeed, name)) }

// word returns the vertex of a name that was added.
func (t *wordTable) word(name string) (coloring.Vertex, bool) {
	if t.slots == nil {
		return 0, false
	}
	return t.probe(name, hashWord(name))
}

func (t *wordTable) probe(name string, hash uint32) (coloring.Vertex, bool) {
	mask := uint32(len(t.slots) - 1)
	for at := hash & mask; t.slots[at].vertex != 0; at = (at + 1) & mask {
		if slot := t.slots[at]; slot.hash == hash && t.others[^slot.vertex] == name {
			return slot.vertex, true
		}
	}
	v, ok := t.respelled[name]
	return v, ok
}

// addWord returns the vertex of a name, which may be new.
func (t *wordTable) addWord(name string) coloring.Vertex {
	if v, ok := t.word(name); ok {
		return v
	}
	name = strings.Clone(name) // or the graph would keep the whole file alive
	// An accent is the same whether it is one code point or two.
	composed := norm.NFC.String(name)
	if composed == name {
		return t.newWord(name)
	}
	if t.respelled == nil {
		t.respelled = map[string]coloring.Vertex{}
	}
	v, ok := t.word(composed)
	if ok {
		t.respelled[name] = v
	} else {
		v = t.newWord(name)
		t.respelled[composed] = v
	}
	return v
}

func (t *wordTable) newWord(name string) coloring.Vertex {
	if len(t.others) == len(t.slots)/4*3 {
		old := t.slots
		t.slots = large.Make[wordSlot](max(16, 2*len(old)))
		t.others = append(large.Make[string](len(t.slots) / 4 * 3)[:0], t.others...)
		for _, slot := range old {
			if slot.vertex != 0 {
				t.insert(slot)
			}
		}
	}
	v := ^coloring.Vertex(len(t.others))
	t.others = append(t.others, name)
	t.insert(wordSlot{hashWord(name), v})
	return v
}

func (t *wordTable) insert(slot wordSlot) {
	mask := uint32(len(t.slots) - 1)
	at := slot.hash & mask
	for t.slots[at].vertex != 0 {
		at = (at + 1) & mask
	}
	t.slots[at] = slot
}

// resolve fills in the vertices of the names that were added, and returns the other mentions.
// A look-up misses the cache three times, so each step is taken for a whole batch.
func (t *wordTable) resolve(mentions []mention, vertices []coloring.Vertex) []mention {
	const batchSize = 128
	if len(t.others) == 0 {
		return mentions
	}
	var hashes [batchSize]uint32
	var slots [batchSize]wordSlot
	var names [batchSize]string
	unknown, mask := mentions[:0], uint32(len(t.slots)-1)
	for batch := range slices.Chunk(mentions, batchSize) {
		for i, m := range batch {
			hashes[i] = hashWord(m.name)
		}
		for i := range batch {
			slots[i] = t.slots[hashes[i]&mask]
		}
		for i := range batch {
			for at := hashes[i] + 1; slots[i].hash != hashes[i] && slots[i].vertex != 0; at++ {
				slots[i] = t.slots[at&mask]
			}
		}
		for i := range batch {
			names[i] = t.others[max(0, ^slots[i].vertex)]
		}
		var firsts byte
		for _, name := range names[:len(batch)] {
			if name != "" {
				firsts += name[0]
			}
		}
		runtime.KeepAlive(firsts) // loaded only to have the names in the cache
		for i, m := range batch {
			if slots[i].vertex != 0 && names[i] == m.name {
				vertices[m.place] = slots[i].vertex
			} else if v, ok := t.probe(m.name, hashes[i]); ok {
				vertices[m.place] = v
			} else {
				unknown = append(unknown, m)
			}
		}
	}
	return unknown
}
