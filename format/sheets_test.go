package format

import "testing"

const (
	wideSheet  = "Student,Exam 1,Exam 2,Exam 3\nAnn,Maths,Art,Law\nBob,Maths,Music,\n"
	longSheet  = "Student,Exam\nAnn,Maths\nBob,Maths\nAnn,Art\nAnn,Law\nBob,Music\nAnn,Art\n"
	cellSheet  = "Student,Exams\nAnn,\"Maths, Art, Law\"\nBob,\"Maths, Music\"\n"
	clashSheet = "Exam,Clashes with\nMaths,\"Art, Law, Music\"\nArt,Law\n"
	staffSheet = "ID,Employee,Avoids,Reason\n1,Al,\"Roe, Jo\",noise\n2,Bo,Al,\n,,,\n"
	oblong     = "%%MatrixMarket matrix coordinate pattern general\n2 3 4\n1 1\n1 3\n2 2\n2 3\n"
	clashes    = "Art~Law Art~Maths Law~Maths Maths~Music"
)

func as(format Format, columns string) Options { return Options{Format: format, Columns: columns} }

var sheetCases = []readCase{
	{file: wideSheet, message: "use --format cliques --columns 2- if"},
	{file: wideSheet, options: as(Cliques, ""), message: "use --columns 2- if"},
	{file: wideSheet, options: as(Cliques, "2-"), want: clashes},
	{file: "Summer term,,,\n" + wideSheet + wideSheet, options: as(Cliques, "2-4"), want: clashes},
	{file: wideSheet, options: as(Cliques, "Exam 1,3,exam 3"), want: clashes},
	{file: wideSheet, options: as(Adjacency, "2-"), want: "Art~Maths Law~Maths Maths~Music"},
	{file: wideSheet, options: as("", "2,3"), want: "Art~Maths Maths~Music"},
	{file: wideSheet, options: as("", "2-"), message: "--format cliques"},
	{file: wideSheet, options: as(Cliques, "5-"), message: "there is no column 5"},
	{file: wideSheet, options: as(Cliques, "3-2"), message: "ranges"},
	{file: wideSheet, options: as(Cliques, "Exan 1,3"), message: `4 "Exam 3"; did you mean "Exam 1"?`},
	{file: wideSheet, options: as(Groups, ""), message: "take two columns, not 4"},
	{file: "Exam 1,Exam 2,Exam 3\nMaths,Art,Law\nMaths,Music,\n", message: "--format cliques --columns 1-"},
	{file: "Exam 1,Exam 2,Exam 3\nMaths,Art,Law\nMaths,Music,\n", options: as(Cliques, ""), want: clashes},
	{file: "Exam 1,Exam 2,Exam 3\nMaths,Art,\n", want: "Art~Maths"},
	{file: "No,Name,Exam 1,Exam 2,Room\n7,Ann,Maths,Art,A\n", options: Options{Header: HasHeader}, want: "Art~Maths"},
	{file: "Wer,Fach 1,Fach 2\nAnn,Maths,Art\nBob,Maths,Law\n", want: "Art~Maths Law~Maths"},
	{file: "Wer,Fach 1,Fach 2,Fach 3\nAnn,Maths,Art,Law\nBob,Maths,Law,\n", message: "use --format cliques --columns 2- if"},
	{file: "Wer,Fach 1,Fach 2\nAnn,Maths,Art\n", options: as(Cliques, "2-"), want: "Art~Maths"},
	{file: "Student 1,Exam 1,Exam 2\nStudent 2,Exam 3,Exam 4\n", options: as(Cliques, "2-"), want: "Exam 1~Exam 2 Exam 3~Exam 4"},
	{file: "Student,Exam 1,Exam 2\nStudent 2,Exam 3,Exam 4\n", options: as(Cliques, "2-"), want: "Exam 3~Exam 4"},
	{file: "CS1,CS2\nMA1,MA2\n", options: as(Cliques, ""), want: "CS1~CS2 MA1~MA2"},
	{file: "V1,V2,V3\n1,2,7\n2,3,8\n", want: "1~2 2~3"},
	{file: "Exam A,Exam B,Students\nMaths,Art,12\n", want: "Art~Maths"},

	{file: longSheet, message: "use --format groups --columns 1,2"},
	{file: longSheet, options: as(Cliques, ""), message: "use --format groups"},
	{file: longSheet, options: as(Groups, ""), want: clashes},
	{file: longSheet, options: as(Groups, "Exam,Student"), want: "Ann~Bob"},
	{file: "Student ID,Course\n1,101\n1,102\n2,101\n", message: "--format groups"},
	{file: "Student,Exam\nStudent 1,Exam 1\nStudent 1,Exam 2\n", options: as(Groups, ""), want: "Exam 1~Exam 2"},
	{file: "Exam,Student\nMaths,Ann\nArt,Ann\n", message: "--format groups --columns 2,1"},
	{file: "Exam,Student\nMaths,Ann\nArt,Ann\n", options: as(Groups, ""), message: "use --columns 2,1"},
	{file: "ID,Student,Exam\n1,Ann,Maths\n2,Ann,Art\n", message: "--format groups --columns 2,3"},
	{file: "ID,Student,Exam\n1,Ann,Maths\n2,Ann,Art\n", options: as(Groups, "2,3"), want: "Art~Maths"},
	{file: "1 1\n1 2\n2 3\n3\n", options: as(Groups, ""), want: "1~2 3"},
	{file: "Student,Exam\nAnn,Maths\n,Art\n", options: as(Groups, ""), message: `f:3: "Art" has no group`},
	{file: "Ann,a\nAnn,b\nann,c\n", options: as(Groups, ""), want: "a~b c", message: "different groups"},
	{file: "Wer,Fach\nAnn,a\nAnn,b\n", options: as(Groups, ""), want: "Fach a~b", message: "may be a header"},
	{file: "# nothing\n", options: as(Groups, ""), message: "no edges and no vertices"},

	{file: cellSheet, message: "use --format cliques --columns 2 if"},
	{file: cellSheet, options: as(Groups, ""), message: "use --format cliques --columns 2"},
	{file: cellSheet, options: as(Cliques, "2"), want: clashes},
	{file: clashSheet, message: `the columns are 1 "Exam", 2 "Clashes with"; use --format adjacency`},
	{file: clashSheet, options: as(Adjacency, ""), want: clashes},
	{file: "\"Doe, Jo\",Doe\nDoe,\"Doe, Al\"\n", want: "Doe~Doe, Al Doe~Doe, Jo"},
	{file: "Exam,Clashes with\nMaths,Art\n,Law,Music\n", options: as(Adjacency, ""), message: "f:3: the line has neighbors but no vertex"},

	{file: staffSheet, want: "Al~Bo Al~Roe, Jo"},
	{file: staffSheet, options: as("", "2,3"), want: "Al~Bo Al~Roe, Jo"},
	{file: staffSheet, options: as("", "Employe,Avoids"), message: `did you mean "Employee"?`},
	{file: "Course,Lecturer,Clashes with\nMaths,Smith,Art\nArt,Jones,Law\n", message: "--columns 1,3"},

	{file: "Student ID,Name,Exam\nS1,Ann,Maths\nS1,Ann,Art\nS2,Bob,Maths\n", message: `use --format groups --columns 1,3 if rows with the same "Student ID" must differ in "Exam" (2 vertices, 1 edge)`},
	{file: "student,exam\n1,1\n1,2\n2,2\n", message: "use --format groups"},
	{file: "Student,Exam 1,Exam 2\n", options: as(Cliques, "2-"), message: "a header and no rows"},
	{file: "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 4\n2 1 5\n", options: as(Groups, "1,2"), message: "use --jacobian columns in place of"},
	{file: "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 4\n2 1 5\n3 2 0\n3 3 1\n", options: Options{Jacobian: JacobianColumns}, want: "1~2 1~3 2~3"},
	{file: oblong, message: "not square, so it is no adjacency matrix; use --jacobian columns if"},
	{file: oblong, options: Options{Jacobian: JacobianColumns}, want: "1~3 2~3"},
	{file: oblong, options: Options{Jacobian: JacobianRows}, want: "1~2"},
	{file: "a b\n", options: Options{Jacobian: JacobianRows}, message: "takes a Matrix Market file"},
	{file: "from\tto\n1\tAl\tBo\n2\tBo\tCy\n", want: "Al~Bo Bo~Cy"},
	{file: "from\tto\n1\tAl\tBo\n2\tBo\tCy\n", options: as("", "from,to"), want: "Al~Bo Bo~Cy"},
	{file: ",p,q\n0,11,12\n5,12,13\n", want: "11~12 12~13"},
	{file: "OBJECTID,src_ID,nbr_ID,LENGTH\n1,1,2,2.5\n2,2,1,2.5\n", want: "1~2"},
	{file: "AD,Andorra,FR,France\nFR,France,ES,Spain\nES,Spain,AD,Andorra\nES,Spain,PT,Portugal\n", want: "AD~ES AD~FR ES~FR ES~PT"},
	{file: "2024-01-02,0.5,Al,Bo\n2024-01-03,0.7,Bo,Cy\n", want: "Al~Bo Bo~Cy"},
	{file: "Al,Sales,3.5\nBo,Sales,4.1\nCy,Care,2.2\n", message: "a label for each row and a value"},
	{file: "Al knows Bo\nBo likes Cy\nCy knows Al\n", want: "Al~Bo Al~Cy Bo~Cy"},
	{file: "Al,Sales,30\nBo,Sales,41\nCy,Care,22\n", message: "share no names"},

	{file: "Maths Art Law\nMaths Music\n", message: "--format cliques"},
	{file: "a b weight=2\nb c\nc d NA\nd e 2026-01-02\n", want: "a~b b~c c~d d~e"},
	{file: "p col\ncol q\n", message: "--format edgelist"},
	{file: "p edge 2 1\ne 1 2\n", options: as("", "1,2"), want: "1~2", message: "no effect on a file in the format col"},
	{file: "a,b\n", options: as("csv", ""), message: "the format edgelist"},
}

func TestSheets(t *testing.T) { runCases(t, sheetCases) }
