package export_test

import (
	"testing"

	"github.com/chromedp/chromedp"
)

// A canvas refuses to be read once it shows an image from another host.
const tilesAreDrawn = `(() => { try { byId("streets").getContext("2d").getImageData(0, 0, 1, 1) } catch { return true } })()`

func TestTilesBehindAGrid(t *testing.T) {
	p, path := startBrowser(t).newTab(t), exported(t, drawnPlan(t, true), ".html")
	showsNotice := func() bool {
		click(p, "label:has(#show-streets)")
		p.await(tilesAreDrawn)
		return evaluate[bool](p, `!byId("notice").hidden`)
	}
	p.open(path)
	equal(t, "notice in a file, whose tiles may be refusals", showsNotice(), true)

	p.mu.Lock()
	p.served = []byte(read(t, path))
	p.mu.Unlock()
	p.do(chromedp.Navigate("https://maps.example/private/plan.html"))
	p.await("app.stage.sharp")
	equal(t, "notice in a page from a server", showsNotice(), false)
	p.mu.Lock()
	defer p.mu.Unlock()
	equal(t, "Referer", p.referer, "https://maps.example/")
}
