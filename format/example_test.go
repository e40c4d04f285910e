package format_test

import (
	"fmt"
	"strings"

	"github.com/skewball/skewball/format"
)

func ExampleRead() {
	file := strings.NewReader("From;To\nZürich;St Gallen\nSt Gallen;Zürich\nChur;\n")
	in, err := format.Read(file, "trains.csv", format.Options{Want: format.GraphKind})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(in.Report)
	fmt.Println(in.Graph.Name(1))
	// Output:
	// trains.csv: edge list, 3 vertices, 1 edge; merged 1 repeated edge; skipped the header "From;To"
	// St Gallen
}
