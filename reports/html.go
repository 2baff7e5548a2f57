package reports

import (
	"crypto/sha256"
	_ "embed" // for the page
	"encoding/base64"
	"html/template"
	"io"
	"slices"
)

var (
	//go:embed page/report.html
	pageSource string
	//go:embed page/report.css
	pageStyle string
	//go:embed page/report.js
	pageScript string
)

// page is what report.html shows.
type page struct {
	*Report
	Conclusion string
	Remarks    []string
	Causes     []causeGroup
	Areas      []areaRow
	Statuses   []int
	Grid       []gridRow
	Groups     []requirementGroup

	Style      template.CSS
	Script     template.JS
	ScriptHash string
}

type areaRow struct {
	Name string
	Totals
}

// gridRow has a nil cell for a status that is neither documented nor seen.
type gridRow struct {
	Operation string
	Cells     []*Cell
}

type requirementGroup struct {
	group
	Worst Status
	Totals
}

// bySeverity orders statuses from the most to the least in need of attention.
var bySeverity = []Status{Fail, Error, Warn, Known, Skip, Pass}

func severity(a, b Status) int { return slices.Index(bySeverity, a) - slices.Index(bySeverity, b) }

func (r *Report) writeHTML(w io.Writer) error {
	t, err := template.New("report").Funcs(template.FuncMap{
		"earlier": func(all []Exchange) []Exchange { return all[:len(all)-1] },
		"last":    func(all []Exchange) Exchange { return all[len(all)-1] },
	}).Parse(pageSource)
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(pageScript))
	p := page{
		Report: r, Conclusion: r.conclusion(), Remarks: r.remarks(), Causes: r.causes(),
		Style: template.CSS(pageStyle), Script: template.JS(pageScript), //nolint:gosec // The project's own files.
		ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	for _, area := range groupBy(r.Results, Result.area) {
		p.Areas = append(p.Areas, areaRow{area.Name, Count(area.Results)})
	}
	p.Statuses, p.Grid = grid(r.Coverage)
	for _, g := range groupBy(r.Results, func(r Result) string { return r.Requirement }) {
		slices.SortStableFunc(g.Results, func(a, b Result) int { return severity(a.Status, b.Status) })
		p.Groups = append(p.Groups, requirementGroup{g, g.Results[0].Status, Count(g.Results)})
	}
	slices.SortStableFunc(p.Groups, func(a, b requirementGroup) int { return severity(a.Worst, b.Worst) })
	return t.Execute(w, p)
}

func grid(cells []Cell) (statuses []int, rows []gridRow) {
	for _, cell := range cells {
		statuses = append(statuses, cell.Status)
	}
	slices.Sort(statuses)
	statuses = slices.Compact(statuses)
	for _, cell := range cells {
		i := slices.IndexFunc(rows, func(row gridRow) bool { return row.Operation == cell.Operation })
		if i < 0 {
			i = len(rows)
			rows = append(rows, gridRow{cell.Operation, make([]*Cell, len(statuses))})
		}
		rows[i].Cells[slices.Index(statuses, cell.Status)] = &cell
	}
	return statuses, rows
}
