// Turns the mouse, fingers and keys on the map into movements and picks.

const DRAG_SLOP = 5;
const KEY_STEP = 80;
const ZOOM_STEP = 2;

// actions has pick(x, y, reach), hover(x, y) and leave().
function listenToPointers(surface, camera, actions) {
  const held = new Map(); // by pointer id: where it was last
  let travelled = 0;
  const at = (event) => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    held.set(event.pointerId, at(event));
    travelled = held.size > 1 ? Infinity : 0;
  });
  surface.addEventListener("pointermove", (event) => {
    const now = at(event);
    if (!held.has(event.pointerId)) {
      actions.hover(now.x, now.y);
      return;
    }
    const before = grip(held);
    held.set(event.pointerId, now);
    const after = grip(held);
    travelled += Math.hypot(after.x - before.x, after.y - before.y);
    if (travelled < DRAG_SLOP) return;
    actions.leave();
    camera.panBy(after.x - before.x, after.y - before.y);
    if (before.spread > 0 && after.spread > 0) {
      camera.moveTo(camera.zoomed(after.spread / before.spread, after.x, after.y));
    }
  });
  surface.addEventListener("pointerup", (event) => {
    if (!held.delete(event.pointerId) || travelled >= DRAG_SLOP) return;
    const { x, y } = at(event);
    actions.pick(x, y, event.pointerType === "touch" ? 16 : 7);
  });
  surface.addEventListener("pointercancel", (event) => held.delete(event.pointerId));
  surface.addEventListener("pointerleave", actions.leave);
  surface.addEventListener("dblclick", (event) => {
    const { x, y } = at(event);
    camera.flyTo(camera.zoomed(ZOOM_STEP, x, y));
  });
  const onWheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    // A pinch on a touchpad arrives as small turns of the wheel with Ctrl held.
    const doublings = -pixels / (event.ctrlKey ? 80 : 280);
    const { x, y } = at(event);
    actions.leave();
    camera.moveTo(camera.zoomed(2 ** Math.min(1, Math.max(-1, doublings)), x, y));
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}

// The middle of the pointers that are down, and how far apart two of them are.
function grip(held) {
  const [first, second = first] = held.values();
  return {
    x: (first.x + second.x) / 2,
    y: (first.y + second.y) / 2,
    spread: Math.hypot(first.x - second.x, first.y - second.y),
  };
}

// Runs the action that a key names, unless the key is meant for something else.
function listenToKeys(target, actions) {
  target.addEventListener("keydown", (event) => {
    const typing = event.target !== target && event.target.matches?.("input[type=search]");
    if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (!Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  });
}

function panningKeys(camera) {
  return {
    ArrowLeft: () => camera.panBy(KEY_STEP, 0),
    ArrowRight: () => camera.panBy(-KEY_STEP, 0),
    ArrowUp: () => camera.panBy(0, KEY_STEP),
    ArrowDown: () => camera.panBy(0, -KEY_STEP),
  };
}
