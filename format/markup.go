package format

import (
	"strings"

	"github.com/skewball/skewball/format/internal/text"
	"github.com/skewball/skewball/internal/lazy"
)

var (
	// It also takes JSON's look-alikes in JavaScript and Python, so that they are refused.
	jsonOpening = lazy.MustCompile(`^[\s\x1e]*(\{\s*(("[^"]*"|'[^']*')\s*:|\}\s*$)|\[\s*([\[{"\n]|\]\s*$))|` +
		`^(\s|//.*\n|/\*(?s:.*?)\*/)*((var|let|const)\s+\w+\s*=\s*\[?\s*)?\{\s*("[^"]*"\s*:|\w+\s*:\s*[\["'{])`)
	// A name such as <script> can start an edge list, so a bare tag is not enough.
	xmlOpening   = lazy.MustCompile(`^\s*<(\?xml|!--|!DOCTYPE|!doctype|([\w.-]+:)?(graphml|instance|gexf|html|svg)[\s>]|[\w:.-]+\s+[\w:.-]+=["']|[\w:.-]+>\s*<[\w/][^>]*>\s*<)`)
	xmlRoot      = lazy.MustCompile(`(?s)<!--.*?-->|<(?:[\w.-]+:)?([A-Za-z][\w.-]*)`)
	gmlOpening   = lazy.MustCompile(`(?i)^(\s*#[^\n]*\n|\s*[a-z]\w*\s+("[^"]*"|[\d.+-]+)\s)*\s*graph\s*\[`)
	pajekOpening = lazy.MustCompile(`(?im)^\s*\*(vertices\s+\d|network\b)`)
)

func (s *source) detectMarkup(head string) (Format, error) {
	dot := newDotLexer(s.text)
	switch {
	case mtxBanner.MatchString(head):
		return MatrixMarket, nil
	case xmlOpening.MatchString(head):
		return detectXML(head)
	case ledaOpening.MatchString(head):
		return LEDA, nil
	case dot.acceptOpening():
		return DOT, nil
	case gmlOpening.MatchString(head):
		return GML, nil
	case strings.Contains(head, "*") && pajekOpening.MatchString(head):
		return Pajek, nil
	case jsonOpening.MatchString(head) && !s.looksLikeGraph6(head): // whose lines may start with [ or {
		return s.detectJSON()
	}
	// A damaged opening must not turn markup into an edge list.
	if hinted := s.hinted(); hinted == DOT && strings.Contains(head, "{") || hinted == GML && strings.Contains(head, "[") ||
		(hinted == GraphML || hinted == GEXF) && strings.Contains(head, "<") ||
		(hinted == GeoJSON || hinted == TopoJSON || hinted == Cytoscape) && strings.Contains(head, "{") {
		return hinted, nil
	}
	return "", nil
}

func detectXML(head string) (Format, error) {
	for _, match := range xmlRoot.FindAllStringSubmatch(head, headLines) {
		switch root := match[1]; root {
		case "": // a comment
		case "graphml":
			return GraphML, nil
		case "gexf":
			return GEXF, nil
		case "instance":
			return XCSP3, nil
		default:
			return "", text.Errorf(0, "this is XML with the root <%.40s>, and only GraphML, GEXF and XCSP3 are among the formats", root)
		}
	}
	return "", text.Errorf(0, "this is XML, but no root element is near its top").Try("name the format with --format")
}
