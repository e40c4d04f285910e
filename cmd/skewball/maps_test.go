package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/skewball/skewball/internal/exit"
)

// brickWall returns a map of uneven bricks, in which most have six neighbors.
// Each has points of its own along its sides, rounded to six decimals.
func brickWall(columns, rows int) string {
	r := rand.New(rand.NewPCG(1, 2))
	joints := make([][2]float64, (2*columns+2)*(rows+1))
	for i := range joints {
		joints[i] = [2]float64{0.05 * (float64(i/(rows+1)) + 0.8*r.Float64()), 0.1 * (float64(i%(rows+1)) + 0.4*r.Float64())}
	}
	var features []string
	for i := range columns * rows {
		y := i / columns
		x := 2*(i%columns) + y%2
		var corners [][2]float64
		for _, step := range [][2]int{{0, 0}, {1, 0}, {2, 0}, {2, 1}, {1, 1}, {0, 1}, {0, 0}} {
			corners = append(corners, joints[(x+step[0])*(rows+1)+y+step[1]])
		}
		var points []string
		for side, to := range corners[1:] {
			from := corners[side]
			for _, share := range []float64{0, r.Float64() / 2, (1 + r.Float64()) / 2} {
				points = append(points, fmt.Sprintf("[%.6f,%.6f]", from[0]+share*(to[0]-from[0]), from[1]+share*(to[1]-from[1])))
			}
		}
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"name":"brick %d"},"geometry":{"type":"Polygon","coordinates":[[%s,%s]]}}`,
			i, strings.Join(points, ","), points[0]))
	}
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",\n") + "]}"
}

func BenchmarkMap(b *testing.B) {
	const columns, rows = 200, 150
	b.Chdir(b.TempDir())
	wall := brickWall(columns, rows)
	must(b, os.WriteFile("wall.geojson", []byte(wall), 0o666))
	b.SetBytes(int64(len(wall)))
	want := fmt.Sprintf("%d vertices, %d edges", columns*rows, rows*(columns-1)+(rows-1)*(2*columns-1))
	for b.Loop() {
		got := call(b, "color", "wall.geojson", "--strict", "-o", "colored.geojson", "--draw", "wall.svg")
		if got.code != exit.OK || !strings.Contains(got.stderr, want) || !strings.Contains(got.stderr, "optimal: 3 colors") {
			b.Fatalf("exit %d, want %s\n%s", got.code, want, got.stderr)
		}
	}
}
