// Package workbook turns a sheet of an .xlsx workbook into CSV, so that one table
// reader serves both.
//
// Excelize opens the package and knows its sheets, styles, dates and number
// formats. The cells and their texts are read here: its row iterator stops in
// silence at malformed XML and hides types and formulas, and its random access
// fills in every gap of a sparse sheet.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/skewball/skewball/format/internal/text"
)

const (
	zipMagic      = "PK\x03\x04"
	compoundMagic = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" // Office's container before 2007, and still for encrypted files
	maxSheets     = 1 << 12
	saveHint      = "save it as .xlsx or CSV"
)

// Is reports whether data is a workbook, or a file that may be taken for one.
func Is(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipMagic)) || bytes.HasPrefix(data, []byte(compoundMagic))
}

// Book is an open workbook.
type Book struct {
	file   *excelize.File
	tabs   []tab
	shared []string // the texts that cells refer to by number
	room   int64    // bounds the CSV text, which gaps and shared strings can swell

	// uncalculated says that a program wrote the formulas and left them to Excel.
	uncalculated bool
}

// tab is a sheet that has not been read.
type tab struct {
	name    string
	hidden  bool
	content []byte // nil for a chart
}

// Open reads a workbook into memory, and makes no temporary files.
func Open(file text.File) (_ *Book, err error) {
	defer blamePanic(&err)
	if err := vet(file); err != nil {
		return nil, err
	}
	b := &Book{room: file.Room}
	b.file, err = excelize.OpenReader(bytes.NewReader(file.Data), excelize.Options{UnzipSizeLimit: file.Room, UnzipXMLSizeLimit: file.Room})
	if err != nil {
		return nil, damaged(err)
	}
	if err := b.findParts(); err != nil {
		return nil, err
	}
	if calc := b.file.WorkBook.CalcPr; calc != nil && calc.FullCalcOnLoad != nil {
		b.uncalculated = *calc.FullCalcOnLoad
	}
	return b, nil
}

func damaged(err error) *text.Error {
	return text.Errorf(0, "the workbook is damaged: %.200s", strings.Trim(fmt.Sprintf("%+q", err), `"`))
}

// blamePanic is for calls into excelize, which trusts the files that it reads.
func blamePanic(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(fmt.Errorf("%v", cause))
	}
}

// vet refuses what is no workbook, a compression bomb, and a part whose checksum
// is wrong, which excelize would let pass.
func vet(file text.File) error {
	if bytes.HasPrefix(file.Data, []byte(compoundMagic)) {
		return refuseCompound(file.Data)
	}
	archive, err := zip.NewReader(bytes.NewReader(file.Data), int64(len(file.Data)))
	if err != nil {
		return text.Errorf(0, "this zip archive or spreadsheet is damaged or cut short")
	}
	if err := refuseOtherZip(archive); err != nil {
		return err
	}
	// Package zip holds each part to the size that it declares.
	left := uint64(file.Room)
	for _, part := range archive.File {
		if part.UncompressedSize64 > left {
			return text.OutOfRoom("the workbook", file.Room).Try("if you trust the file, save the sheet as CSV")
		}
		left -= part.UncompressedSize64
		content, err := part.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, content)
		}
		if err != nil {
			return damaged(err)
		}
	}
	return nil
}

func refuseCompound(data []byte) error {
	hasStream := func(name string) bool { // names are in UTF-16
		return bytes.Contains(data, []byte(strings.Join(strings.Split(name, ""), "\x00")))
	}
	switch {
	case hasStream("EncryptedPackage"):
		return text.Errorf(0, "this is an encrypted workbook or document").Try("save a copy without the password")
	case hasStream("Workbook"), hasStream("Book"):
		return text.Errorf(0, "this is a workbook in the old .xls format").Try(saveHint)
	}
	return text.Errorf(0, "this is an Office document in the format before 2007").Try(saveHint)
}

func refuseOtherZip(archive *zip.Reader) error {
	has := func(prefix string) bool {
		return slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasPrefix(partName(part.Name), prefix) })
	}
	switch {
	case has("xl/workbook.bin"):
		return text.Errorf(0, "this is a binary .xlsb workbook").Try(saveHint)
	case has("xl/") && has("_rels/"):
		return nil
	case has("mimetype") && has("content.xml"):
		return text.Errorf(0, "this is an OpenDocument file, such as .ods").Try(saveHint)
	case has("index/document.iwa"):
		return text.Errorf(0, "this is a document of Apple's Numbers or Pages").Try(saveHint)
	case has("word/"), has("ppt/"):
		return text.Errorf(0, "this is a Word or PowerPoint document").Try("copy the table into a workbook")
	}
	return text.Errorf(0, "this is a zip archive, and no .xlsx workbook").Try("unpack it and name the file inside")
}

// partName is the form in which the names of parts compare.
func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// relationship leads from one part of the package to another.
type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// packageParts holds the content of each part by its partName.
type packageParts map[string][]byte

// relationships returns those of a part, or of the package for "", with targets
// that are keys of p.
func (p packageParts) relationships(of string) ([]relationship, error) {
	folder, name := path.Split(of)
	var list struct{ Relationship []relationship }
	if err := xml.Unmarshal(p[folder+"_rels/"+name+".rels"], &list); err != nil {
		return nil, damaged(err)
	}
	for i, r := range list.Relationship {
		if !strings.HasPrefix(r.Target, "/") {
			r.Target = path.Join(folder, r.Target)
		}
		list.Relationship[i].Target = partName(r.Target)
	}
	return list.Relationship, nil
}

// findParts finds the sheets and the shared texts, whose places excelize keeps to
// itself.
func (b *Book) findParts() error {
	parts := packageParts{}
	for name, content := range b.file.Pkg.Range {
		name, _ := name.(string)
		parts[partName(name)], _ = content.([]byte)
	}
	top, err := parts.relationships("")
	if err != nil {
		return err
	}
	main := slices.IndexFunc(top, func(r relationship) bool { return path.Base(r.Type) == "officeDocument" })
	if main < 0 || len(b.file.GetSheetList()) == 0 {
		return damaged(errors.New("it lists no sheets"))
	}
	sheets := b.file.WorkBook.Sheets.Sheet
	if len(sheets) > maxSheets {
		return text.Errorf(0, "the workbook has more sheets than the limit of %d", maxSheets)
	}
	links, err := parts.relationships(top[main].Target)
	if err != nil {
		return err
	}
	for _, sheet := range sheets {
		at := slices.IndexFunc(links, func(r relationship) bool { return r.ID == sheet.ID })
		if at < 0 || len(parts[links[at].Target]) == 0 {
			return text.Errorf(0, "the workbook is damaged: the sheet %s is missing", text.Show(sheet.Name))
		}
		t := tab{name: sheet.Name, hidden: sheet.State != "" && sheet.State != "visible"}
		if path.Base(links[at].Type) == "worksheet" {
			t.content = parts[links[at].Target]
		}
		delete(parts, links[at].Target) // or many sheets could make us read one part many times
		b.tabs = append(b.tabs, t)
	}
	if at := slices.IndexFunc(links, func(r relationship) bool { return path.Base(r.Type) == "sharedStrings" }); at >= 0 {
		return b.readShared(parts[links[at].Target])
	}
	return b.readShared(parts["xl/sharedstrings.xml"])
}

func (b *Book) readShared(part []byte) error {
	var list struct {
		Items []struct {
			Text string   `xml:"t"`
			Runs []string `xml:"r>t"`
		} `xml:"si"`
	}
	if err := b.decoder(part).Decode(&list); err != nil && !errors.Is(err, io.EOF) {
		return damaged(err)
	}
	for _, item := range list.Items {
		b.shared = append(b.shared, unescape(item.Text+strings.Join(item.Runs, "")))
	}
	return nil
}

func (b *Book) decoder(part []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(part))
	decoder.CharsetReader = b.file.CharsetReader
	return decoder
}
