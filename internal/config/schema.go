package config

import "encoding/json"

// schema is the part of JSON Schema that describes a batch.
type schema struct {
	Dialect     string            `json:"$schema,omitempty"`
	Title       string            `json:"title,omitempty"`
	Description string            `json:"description,omitempty"`
	Ref         string            `json:"$ref,omitempty"`
	Type        []string          `json:"type,omitempty"`
	Enum        []string          `json:"enum,omitempty"`
	Examples    []string          `json:"examples,omitempty"`
	Pattern     string            `json:"pattern,omitempty"`
	Minimum     *int              `json:"minimum,omitempty"`
	Maximum     *int              `json:"maximum,omitempty"`
	Items       *schema           `json:"items,omitempty"`
	MinItems    int               `json:"minItems,omitempty"`
	Required    []string          `json:"required,omitempty"`
	Properties  map[string]schema `json:"properties,omitempty"`
	Additional  *bool             `json:"additionalProperties,omitempty"`
	Names       *schema           `json:"propertyNames,omitempty"`
	AllOf       []schema          `json:"allOf,omitempty"`
	AnyOf       []schema          `json:"anyOf,omitempty"`
	If          *schema           `json:"if,omitempty"`
	Then        *schema           `json:"then,omitempty"`
	Definitions map[string]schema `json:"definitions,omitempty"`
}

// batchSchema returns the text of schema.json, which describes the YAML format
// to editors.
func batchSchema() []byte {
	one := func(name string) []string { return []string{name} }
	closed := func(properties map[string]schema) schema {
		return schema{Type: one("object"), Properties: properties, Additional: new(false)}
	}
	ref := func(name string) schema { return schema{Ref: "#/definitions/" + name} }

	definitions, axes := map[string]schema{}, map[string]schema{}
	keys := map[string]schema{
		"name":    {Type: []string{"string", "number"}, Description: "what messages and --only call the run"},
		"command": {Enum: commandNames()},
		"input":   {Type: []string{"string", "array"}, Items: &schema{Type: one("string")}, Description: "files or globs, relative to this file"},
	}
	for _, name := range settingNames() {
		definitions[name], keys[name] = settingSchema(name), ref(name)
		axes[name] = schema{AnyOf: []schema{ref(name), {Type: one("array"), Items: new(ref(name)), MinItems: 1}}}
	}
	keys["matrix"] = closed(axes)
	definitions["settings"] = closed(keys)

	run := schema{AllOf: []schema{ref("settings")}}
	for _, command := range batchCommands() {
		allowed := schema{Enum: append([]string{"name", "command", "input", "matrix"}, new(Settings).names(command)...)}
		run.AllOf = append(run.AllOf, schema{
			If:   &schema{Required: one("command"), Properties: map[string]schema{"command": {Enum: one(string(command))}}},
			Then: &schema{Names: &allowed, Properties: map[string]schema{"matrix": {Names: &allowed}}},
		})
	}
	root := closed(map[string]schema{
		"version":  {Type: one("integer"), Minimum: new(formatVersion), Maximum: new(formatVersion)},
		"results":  {Type: one("string"), Description: "the folder that records finished runs"},
		"defaults": ref("settings"),
		"runs":     {Type: one("array"), Items: &run, MinItems: 1},
	})
	root.Dialect, root.Title = "http://json-schema.org/draft-07/schema#", "A batch for skewball run"
	root.Required, root.Definitions = one("runs"), definitions
	text, _ := json.MarshalIndent(root, "", " ") // no field can fail
	return append(text, '\n')
}

// settingSchema describes a key, whose choices may depend on the command.
func settingSchema(name string) schema {
	rows := rowsNamed(name)
	s := rows[0].value.schema()
	s.Description = rows[0].help
	for _, row := range rows[1:] {
		s.Enum = appendNew(s.Enum, row.value.schema().Enum...)
	}
	return s
}
