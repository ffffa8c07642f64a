// The trend of the main input, its register, the analog outputs, and the registers that the user adds.
import {get, path} from './api.js';
import {amount, el, setText, showPanel, svg} from './dom.js';
import {draw} from './plot.js';
import {poll} from './poll.js';

const WINDOWS = [[30, '30 s'], [120, '2 min'], [600, '10 min']];
const KEPT_SECONDS = 600;
const MAX_PENS = 6;

const now = () => performance.now() / 1000;

export function showTrend({url, detail, signal}) {
  const pens = new Map();
  const legend = el('ul.legend');
  const plot = svg('svg', {class: 'plot', role: 'img', 'aria-label': 'Plot of the values in the legend'});
  const span = el('select', {'aria-label': 'Time span'}, WINDOWS.map(([value, text]) => el('option', {value}, text)));
  showPanel('trend', 'Trend', [span], legend, plot);

  function addPen(key, label, more) {
    const used = [...pens.values()].map(({colour}) => colour);
    const colour = [...Array(MAX_PENS).keys()].find((each) => !used.includes(each));
    if (colour === undefined) return;
    const value = el('b.mono');
    const node = el(`li.pen-${colour}`, {}, el('span.hint', {}, label), ' ', value);
    legend.append(node);
    pens.set(key, {colour, node, value, unit: '', points: [], ...more});
  }

  function record(pen, sample) {
    pen.unit = sample.unit;
    pen.points.push([now(), typeof sample.value === 'number' ? sample.value : null]);
    while (pen.points[0][0] < now() - KEPT_SECONDS) pen.points.shift();
    setText(pen.value, amount(sample));
  }

  if (detail.process) addPen('process', 'applied', {pick: ({process}) => process, dashed: true});
  if (detail.reading) addPen('reading', detail.reading.name, {pick: ({reading}) => reading});
  const analog = detail.outputs.findIndex(({kind}) => kind === 'analog');
  if (analog >= 0) addPen('output', detail.outputs[analog].name, {pick: ({outputs}) => outputs[analog]});

  poll(500, signal, async () => {
    for (const pen of [...pens.values()].filter(({source}) => source)) record(pen, await get(pen.source));
  });

  const sourceOf = ({name, table}) => url + path`/registers/${name}?table=${table}`;
  return {
    update(state) {
      pens.forEach((pen) => pen.pick && record(pen, pen.pick(state)));
      draw(plot, [...pens.values()], now(), Number(span.value));
    },
    has: (register) => pens.has(sourceOf(register)),
    isFull: () => pens.size >= MAX_PENS,
    toggle(register) {
      const source = sourceOf(register);
      pens.get(source)?.node.remove();
      if (!pens.delete(source)) addPen(source, register.name, {source});
    },
  };
}
