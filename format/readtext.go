package format

import "io"

// ReadText is the function [ReadText] for a file that goes with a problem read
// by o, such as a precoloring. Of the options, only Encoding applies.
func (o Options) ReadText(r io.Reader, name string) (string, error) {
	return ReadText(r, name)
}
