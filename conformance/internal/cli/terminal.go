package cli

import (
	"io"
	"os"

	"golang.org/x/term"

	"github.com/pithos-api/pithos/reports"
)

// terminalSize returns the size of out, if it is a terminal that a person is watching.
func terminalSize(out io.Writer) (columns, rows int, isTerminal bool) {
	file, isFile := out.(*os.File)
	if !isFile || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" || os.Getenv("CI") != "" {
		return 0, 0, false
	}
	columns, rows, err := term.GetSize(int(file.Fd()))
	if err != nil || columns == 0 || rows == 0 {
		return 80, 24, true
	}
	return columns, rows, true
}

// render returns the report in the form that suits out. On a terminal it leaves room for the
// lines of advice that follow, unless they are a long script.
func render(report *reports.Report, out io.Writer, adviceLines int) string {
	columns, rows, isTerminal := terminalSize(out)
	if !isTerminal {
		return report.Text()
	}
	const lastLines = 3 // where the reports are, make's own complaint, and the prompt
	return report.Screen(columns, rows-lastLines-min(adviceLines, rows/4))
}
