package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

type image struct {
	Texts []string `xml:"g>text"`
	Lines []struct {
		Points string `xml:"points,attr"`
		Stroke string `xml:"stroke,attr"`
	} `xml:"g>polyline"`
}

func render(t rapid.TB, plots ...Plot) image {
	var svg strings.Builder
	var parsed image
	if err := WriteSVG(&svg, plots...); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal([]byte(svg.String()), &parsed); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "Inf") {
		t.Fatalf("a coordinate is not a number:\n%s", svg.String())
	}
	return parsed
}

func TestLogScaleLegendAndEscaping(t *testing.T) {
	const name = `<a> & "b"`
	got := render(t, Plot{Title: "nul \x00", Y: Axis{Log: true}, Series: []Series{
		{Name: name, Points: []Point{{0, 1}, {1, 0}, {2, 1000}, {3, math.NaN()}, {4, 1e6}}},
		{Dashed: true},
		{},
	}})
	if want := "76.0,384.0 336.0,214.0 596.0,44.0 "; got.Lines[0].Points != want {
		t.Errorf("points %q, want %q", got.Lines[0].Points, want)
	}
	for _, want := range []string{name, "0.5", "1000", "1e6"} {
		if !slices.Contains(got.Texts, want) {
			t.Errorf("%q is not among %q", want, got.Texts)
		}
	}
	if first := got.Lines[0].Stroke; got.Lines[2].Stroke != first || got.Lines[3].Stroke == first {
		t.Errorf("only a dashed series shares a color: %+v", got.Lines)
	}
}

func TestAnyValuesStayInsideTheFrame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		axis := rapid.Make[Axis]().Draw(t, "axis")
		axis.Label = ""
		values := rapid.SliceOfN(rapid.Float64(), 0, 4).Draw(t, "values")
		var series Series
		for _, v := range values {
			series.Points = append(series.Points, Point{v, v})
		}
		render(t, Plot{X: axis, Y: axis, Series: []Series{series}})
		values = slices.DeleteFunc(values, func(v float64) bool { return !axis.shows(v) })
		s := newScale(axis, values, 0, 100)
		for _, v := range values {
			if at := s.pixel(v); at < -0.01 || at > 100.01 || len(s.ticks) > stepsAtMost+2 {
				t.Fatalf("%g is at %g%% of the ticks %v", v, at, s.ticks)
			}
		}
	})
}
