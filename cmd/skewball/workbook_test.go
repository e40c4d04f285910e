package main

import (
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

func writeWorkbook(ts *testscript.TestScript, _ bool, args []string) {
	book := excelize.NewFile()
	for _, sheet := range args[1:] {
		_, err := book.NewSheet(sheet)
		ts.Check(err)
		for i, line := range strings.Fields(ts.ReadFile(sheet + ".csv")) {
			cells := strings.Split(line, ",")
			ts.Check(book.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &cells))
		}
	}
	ts.Check(book.DeleteSheet("Sheet1"))
	ts.Check(book.SaveAs(ts.MkAbs(args[0])))
}
