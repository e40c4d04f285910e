package cluster

import (
	"context"
	"errors"
	"time"
)

// whole stands for a piece, and is the search of a round's undivided formula. Cubes share
// nothing that they learn, and hide a formula's structure. So they can cost many times
// what one search does, and that one runs beside them.
const whole = -1

// WorkWhole is Work for the undivided formula. It also ends once the parts have refuted it.
func (r *Run) WorkWhole(ctx context.Context, threads int) (moot bool, _ error) {
	const who = "the whole search"
	d, err := r.openRound(ctx, who)
	if d == nil {
		return false, err
	}
	if r.sweeps() {
		r.con.Infof("%s: nothing to do, as the ranges cost no more than it would", who)
		return false, nil
	}
	ctx, stop := d.untilSettled(ctx)
	defer stop(nil)
	go func() {
		if d.awaitPieces(ctx) {
			stop(errSettled)
		}
	}()
	o := r.engine
	o.Threads = threads
	if err := d.work(ctx, whole, o); !errors.Is(err, errSettled) {
		return false, err
	}
	r.con.Infof("%s: there is an answer", who)
	return true, nil
}

// awaitPieces reports true once every piece is on record, and false if ctx ends first. It
// watches one part at a time.
func (d *round) awaitPieces(ctx context.Context) bool {
	files := d.list()
	for part := range d.run.Parts {
		records := files.within(partFolder(part))
		for _, piece := range d.piecesOf(part) {
			for !d.recorded(records, piece) {
				select {
				case <-ctx.Done():
					return false
				case <-time.After(poll):
				}
				files = d.list()
				records = files.within(partFolder(part))
			}
		}
	}
	return true
}
