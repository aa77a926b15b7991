// Package page writes the interactive map: one HTML file that holds its data,
// styles and scripts, and needs no network.
//
// Start with [Write]. The page's own sources are in the folder assets, where
// app.js wires the other scripts together.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
)

//go:embed assets
var assets embed.FS

// The scripts share one scope, and run in this order.
var (
	scripts = []string{
		"text.js", "network.js", "camera.js", "space.js", "shapes.js", "labels.js", "streets.js", "frame.js", "tiles.js",
		"stage.js", "gestures.js", "search.js", "details.js", "lists.js", "legend.js", "app.js",
	}
	styles = []string{"base.css", "panel.css", "map.css", "narrow.css"}
)

// tileHost serves the street background.
const tileHost = "https://tile.openstreetmap.org"

// content fills page.html.
type content struct {
	scene.Caption
	Layout                           layout.Kind
	Geographic, HasChanges, ByChange bool
	OnStreets, HasStreetNames        bool

	Policy       string
	Style        template.CSS
	Data, Script template.JS
}

// Tab is the list that shows first. A whole design on streets has too many links to read.
func (c content) Tab() string {
	switch {
	case c.HasStreetNames && !c.ByChange:
		return "trenches"
	case c.HasChanges:
		return "changes"
	}
	return "ports"
}

// Write writes the map of a report.
func Write(w io.Writer, r *report.Report) error {
	s := scene.New(r.WorkOnly())
	// Marshal escapes "<", so no name can close the element that holds the data.
	data, err := json.Marshal(dataOf(s))
	if err != nil {
		return err
	}
	style, err := concatenate("", styles)
	if err != nil {
		return err
	}
	script, err := concatenate(`"use strict";`, scripts)
	if err != nil {
		return err
	}
	page, err := template.ParseFS(assets, "assets/page.html")
	if err != nil {
		return err
	}
	return page.Execute(w, content{
		Caption: s.Caption(), Layout: s.Layout.Kind,
		Geographic: s.Layout.Kind == layout.Geographic, HasChanges: s.HasChanges(), ByChange: s.ByChange(),
		OnStreets: s.DrawsTrenches(), HasStreetNames: s.DrawsTrenches() && slices.ContainsFunc(s.Trenches, func(t scene.Trench) bool { return t.Name != "" }),
		Policy: policy(style, script), Style: template.CSS(style), Data: template.JS(data), Script: template.JS(script),
	})
}

func concatenate(first string, names []string) (string, error) {
	parts := []string{first}
	for _, name := range names {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return "", err
		}
		parts = append(parts, string(text))
	}
	// A checkout on Windows may have CRLF, which a browser drops before it hashes.
	return strings.ReplaceAll(strings.Join(parts, "\n"), "\r\n", "\n"), nil
}

// policy lets the page run its own script and style, load street tiles, and do
// nothing else.
func policy(style, script string) string {
	hash := func(text string) string {
		sum := sha256.Sum256([]byte(text))
		return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
	}
	return fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; img-src data: %s; style-src %s; script-src %s",
		tileHost, hash(style), hash(script))
}
