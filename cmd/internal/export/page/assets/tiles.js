// The street background: the only part of the page that uses the network, and
// only while it is switched on. page.go lets images from this one host through.

const TILE_PIXELS = 256;
const MAX_TILE_ZOOM = 19;
const MAX_TILES_KEPT = 400;
// The server wants a Referer, which only a page from a web server can send. It
// answers others with a picture of its refusal, which loads like any tile.
const SENDS_REFERER = ["http:", "https:"].includes(location.protocol);

class Tiles {
  enabled = false;
  #tiles = new Map();

  // onTile is told whether each tile that was asked for is known to have arrived.
  constructor(host, worldWidth, onTile) {
    Object.assign(this, { host, worldWidth, onTile });
  }

  // Asks for the tiles of a view. It is called when the map comes to rest, so
  // that the server is not asked for every view that flies by.
  fetch(camera) {
    for (const { key } of this.#inView(camera, this.#zoom(camera))) {
      if (this.#tiles.has(key)) continue;
      const image = new Image();
      image.addEventListener("load", () => this.onTile(SENDS_REFERER));
      image.addEventListener("error", () => this.onTile(false));
      image.referrerPolicy = "origin"; // whatever the page's server prefers, and never its path
      image.src = `${this.host}/${key}.png`;
      this.#tiles.set(key, image);
      if (this.#tiles.size > MAX_TILES_KEPT) this.#tiles.delete(this.#tiles.keys().next().value);
    }
  }

  // Forgets the tiles that did not arrive, so that they are asked for again.
  retry() {
    for (const [key, image] of this.#tiles) {
      if (image.complete && !image.naturalWidth) this.#tiles.delete(key);
    }
  }

  // Draws the tiles at hand, over coarser ones that stand in for the missing.
  draw(context, camera) {
    const finest = this.#zoom(camera);
    for (let zoom = Math.max(0, finest - 3); zoom <= finest; zoom++) {
      for (const { key, x, y, size } of this.#inView(camera, zoom)) {
        const image = this.#tiles.get(key);
        if (image?.complete && image.naturalWidth) {
          context.drawImage(image, x, y, size + 0.5, size + 0.5);
        }
      }
    }
  }

  #zoom(camera) {
    const zoom = Math.round(Math.log2((this.worldWidth * camera.scale) / TILE_PIXELS));
    return Math.min(MAX_TILE_ZOOM, Math.max(0, zoom));
  }

  *#inView(camera, zoom) {
    const count = 2 ** zoom;
    const span = this.worldWidth / count;
    const index = (at) => Math.floor((at + this.worldWidth / 2) / span);
    const edge = (tile) => tile * span - this.worldWidth / 2;
    const lastRow = Math.min(count - 1, index(camera.mapY(camera.height)));
    const lastColumn = index(camera.mapX(camera.width));
    for (let row = Math.max(0, index(camera.mapY(0))); row <= lastRow; row++) {
      for (let column = index(camera.mapX(0)); column <= lastColumn; column++) {
        yield {
          key: `${zoom}/${((column % count) + count) % count}/${row}`,
          x: camera.screenX(edge(column)),
          y: camera.screenY(edge(row)),
          size: span * camera.scale,
        };
      }
    }
  }
}
