// The trend of the main input, its register, the analog output, and the registers and variables that the user adds.
import {amount, el, setText, showPanel, shown, svg} from './dom.js';
import {onLive, watch} from './live.js';
import {plotter} from './plot.js';

const WINDOWS = [[30, '30 s'], [120, '2 min'], [600, '10 min']];
const KEPT_SECONDS = 600;
const TICK_SECONDS = 0.1;
const PAUSE_SECONDS = 0.35;
const MAX_PENS = 8;

/** By the text of their topics. */
const pens = new Map();
const legend = el('ul.legend');
const keyOf = (topic) => JSON.stringify(topic);

export function showTrend() {
  const plot = svg('svg', {class: 'plot', role: 'img', 'aria-label': 'Plot of the values in the legend'});
  const draw = plotter(plot);
  let seconds = 0;
  const redraw = () => draw([...pens.values()], seconds, Number(span.value));
  const span = el('select', {'aria-label': 'Time span', onchange: redraw},
    WINDOWS.map(([value, text]) => el('option', {value}, text)));
  showPanel('trend', 'Trend', [span], legend, plot);
  onLive('tick', ({detail}) => {
    seconds = detail;
    pens.forEach((pen) => record(pen, seconds));
    redraw();
  });
}

/** Plots an instrument's main values. When it is left, its pens go and the plant's stay. */
export function trendInstrument({detail, signal}) {
  const instrument = detail.name;
  const analog = detail.outputs.findIndex(({kind}) => kind === 'analog');
  if (detail.process) addPen('applied', {kind: 'instrument', instrument}, ({process}) => process, true);
  if (detail.reading) togglePen(detail.reading.name, registerTopic(instrument, detail.reading));
  if (analog >= 0) addPen(detail.outputs[analog].name, {kind: 'outputs', instrument}, (outputs) => outputs[analog]);
  signal.addEventListener('abort', () => pens.forEach((pen, key) => pen.topic.instrument && removePen(key)));
}

export const registerTopic = (instrument, {table, name}) => ({kind: 'register', instrument, table, name});

export function togglePen(label, topic) {
  if (pens.has(keyOf(topic))) removePen(keyOf(topic));
  else addPen(label, topic, shown);
}

/** A button that adds a register or a variable to the trend, or takes it off. */
export function pinButton(label, topic) {
  const button = el('button.pin', {
    'aria-label': `Plot ${label}`, 'data-pen': keyOf(topic), onclick: () => togglePen(label, topic),
  }, '\u223f');
  showState(button);
  return button;
}

function showState(button) {
  const plotted = pens.has(button.dataset.pen);
  button.ariaPressed = plotted;
  button.title = pens.size >= MAX_PENS && !plotted ? 'The trend is full' : 'Plot';
}

function addPen(label, topic, pick, dashed = false) {
  const used = [...pens.values()].map(({colour}) => colour);
  const colour = [...Array(MAX_PENS).keys()].find((each) => !used.includes(each));
  if (colour === undefined) return;
  const value = el('b.mono');
  const node = el(`li.pen-${colour}`, {}, el('span.hint', {}, label), ' ', value);
  const pen = {topic, label, colour, dashed, node, unit: '', points: [], leave: new AbortController()};
  legend.append(node);
  pens.set(keyOf(topic), pen);
  watch(topic, (state) => {
    const sample = pick(state);
    pen.unit = sample.unit ?? '';
    pen.latest = typeof sample.value === 'number' ? sample.value : null;
    setText(value, amount({value: sample.value, unit: pen.unit}));
  }, {signal: pen.leave.signal});
  document.querySelectorAll('.pin').forEach(showState);
}

function removePen(key) {
  pens.get(key).leave.abort();
  pens.get(key).node.remove();
  pens.delete(key);
  document.querySelectorAll('.pin').forEach(showState);
}

function record({points, latest}, seconds) {
  if (latest === undefined) return;
  const [lastSeconds, last] = points.at(-1) ?? [];
  // Nothing is sent while a value holds still, so a change after a pause is a step.
  if (last !== latest && seconds - lastSeconds > PAUSE_SECONDS) points.push([seconds - TICK_SECONDS, last]);
  points.push([seconds, latest]);
  while (points[0][0] < seconds - KEPT_SECONDS) points.shift();
}
