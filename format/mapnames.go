package format

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/skewball/skewball/format/internal/features"
	"github.com/skewball/skewball/format/internal/text"
)

const (
	// idKey names a feature's own id, where it has no property of that name.
	idKey = "id"
	// maxCandidates bounds the keys that are tried as names or ids.
	maxCandidates = 64
)

// namingKeys are the properties that name regions unasked, in any case, best first.
var namingKeys = []string{"name", "label", "title", "admin", "shapename", "nom", "nombre", "nome", "naam", idKey, "geoid", "fips", "code"}

// nameRegions names the features that are no markers: by the property that the
// options ask for, by a usual one that tells them all apart, or by their numbers.
func (s *source) nameRegions(all []features.Feature) ([]string, error) {
	if s.ID != "" {
		names, fault := namesBy(all, s.ID)
		if fault != nil {
			return nil, fault.Try(offerKeys(all))
		}
		return names, nil
	}
	keys, passedOver := candidateKeys(all, func(key string) bool { return slices.Contains(namingKeys, strings.ToLower(key)) }), ""
	slices.SortStableFunc(keys, func(a, b string) int {
		return slices.Index(namingKeys, strings.ToLower(a)) - slices.Index(namingKeys, strings.ToLower(b))
	})
	for _, key := range keys {
		names, fault := namesBy(all, key)
		if fault == nil {
			s.note("named the regions by %q%s", key, passedOver)
			return names, nil
		}
		if passedOver == "" {
			passedOver = ", since " + fault.Cause
		}
	}
	var names []string
	for i, f := range all {
		if !f.Marker {
			names = append(names, strconv.Itoa(i+1))
		}
	}
	if offer := offerKeys(all); offer != "" {
		passedOver += " (" + offer + ")"
	}
	s.note("numbered the regions from 1%s", passedOver)
	return names, nil
}

// candidateKeys returns the wanted keys of the first region.
func candidateKeys(all []features.Feature, wanted func(string) bool) []string {
	first := all[slices.IndexFunc(all, func(f features.Feature) bool { return !f.Marker })]
	var keys []string
	add := func(key string) {
		if len(keys) < maxCandidates && wanted(key) && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	for key := range first.Properties.Members() {
		add(key.Text())
	}
	if first.ID.Given() {
		add(idKey)
	}
	return keys
}

// offerKeys returns a hint with the first few keys that would name the regions.
func offerKeys(all []features.Feature) string {
	const offered = 4
	var keys []string
	for _, key := range candidateKeys(all, func(key string) bool { return key != "" }) {
		names, fault := namesBy(all, key)
		if fault != nil || slices.ContainsFunc(names, isMeasure) {
			continue
		}
		if keys = append(keys, text.Show(key)); len(keys) == offered {
			break
		}
	}
	if keys == nil {
		return ""
	}
	return "--id can take " + strings.Join(keys, ", ")
}

func isMeasure(name string) bool { return text.IsNumber(name) && strings.Contains(name, ".") }

// namesBy returns each region's value for key, or why that cannot name them.
func namesBy(all []features.Feature, key string) ([]string, *text.Error) {
	var names []string
	seen := map[string]int{}
	for i, f := range all {
		if f.Marker {
			continue
		}
		value := f.Properties.Get(key)
		if !value.Given() && key == idKey {
			value = f.ID
		}
		name := value.Name()
		if !value.Given() || name == "" {
			return nil, f.Errorf("feature %d has no %s", i+1, text.Show(key))
		}
		composed := norm.NFC.String(name)
		if earlier, ok := seen[composed]; ok {
			return nil, f.Errorf("features %d and %d both have the %s %s", earlier+1, i+1, text.Show(key), text.Show(name))
		}
		seen[composed], names = i, append(names, name)
	}
	return names, nil
}
