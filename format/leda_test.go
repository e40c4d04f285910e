package format

import "testing"

const ledaHead = "LEDA.GRAPH\nstring\nint\n"

var ledaCases = []readCase{
	{file: ledaHead + "-2\n3\n|{New York}|\n|{C#}|\n|{a}|b}|\n1\n1 2 0 |{7}|\n", want: "C#~New York a}|b"},
	{file: "# by hand\nLEDA.GRAPH\nvoid\nvoid\n-1 # directed\n\n# Nodes\n3\n|{}|\n|{}|\n|{}|\n2\n1 2 2 |{}|\n2 1 1 |{}| # back", want: "1~2 3"},
	{file: ledaHead + "2\n|{x}|\n|{x}|\n1\n1 2 0\n", want: "1~2"},
	{file: ledaHead + "-2\n1\n|{x}|\n0\n", want: "x"},
	{file: ledaHead + "-2\n2\n|{x}|\n|{y}|\n2\n1 2 0 |{}|\n", message: "f:8: the file ends 1 line short"},
	{file: ledaHead + "-2\n4000000000\n|{x}|\n", message: "f:5: the file ends 3999999999 lines short"},
	{file: ledaHead + "-2\n1\n|{x}|\n", message: "ends where the number of edges should"},
	{file: ledaHead + "-2\n2\n|{x}|\n0\n", message: `f:7: "0" stands where a node`},
	{file: ledaHead + "-2\n1\n|{x}|\n|{y}|\n0\n", message: "f:7: \"|{y}|\" stands where the number of edges"},
	{file: ledaHead + "-2\n2\n|{x}|\n|{y}|\n1\n1 2 0 |{}|\n2 1 0 |{}|\n", message: "f:10: \"2 1 0 |{}|\" stands where the end"},
	{file: ledaHead + "-2\n2\n|{x}|\n|{y}|\n1\n1 3 0 |{}|\n", message: "f:9: vertex 3 is outside 1..2"},
	{file: ledaHead + "-2\n1\n|{x\n0\n", message: "f:6: \"|{\" is never closed"},
	{file: ledaHead + "-2\n1\n|{x}| 0\n", message: "f:6: \"0\" follows"},
	{file: "1 2\n", options: Options{Format: LEDA}, message: "stands where LEDA.GRAPH should"},
}

func TestLEDA(t *testing.T) { runCases(t, ledaCases) }

func FuzzLEDA(f *testing.F) { fuzzFormat(f, LEDA, ledaCases) }
