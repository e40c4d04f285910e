package configs

// schema is the part of JSON Schema that describes a setting.
type schema struct {
	Type     []string `json:"type,omitempty"`
	Enum     []string `json:"enum,omitempty"`
	Examples []string `json:"examples,omitempty"`
	Pattern  string   `json:"pattern,omitempty"`
	Minimum  *int     `json:"minimum,omitempty"`
	Maximum  *int     `json:"maximum,omitempty"`
	Items    *schema  `json:"items,omitempty"`
}
