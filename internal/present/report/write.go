package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
)

// printer keeps the first error for Flush, so that its callers need no checks.
type printer struct{ *bufio.Writer }

func (p printer) printf(format string, args ...any) { _, _ = fmt.Fprintf(p, format, args...) }

// put writes text and the byte that ends it, much faster than printf.
func (p printer) put(text string, end byte) {
	_, _ = p.WriteString(text)
	_ = p.WriteByte(end)
}

// Write writes c, which NewAnswer made. In a stream, each graph's answer follows the one before.
func (c *Coloring) Write(w io.Writer, format Format) error {
	p := printer{bufio.NewWriter(w)}
	var err error
	switch format {
	case JSON:
		err = writeJSON(p.Writer, c)
	case XLSX:
		err = c.writeWorkbook(p)
	case CSV:
		c.writeCSV(p)
	case DOT:
		c.writeDOT(p)
	default:
		c.writeText(p)
	}
	return cmp.Or(err, p.Flush())
}
