package chromatic

import (
	"github.com/skewball/skewball/solve/chromatic/internal/symmetric"
	"github.com/skewball/skewball/solve/chromatic/internal/tiling"
	"github.com/skewball/skewball/solve/internal/tuning"
	"github.com/skewball/skewball/solve/internal/work"
)

// tilingMethod tries the least palette still possible by exact cover, if it is tight.
func tilingMethod() method {
	return attempts("exact cover", bounds.floor, tilingShare, func(w *worker) attempt {
		return func(m *work.Meter) {
			if p := tiling.Tight(m, w.g, w.floor()); p != nil {
				w.offer(p.Color(w.search.ctx, m, symmetric.Groups(m, w.g, &w.random), &w.random), w.name)
			}
		}
	})
}

// tilingShare is large once the palette has turned out tight, unless the best coloring is far from it.
func tilingShare(b bounds, spent work.Ticks) float64 {
	if spent < tuning.TightnessWork || b.wide() {
		return tuning.TilingTrialShare * fade(spent, float64(tuning.SlowFade))
	}
	return tuning.TilingShare * fade(spent, float64(tuning.TilingFade))
}

var symmetricMethod = method{"symmetric", runSymmetric, afterEasyWork(localShare(tuning.SymmetricShare))}

func runSymmetric(w *worker) {
	s := symmetric.NewSearch(w.meter, w.g, &w.random)
	for s != nil && w.active() {
		k := w.target()
		m := w.meter.While(func() bool { return w.target() == k })
		colors := s.Try(m, k)
		m.Settle()
		w.offer(colors, w.name)
	}
}
