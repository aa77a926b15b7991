package view

import (
	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// Validate gives the verdict on a configuration, whose problem is nil if it has
// errors. Only JSON includes the diagnostics: for text, see [View.Diagnostics].
func (v View) Validate(problem *network.Problem, diags hcl.Diagnostics) error {
	valid := problem != nil && !diags.HasErrors()
	if v.Format == JSON {
		d := struct {
			diagnosticsDocument
			Valid    bool `json:"valid"`
			Sites    *int `json:"sites"`
			Switches *int `json:"switches"`
		}{diagnosticsDocument: diagnosticsJSON(diags), Valid: valid}
		if problem != nil {
			d.Sites, d.Switches = new(len(problem.Sites)), new(len(problem.Switches))
		}
		return v.writeJSON(d)
	}
	if !valid {
		return nil
	}
	return v.writeText(func(p *page) {
		var demand network.Load
		for _, site := range problem.Sites {
			demand += site.Demand
		}
		p.span(green, "The configuration is valid")
		if len(diags) > 0 {
			p.span(yellow, ", with "+spell.Counted(len(diags), "warning"))
		}
		p.line(plain, ": "+problemSize(problem)+", total demand "+wording.WithUnit(wording.Amount(demand), problem.DemandUnit)+".")
	})
}

// Version identifies a build. Commit may be empty.
type Version struct {
	Version  string `json:"version"`
	Commit   string `json:"commit"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
}

// Version writes which build this is.
func (v View) Version(version Version) error {
	if v.Format == JSON {
		return v.writeJSON(struct {
			FormatVersion string `json:"format_version"`
			Version
		}{formatVersion, version})
	}
	return v.writeText(func(p *page) {
		p.line(plain, "spanform "+version.Version)
		origin := "built"
		if version.Commit != "" {
			origin += " from " + version.Commit
		}
		p.line(plain, origin+" with "+version.Go+" for "+version.Platform)
	})
}

// Fmt lists the files that formatting changed, or would change.
func (v View) Fmt(files []string) error {
	if v.Format == JSON {
		return v.writeJSON(struct {
			FormatVersion string   `json:"format_version"`
			Files         []string `json:"files"`
		}{formatVersion, append([]string{}, files...)})
	}
	return v.writeText(func(p *page) {
		for _, file := range files {
			p.line(plain, file)
		}
	})
}
