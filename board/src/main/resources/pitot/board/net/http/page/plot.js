// Draws a strip chart. Pens that have the same unit share a lane and its scale.
import {short, svg, symbol} from './dom.js';

const MARGIN = {left: 52, right: 12, top: 10, bottom: 22};
const LANE_GAP = 18;
/** A longer pause between two samples is a gap in the line. */
const GAP_SECONDS = 3;

export function draw(plot, pens, endSeconds, spanSeconds) {
  const {width, height} = plot.getBoundingClientRect();
  const [left, right] = [MARGIN.left, width - MARGIN.right];
  const x = (seconds) => right - ((endSeconds - seconds) / spanSeconds) * (right - left);
  const lanes = [...new Set(pens.map(laneOf))];
  const pitch = (height - MARGIN.top - MARGIN.bottom + LANE_GAP) / lanes.length;
  const ticks = [0, 1, 2, 3, 4, 5, 6].map((sixths) => (spanSeconds * sixths) / 6);

  const parts = lanes.flatMap((lane, index) => {
    const top = MARGIN.top + index * pitch;
    const bottom = top + pitch - LANE_GAP;
    const traces = pens.filter((pen) => laneOf(pen) === lane).map((pen) => (
      {...pen, points: pen.points.filter(([seconds]) => seconds >= endSeconds - spanSeconds)}));
    const [low, high] = scale(traces.flatMap(({points}) => points.map(([, value]) => value)));
    const y = (value) => bottom - ((value - low) / (high - low)) * (bottom - top);
    const levels = bottom - top > 44 ? [low, (low + high) / 2, high] : [low, high];
    return [
      svg('rect', {class: 'lane', x: left, y: top, width: right - left, height: bottom - top}),
      ...ticks.map((ago) => svg('line', {x1: x(endSeconds - ago), x2: x(endSeconds - ago), y1: top, y2: bottom})),
      ...levels.flatMap((level) => [
        svg('line', {x1: left, x2: right, y1: y(level), y2: y(level)}),
        svg('text', {x: left - 6, y: y(level) + 3, 'text-anchor': 'end'}, short(level)),
      ]),
      svg('text', {x: left + 5, y: top + 12}, symbol(traces[0].unit)),
      ...traces.reverse().map(({colour, dashed, points}) => (
        svg('path', {class: `pen-${colour} ${dashed ? 'applied' : ''}`, d: line(points, x, y)}))),
    ];
  });
  const times = ticks.map((ago) => svg('text',
    {x: x(endSeconds - ago), y: height - 7, 'text-anchor': ago ? 'middle' : 'end'}, ago ? `\u2212${ago} s` : 'now'));
  plot.replaceChildren(...parts, ...times);
}

const laneOf = (pen) => pen.unit || pen.colour;

/** Round ends that take in all the values. */
function scale(samples) {
  const values = samples.filter((value) => value !== null);
  if (!values.length) return [0, 1];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const spread = Math.max(high - low, Math.abs(high) / 100) || 1;
  const [bottom, top] = high - low < spread ? [(low + high - spread) / 2, (low + high + spread) / 2] : [low, high];
  const decade = 10 ** Math.floor(Math.log10(spread / 12));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= spread / 12);
  const [first, last] = [Math.floor(bottom / step), Math.ceil(top / step)];
  // With an even number of steps, the middle is round too.
  return [first * step, (last + ((last - first) % 2)) * step];
}

function line(points, x, y) {
  return points.map(([seconds, value], index) => {
    if (value === null) return '';
    const before = points[index - 1];
    const joined = before && before[1] !== null && seconds - before[0] < GAP_SECONDS;
    return `${joined ? 'L' : 'M'}${x(seconds).toFixed(1)} ${y(value).toFixed(1)}`;
  }).join('');
}
