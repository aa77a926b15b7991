package export_test

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/fetch"
	"github.com/chromedp/chromedp"
)

// browser is a headless Chromium that can reach no host.
type browser struct{ ctx context.Context }

func startBrowser(t testing.TB) browser {
	t.Helper()
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	)
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	ctx, quit := chromedp.NewContext(ctx)
	t.Cleanup(quit)
	check(t, chromedp.Do(ctx))
	return browser{ctx}
}

// tab is a page under test. Any error on its console fails the test, and every
// request to the web is answered here: with a tile, or with a refusal if offline.
type tab struct {
	t   testing.TB
	ctx context.Context

	mu       sync.Mutex
	offline  bool
	requests []string
	served   []byte // the answer to a request for a page
	referer  string // of the last request
}

func (b browser) newTab(t testing.TB) *tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(b.ctx)
	check(t, chromedp.Do(ctx))
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	p := &tab{t: t, ctx: ctx}

	var listeners sync.WaitGroup
	t.Cleanup(func() { cancel(); listeners.Wait(); closeTab() })
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, fetch.RequestPaused)
	listeners.Go(func() {
		for message, err := range messages {
			if err == nil && !strings.Contains(message.Text, "status of 403") && !strings.Contains(message.Text, "willReadFrequently") {
				t.Errorf("console: %v", message)
			}
		}
	})
	listeners.Go(func() {
		for request, err := range requests {
			if err == nil {
				p.answer(request)
			}
		}
	})
	_, err := chromedp.Call(ctx, fetch.Enable, fetch.EnableParams{Patterns: []*fetch.RequestPattern{{URLPattern: "http*"}}})
	check(t, err)
	p.do(chromedp.EmulateViewport(1200, 800))
	return p
}

func (p *tab) answer(request fetch.EventRequestPaused) {
	p.mu.Lock()
	p.requests = append(p.requests, request.Request.URL)
	reply := fetch.FulfillRequestParams{RequestID: request.RequestID, ResponseCode: 403}
	p.referer = fmt.Sprint(request.Request.Headers["Referer"])
	if strings.HasSuffix(request.Request.URL, ".html") {
		reply.ResponseCode, reply.Body = 200, p.served
		reply.ResponseHeaders = []*fetch.HeaderEntry{{Name: "Content-Type", Value: "text/html"}, {Name: "Referrer-Policy", Value: "no-referrer"}}
	} else if !p.offline {
		var tile bytes.Buffer
		_ = png.Encode(&tile, image.NewGray(image.Rect(0, 0, 1, 1))) // a Buffer never fails
		reply.ResponseCode, reply.Body = 200, tile.Bytes()
	}
	p.mu.Unlock()
	_, _ = chromedp.Call(p.ctx, fetch.FulfillRequest, reply) // fails only as the tab closes
}

func (p *tab) requested() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.requests)
}

func (p *tab) goOffline() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.offline = true
}

func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	check(p.t, chromedp.Do(p.ctx, actions...))
}

// prefer sets the reader's theme, and turns flights into jumps.
func (p *tab) prefer(theme string) {
	p.t.Helper()
	_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: theme}, {Name: "prefers-reduced-motion", Value: "reduce"},
	}})
	check(p.t, err)
}

func (p *tab) open(path string) {
	p.t.Helper()
	p.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()))
	if filepath.Ext(path) == ".html" {
		p.await("app.stage.sharp")
	}
}

func evaluate[T any](p *tab, format string, args ...any) T {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(format, args...), chromedp.EvalAwaitPromise))
	check(p.t, err)
	return value
}

// await waits until a condition holds, and the page has been painted since.
func (p *tab) await(condition string) {
	p.t.Helper()
	held := evaluate[bool](p, `(async () => {
		const frame = () => new Promise(requestAnimationFrame);
		for (const end = Date.now() + 30000; !(%s); await frame()) if (Date.now() > end) return false;
		await frame();
		return true;
	})()`, condition)
	if !held {
		p.t.Fatalf("never true: %s", condition)
	}
}

// text is what an element shows, with single spaces, or nothing if it is hidden.
func (p *tab) text(selector string) string {
	p.t.Helper()
	text := evaluate[string](p, `(e => e.checkVisibility() ? e.innerText : "")(document.querySelector(%q))`, selector)
	return strings.Join(strings.Fields(text), " ")
}

// point is a position in the window.
type point struct{ X, Y float64 }

// between is the position halfway between two nodes, or of one that is named twice.
func (p *tab) between(a, b string) point {
	p.t.Helper()
	p.await("app.stage.sharp")
	return evaluate[point](p, `(() => {
		const [a, b] = [%q, %q].map((name) => app.network.nodes.find((node) => node.name === name));
		const { x, y } = byId("map").getBoundingClientRect();
		return { X: x + app.camera.screenX((a.x + b.x) / 2), Y: y + app.camera.screenY((a.y + b.y) / 2) };
	})()`, a, b)
}

func (p *tab) where(node string) point { p.t.Helper(); return p.between(node, node) }

func (p *tab) scale() float64 { p.t.Helper(); return evaluate[float64](p, "app.camera.scale") }

// pixels counts those of the map that have a colour, given as "#rrggbb".
func (p *tab) pixels(colour string) int {
	p.t.Helper()
	p.await("app.stage.sharp")
	return evaluate[int](p, `(() => {
		const { width, height } = byId("map");
		const { data } = byId("map").getContext("2d").getImageData(0, 0, width, height);
		const words = new DataView(data.buffer);
		let count = 0;
		for (let i = 0; i < data.length; i += 4) count += words.getUint32(i) === 0x%sff;
		return count;
	})()`, colour[1:])
}
