package boolean

import (
	"context"

	"github.com/skewball/skewball/csp"
)

func Encode(f *csp.Formula) (*encoded, error) { return encode(context.Background(), f) }

func Pack(f *csp.Formula, bits int) (*packed, error) { return pack(context.Background(), f, bits) }
