// The cursor on a plot: it follows the moving view, and dragging it or pressing
// arrow keys on the plot moves the view.

const STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10, Home: -Infinity, End: Infinity };

// Returns a value with its unit, as the report writes it.
function quantity(value, unit) {
  if (value === null) return '–';
  return Number(value.toPrecision(5)) + (unit === 'deg' ? '°' : unit && ` ${unit}`);
}

function setAll(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// Returns a span of elements and strings. The strings stay text.
function span(...parts) {
  const element = document.createElement('span');
  element.append(...parts);
  return element;
}

class Cursor {
  #svg; #plot; #box; #values; #marks; #readout;
  #film = 0;
  #frame = 0;
  #inSight = false;

  // rect is the plot's frame in its figure, and seek(film, frame) moves the view.
  constructor(rect, plot, seek) {
    const svg = this.#svg = rect.ownerSVGElement;
    this.#plot = plot;
    this.#box = ['x', 'y', 'width', 'height'].map(name => Number(rect.getAttribute(name)));
    this.#values = rect.dataset.values.split(' ').map(Number);
    this.#marks = svg.appendChild(setAll(document.createElementNS(svg.namespaceURI, 'g'), { class: 'cursor' }));
    this.#readout = setAll(document.createElement('p'), { class: `readout ${svg.classList[0]}`, 'aria-hidden': true });
    svg.after(this.#readout);
    setAll(svg, { role: 'slider', tabindex: 0, 'aria-label': `Cursor on the plot of ${plot.y} against ${plot.x}`, 'aria-valuemin': 0, 'aria-valuenow': 0 });

    svg.addEventListener('pointerdown', event => {
      svg.setPointerCapture(event.pointerId);
      if (event.pointerType === 'mouse') seek(...this.#nearest(event));
    });
    // A touch may be the start of a scroll, so it counts only once it is not.
    for (const type of ['pointermove', 'pointerup']) {
      svg.addEventListener(type, event => svg.hasPointerCapture(event.pointerId) && seek(...this.#nearest(event)));
    }
    svg.addEventListener('keydown', event => {
      if (!(event.key in STEPS) || event.altKey) return;
      event.preventDefault();
      const [curve] = this.#candidates;
      seek(curve.film, clamp(this.#frame + STEPS[event.key], 0, curve.x.length - 1));
    });
    new IntersectionObserver(entries => {
      this.#inSight = entries.at(-1).isIntersecting;
      this.show(this.#film, this.#frame);
    }, { rootMargin: '200px' }).observe(svg);
  }

  // The curves of the variant on view, or if it has none here, all of them.
  get #candidates() {
    const own = this.#plot.curves.filter(curve => curve.film === this.#film);
    return own.length ? own : this.#plot.curves;
  }

  // Returns a curve's point for a frame in the figure's coordinates. A null gives no number.
  #place(curve, frame) {
    const [left, top, width, height] = this.#box, [x0, y0, x1, y1] = this.#values;
    return [left + width * ((curve.x[frame] ?? undefined) - x0) / (x1 - x0), top + height * (y1 - (curve.y[frame] ?? undefined)) / (y1 - y0)];
  }

  // Returns the film and frame nearest to the pointer. Against the driver, height
  // only decides between the ways out and back.
  #nearest(event) {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.#svg.getScreenCTM().inverse());
    let best = [this.#film, this.#frame], least = Infinity;
    for (const curve of this.#candidates) {
      for (let frame = 0; frame < curve.x.length; frame++) {
        const [x, y] = this.#place(curve, frame), [, top, , height] = this.#box;
        const rise = this.#plot.path ? y - at.y : 0.03 * (clamp(y || top, top, top + height) - at.y), gap = Math.hypot(x - at.x, rise);
        if (gap < least) [best, least] = [[curve.film, frame], gap];
      }
    }
    return best;
  }

  // Moves the cursor to a frame of a film. It is hidden if the plot lacks that film.
  show(film, frame) {
    [this.#film, this.#frame] = [film, frame];
    if (!this.#inSight) return;
    const { curves, path, x: driver, xUnit, yUnit } = this.#plot, [left, top, width, height] = this.#box;
    const mark = (tag, attributes) => this.#marks.append(setAll(document.createElementNS(this.#svg.namespaceURI, tag), attributes));
    this.#marks.replaceChildren();
    const own = curves.filter(curve => curve.film === film), entries = [];
    for (const curve of own) {
      const [x, y] = this.#place(curve, frame), across = quantity(curve.x[frame], xUnit), up = quantity(curve.y[frame], yUnit);
      const within = Math.abs(x - left - width / 2) < width / 2 + 1;
      if (!path && curve === own[0]) {
        if (within) mark('line', { x1: x, x2: x, y1: top, y2: top + height });
        entries.push([driver, across]);
      }
      if (within && y >= top && y <= top + height) mark('circle', { cx: x, cy: y, r: 3.2, fill: curve.colour });
      entries.push([curve.name, path ? `${across}, ${up}` : up]);
    }
    this.#readout.replaceChildren(...entries.map(([name, value]) => span(span(name), value)));
    const spoken = entries.map(entry => entry.join(' ')).join('; '), last = this.#candidates[0].x.length - 1;
    setAll(this.#svg, { 'aria-valuenow': Math.min(frame, last), 'aria-valuemax': last, 'aria-valuetext': spoken });
  }
}

