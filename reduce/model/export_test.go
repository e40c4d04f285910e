package model

import "github.com/skewball/skewball/reduce/model/internal/encode"

// Styled returns options that force one encoding of integers.
func (o Options) Styled(style encode.Style) Options {
	o.style = style
	return o
}

// Hasty returns options that may leave the domains as loose as those of a model that is too large to tighten.
func (o Options) Hasty(hasty bool) Options {
	o.hasty = hasty
	return o
}
