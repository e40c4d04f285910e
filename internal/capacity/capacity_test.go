package capacity

import "testing"

func TestRecoverTakesOnlyItsOwnPanics(t *testing.T) {
	guarded := func(step func()) (err error) {
		defer Recover(&err)
		step()
		return nil
	}
	if err := guarded(func() { Check("things", Entries, Entries) }); err != nil {
		t.Errorf("a full table gave %v", err)
	}
	if err := guarded(func() { Check("things", Entries+1, Entries) }); err != (Error{"things", Entries}) { //nolint:errorlint // it is not wrapped
		t.Errorf("an overfull table gave %v", err)
	}
	defer func() {
		if cause := recover(); cause != "bug" {
			t.Errorf("the panic became %v", cause)
		}
	}()
	_ = guarded(func() { panic("bug") })
}
