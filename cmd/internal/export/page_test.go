package export_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
)

func TestInABrowser(t *testing.T) {
	b := startBrowser(t)
	for _, test := range []struct {
		name string
		run  func(*testing.T, *tab)
	}{
		{"colours", testColours}, {"mouse", testMouse}, {"keyboard", testKeyboard}, {"touch", testTouch},
		{"lists", testLists}, {"tiles", testTiles}, {"names", testNames}, {"odd reports", testOddReports},
		{"crowd", testCrowd}, {"picture", testPicture}, {"routes", testRoutes}, {"street names", testStreetNames},
	} {
		t.Run(test.name, func(t *testing.T) {
			p := b.newTab(t)
			p.prefer("light")
			test.run(t, p)
			if test.name != "tiles" {
				equal(t, "requests", p.requested(), nil)
			}
		})
	}
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

func click(p *tab, selector string) { p.t.Helper(); p.do(chromedp.Click(chromedp.CSS(selector))) }

// find presses the slash, and types. The slash is one event, as from a keyboard:
// KeyEvent would type it even though the page cancels it.
func find(p *tab, keys string) {
	p.t.Helper()
	_, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: "/", Text: "/"})
	check(p.t, err)
	p.do(chromedp.KeyEvent(keys))
}

func testColours(t *testing.T, p *tab) {
	p.open(exported(t, growthPlan(t), ".html"))
	contains(t, p.text("header"), "gaspesie Changes since revision 3", "2 to add, 1 to change, 2 to remove")
	contains(t, p.text("#legend"), "added changed removed kept 155 Mb/s 622 Mb/s")
	for _, style := range new(scene.Scene).Styles()[:scene.Spliced] {
		equal(t, style.Name+" links show", p.pixels(style.Colour) > 20, true)
	}
	equal(t, "the switch's colour", p.pixels(scene.Palette[0]), 0)

	click(p, "label:has(#by-switch)")
	equal(t, "removed links", p.pixels(new(scene.Scene).Styles()[scene.Removed].Colour), 0)
	equal(t, "the switch's colour shows", p.pixels(scene.Palette[0]) > 1000, true)

	p.prefer("dark")
	p.await(`app.stage.theme.ground === "#10151c"`)
}

func testMouse(t *testing.T, p *tab) {
	p.open(exported(t, growthPlan(t), ".html"))
	a, b := p.where("Amqui"), p.where("Matane")
	equal(t, "scale bar", p.text("#scale"), "20 km")
	const amquiToMatane = 41.7 // km
	near(t, "km by the scale bar", 20*math.Hypot(a.X-b.X, a.Y-b.Y)/evaluate[float64](p, `byId("scale").offsetWidth`), amquiToMatane, 0.7)

	link := p.between("Mont-Joli", "Rimouski")
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, link.X, link.Y))
	p.await(`!byId("tip").hidden`)
	contains(t, p.text("#tip"), "CHANGED LINK Mont-Joli — Rimouski", "30.5 km", "Spend 10,675.00 CAD", "swap 1×OC-3 for 1×OC-12", "370 of 622 Mb/s", "15,250 → 19,825 CAD")

	p.do(chromedp.MouseClickXY(a.X, a.Y))
	contains(t, p.text("#card"), "SITE Amqui Demand 40 Mb/s Switch Rimouski, port p", "in 3 links", "ROUTE TO THE SWITCH Matane")
	equal(t, "the route is lit", p.pixels("#ffdf70") > 1000, true)
	click(p, "#close")
	equal(t, "light on the map", p.pixels("#ffdf70"), 0)

	p.do(chromedp.DragAndDropXY(900, 700, 850, 670))
	moved, scale := p.where("Amqui"), p.scale()
	near(t, "drag", moved.X-a.X, -50, 1)
	_, err := chromedp.Call(p.ctx, input.DispatchMouseEvent, input.DispatchMouseEventParams{
		Type: input.DispatchMouseEventTypeMouseWheel, X: moved.X, Y: moved.Y, DeltaX: 0.001, DeltaY: -280,
	})
	check(t, err)
	p.await(fmt.Sprintf("app.camera.scale > %g", 1.9*scale))
	near(t, "drift under the wheel", p.where("Amqui").X-moved.X, 0, 2)
	click(p, "#fit")
	near(t, "x after showing all", p.where("Amqui").X, a.X, 0.1)
}

func testKeyboard(t *testing.T, p *tab) {
	p.open(exported(t, growthPlan(t), ".html"))
	find(p, "MÂ")
	equal(t, "matches", p.text("#matches"), "Matane site")
	p.do(chromedp.KeyEvent(kb.Backspace + kb.ArrowDown + kb.Enter))
	contains(t, p.text("#card"), "SITE Matane")

	before, scale := p.where("Matane"), p.scale()
	p.do(chromedp.KeyEvent(kb.ArrowRight))
	near(t, "pan", p.where("Matane").X-before.X, -80, 0.1)
	p.do(chromedp.KeyEvent("+"))
	near(t, "zoom", p.scale()/scale, 2, 1e-9)
	p.do(chromedp.KeyEvent("nnnnnp"))
	contains(t, p.text("#card"), "REMOVED LINK Amqui — Sayabec")
	p.do(chromedp.KeyEvent(kb.Escape))
	find(p, "nowhere")
	equal(t, "card", p.text("#card"), "")
	contains(t, p.text("#matches"), "No site or switch")
}

func testTouch(t *testing.T, p *tab) {
	p.do(chromedp.EmulateViewport(390, 780, chromedp.EmulateTouch, chromedp.EmulateMobile, chromedp.EmulatePortrait))
	p.open(exported(t, growthPlan(t), ".html"))
	equal(t, "width of the page", evaluate[int](p, "document.documentElement.scrollWidth"), 390)
	at, scale := p.where("Matane"), p.scale()
	touch := func(kind input.DispatchTouchEventType, offsets ...float64) {
		points := []*input.TouchPoint{}
		for i, offset := range offsets {
			points = append(points, &input.TouchPoint{X: at.X + offset, Y: at.Y, ID: new(float64(i))})
		}
		_, err := chromedp.Call(p.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points})
		check(t, err)
	}
	touch(input.DispatchTouchEventTypeTouchStart, -30, 30)
	touch(input.DispatchTouchEventTypeTouchMove, -90, 90)
	touch(input.DispatchTouchEventTypeTouchEnd)
	near(t, "drift in a pinch", p.where("Matane").X, at.X, 1)
	near(t, "zoom of a pinch", p.scale()/scale, 3, 0.05)
	equal(t, "card after a pinch", p.text("#card"), "")

	p.do(chromedp.TapXY(at.X+9, at.Y+9))
	p.await(`!byId("card").hidden`)
	contains(t, p.text("#card"), "SITE Matane")
}

func testLists(t *testing.T, p *tab) {
	p.open(exported(t, growthPlan(t), ".html"))
	equal(t, "first change", p.text("#changes li:first-child"), "~ Mont-Joli — Rimouski 10,675.00 30.5 km · swap 1×OC-3 for 1×OC-12 · gives up 6,100.00 CAD")
	whole := p.scale()
	click(p, "#changes li:first-child button")
	contains(t, p.text("#card"), "CHANGED LINK Mont-Joli — Rimouski")
	equal(t, "the change is zoomed to", p.scale() > 1.5*whole, true)
	for _, end := range []string{"Mont-Joli", "Rimouski"} {
		at := p.where(end)
		equal(t, "what is on top of "+end, evaluate[string](p, "document.elementFromPoint(%g, %g).id", at.X, at.Y), "map")
	}

	click(p, "label:has([value=ports])")
	equal(t, "ports", p.text("#ports"), "Rimouski p 92% 370 of 400 Mb/s")
	near(t, "bar", evaluate[float64](p, `(bar => bar.firstChild.offsetWidth / bar.offsetWidth)(document.querySelector(".bar"))`), 0.925, 0.01)
	click(p, "#ports button")
	contains(t, p.text("#card"), "PORT Rimouski p Serves 4 sites")
}

func testTiles(t *testing.T, p *tab) {
	p.open(exported(t, fiji(t, -177), ".html"))
	equal(t, "east of the meridian is to the right", p.where("Lomaloma").X > p.where("Labasa").X, true)
	equal(t, "requests before opting in", p.requested(), nil)
	equal(t, "credit before opting in", p.text("#credit"), "")

	click(p, "label:has(#show-streets)")
	equal(t, "credit", p.text("#credit"), "© OpenStreetMap contributors")
	// A canvas refuses to be read once it shows an image from another host.
	p.await(`(() => { try { byId("streets").getContext("2d").getImageData(0, 0, 1, 1) } catch { return true } })()`)
	// These are the last and the first column of tiles, at 17 degrees south.
	for _, tile := range []string{"8/255/140.png", "8/0/140.png"} {
		for !slices.Contains(p.requested(), "https://tile.openstreetmap.org/"+tile) {
			if p.ctx.Err() != nil {
				t.Fatalf("%s is not among %v", tile, p.requested())
			}
			time.Sleep(10 * time.Millisecond)
		}
	}

	p.goOffline()
	click(p, "#closer")
	p.await(`!byId("notice").hidden`)
	click(p, "label:has(#show-streets)")
	equal(t, "credit and notice after opting out", p.text("#credit")+p.text("#notice"), "")
}

// visitAll shows the card of every node, link and port, and gives their text.
func visitAll(p *tab) string {
	p.t.Helper()
	text := evaluate[string](p, `[
		...app.network.nodes.map((node) => ({ node })),
		...app.network.links.map((link) => ({ link })),
		...app.network.ports.map((port) => ({ port })),
	].map((subject) => (app.open(subject), byId("card").textContent)).join("\n") + document.body.innerText`)
	for _, slip := range []string{"NaN", "undefined", "null", "[object"} {
		if strings.Contains(text, slip) {
			p.t.Errorf("the page shows %q:\n%s", slip, text)
		}
	}
	return text
}

func testNames(t *testing.T, p *tab) {
	p.open(exported(t, awkwardPlan(t), ".html"))
	contains(t, visitAll(p), awkwardNames...)
	find(p, "<")
	contains(t, p.text("#matches"), awkwardNames[:3]...)
	equal(t, "title", evaluate[string](p, "document.title"), awkwardNames[0]+" · First plan")
	equal(t, "scripts and images", evaluate[int](p, `document.querySelectorAll("script, img").length`), 2)
}

func testOddReports(t *testing.T, p *tab) {
	want := map[string]string{
		"no places": "not to scale", "some places": "unknown; drawn near", "planar": "x -68.5, y 48.5",
		"prior from a file": "unknown; drawn near", "to a file": "48.83000, -67.52000", "from a file": "not to scale",
		"nothing": "0 sites", "no links": "not connected", "one spot": "0.000 km in 1 link",
	}
	for name, r := range oddReports(t) {
		t.Log(name)
		p.open(exported(t, r, ".html"))
		contains(t, visitAll(p), want[name])
	}
}

// overlaps counts the pairs of boxes that overlap.
const overlaps = `((boxes) => boxes.flatMap((a, i) => boxes.slice(0, i).filter((b) =>
	a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height)).length)`

func testCrowd(t *testing.T, p *tab) {
	p.open(exported(t, grid(t, 50), ".html"))
	for range 3 {
		p.await("app.stage.sharp")
		equal(t, "there are labels", evaluate[int](p, "app.stage.frame.labels.length") > 20, true)
		equal(t, "labels that overlap", evaluate[int](p, "%s(app.stage.frame.labels.map((label) => label.box))", overlaps), 0)
		p.do(chromedp.KeyEvent("+"))
	}
	find(p, "site 49/49"+kb.Enter)
	contains(t, p.text("#card"), "in 98 links", "Show more (90 left)")
	click(p, "#card .more")
	contains(t, p.text("#card"), "Site 0/0 ")
}

func testPicture(t *testing.T, p *tab) {
	for _, r := range []*report.Report{awkwardPlan(t), grid(t, 15)} {
		p.open(exported(t, r, ".svg"))
		// A font's box is taller than its letters.
		boxes := `[...document.querySelectorAll("text")].map((text) => text.getBBox())
			.map(({ x, y, width, height }) => ({ x, y: y + height / 2 - 4, width, height: 8 }))`
		equal(t, "texts that overlap", evaluate[int](p, "%s(%s)", overlaps, boxes), 0)
	}
	for theme, want := range map[string]string{"light": "rgb(255, 255, 255)", "dark": "rgb(24, 31, 40)"} {
		p.prefer(theme)
		equal(t, theme+" ground", evaluate[string](p, `getComputedStyle(document.querySelector("rect")).fill`), want)
	}
}

// BenchmarkPage reports the time from one frame to the next as the whole network
// is dragged, and the time that it takes to draw sharp at rest.
func BenchmarkPage(b *testing.B) {
	browser := startBrowser(b)
	for _, size := range []struct {
		name   string
		design func(testing.TB, int) *report.Report
		side   int
	}{{"links", grid, 123}, {"links", grid, 305}, {"homes", town, 155}} {
		b.Run(fmt.Sprintf("%s=%d", size.name, size.side*size.side), func(b *testing.B) {
			p := browser.newTab(b)
			p.open(exported(b, size.design(b, size.side), ".html"))
			const timed = `(async (count, step) => {
				const start = performance.now();
				for (let i = 0; i < count; i++) { step(i); await new Promise(requestAnimationFrame); }
				await new Promise(requestAnimationFrame);
				return (performance.now() - start) / count;
			})`
			var moving, resting float64
			for b.Loop() {
				moving += evaluate[float64](p, "%s(60, (i) => app.camera.panBy(i < 30 ? 3 : -3, 0))", timed)
				resting += evaluate[float64](p, "%s(3, () => app.stage.redraw())", timed)
			}
			b.ReportMetric(moving/float64(b.N), "ms/frame")
			b.ReportMetric(resting/float64(b.N), "ms/redraw")
		})
	}
}
