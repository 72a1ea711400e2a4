// The controls, which tie the view and the plots' cursors to one frame of one film.

const CYCLE = 6000; // milliseconds for 240 frames, or for a shorter film

const byId = id => document.getElementById(id);
const { films, plots } = JSON.parse(byId('data').textContent);
const view = new View(byId('view'));
const cursors = [...document.querySelectorAll('[data-plot]')].map(rect => new Cursor(rect, plots[rect.dataset.plot], seek));

let chosen = 0, frame = 0;
let playing = null; // the request for the next picture

// Returns when each frame is due, from 0 to 1. The driver keeps a steady speed,
// unless it meets a dead point, where the rest would then have to jump.
function timetable({ frames }) {
  const first = frames[0].value, travel = frames.at(-1).value - first, step = 1 / (frames.length - 1);
  const times = frames.map(f => (f.value - first) / travel);
  const steady = times.every((t, i) => i === 0 || t - times[i - 1] > step / 20);
  return steady ? times : frames.map((_, i) => i * step);
}

// Returns the index of the number nearest to a value.
function nearest(numbers, value) {
  return numbers.reduce((best, n, i) => (Math.abs(n - value) < Math.abs(numbers[best] - value) ? i : best), 0);
}

function show(index) {
  const film = films[chosen], text = `${film.driver} = ${quantity(film.frames[index].value, film.driverUnit)}`;
  const here = (film.events ?? []).map(event => event.frame === index);
  frame = byId('frame').value = index;
  byId('value').textContent = text;
  byId('frame').setAttribute('aria-valuetext', [text, ...(film.events ?? []).filter((_, i) => here[i]).map(e => e.text)].join(', '));
  [...byId('events').children].forEach((button, i) => button.setAttribute('aria-current', here[i]));
  view.show(film.frames[index]);
  for (const cursor of cursors) cursor.show(chosen, index);
}

function pause() {
  if (playing === null) return;
  cancelAnimationFrame(playing);
  playing = null;
  byId('play').textContent = 'Play';
  view.settle();
}

// Plays a closed motion round and round, and any other to and fro.
function play() {
  const film = films[chosen], times = timetable(film), period = CYCLE * Math.max(1, (times.length - 1) / 240);
  if (times.length < 2) return;
  const start = performance.now() - times[frame] * period;
  const tick = now => {
    const laps = Math.max(0, now - start) / period;
    const index = nearest(times, film.closed ? laps % 1 : 1 - Math.abs(laps % 2 - 1));
    if (index !== frame) show(index);
    playing = requestAnimationFrame(tick);
  };
  playing = requestAnimationFrame(tick);
  byId('play').textContent = 'Pause';
}

const toggle = () => (playing === null ? play() : pause());

// Stops at a frame of a film.
function seek(film, index) {
  pause();
  if (film !== chosen) choose(film);
  show(index);
  view.settle();
}

// Puts a film on view, with its driver as near as can be to where it was.
function choose(index) {
  const film = films[index], before = films[chosen], still = film.frames.length === 1;
  const alike = film !== before && film.driver === before.driver;
  const start = alike ? nearest(film.frames.map(f => f.value), before.frames[frame].value) : 0;
  const events = film.events ?? [];
  chosen = byId('variant').selectedIndex = index;
  byId('transport').hidden = still;
  byId('tracing').hidden = !film.paths;
  byId('frame').max = film.frames.length - 1;
  byId('frame').setAttribute('aria-label', `Pose, by ${film.driver}`);
  byId('marks').replaceChildren(...events.map(event => new Option('', event.frame)));
  byId('events').replaceChildren(...events.map(event => {
    const button = Object.assign(document.createElement('button'), { type: 'button', textContent: event.text });
    button.addEventListener('click', () => seek(index, event.frame));
    return button;
  }));
  byId('caption').textContent = film.caption;
  byId('view').setAttribute('aria-label', `The mechanism, variant ${film.name}`);
  byId('help').textContent = [
    film.flat ? 'Drag or use the arrow keys to move the view.' : 'Drag or use the arrow keys to turn the view, with Shift to move it.',
    'Pinch or press + and − to zoom, and 0 to reset.',
    still ? '' : 'Space plays.',
    plots?.some(plot => plot.curves.some(curve => curve.film === index)) ? 'Drag on a plot to set the pose.' : '',
  ].join(' ');
  view.load(film, film.frames[start]);
  show(start);
}

byId('variant').append(...films.map(film => new Option(film.name)));
byId('variant').addEventListener('change', event => {
  const wasPlaying = playing !== null;
  pause();
  choose(event.target.selectedIndex);
  if (wasPlaying) play();
});
byId('frame').addEventListener('input', event => seek(chosen, event.target.valueAsNumber));
byId('frame').addEventListener('focus', pause); // or a screen reader would read out every frame
byId('play').addEventListener('click', toggle);
byId('view').addEventListener('keydown', event => {
  if (event.key !== ' ') return;
  event.preventDefault();
  toggle();
});
byId('zoom-in').addEventListener('click', () => view.zoom(1.25));
byId('zoom-out').addEventListener('click', () => view.zoom(0.8));
byId('home').addEventListener('click', () => view.reset());
byId('names').checked = !films[0].crowded;
for (const option of ['names', 'paths']) {
  view[option] = byId(option).checked;
  byId(option).addEventListener('change', event => {
    view[option] = event.target.checked;
    view.settle();
  });
}
document.querySelector('main').addEventListener('focusin', event => event.target.matches('[role=slider]') && pause());

byId('choice').hidden = films.length === 1;
byId('player').hidden = false;
choose(0);
if (!matchMedia('(prefers-reduced-motion: reduce)').matches) play();
