module example.com/plugin

go 1.26.0

require (
	github.com/go-air/gini v1.0.4
	github.com/skewball/skewball v0.0.0
)

replace github.com/skewball/skewball => ../..
