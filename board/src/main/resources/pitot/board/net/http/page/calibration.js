// A guided two-point calibration, for an instrument that has the two actions.
import {call, path} from './api.js';
import {byId, el, form, outcome, setText, short, showPanel, shown, symbol} from './dom.js';

const POINTS = [
  {action: 'calibrate-lower', label: 'Lower', fraction: 0.1},
  {action: 'calibrate-upper', label: 'Upper', fraction: 0.9},
];
const STEADY_MILLIS = 1500;

export function showCalibration({url, detail, actions}) {
  const input = detail.process;
  if (!input || !POINTS.every(({action}) => actions.some(({name}) => name === action))) {
    byId('calibration').hidden = true;
    return {update() {}};
  }

  const unit = symbol(input.unit);
  const note = outcome();
  const steps = [...POINTS.map(({label}) => label), 'Done'].map((label) => el('li', {}, label));
  const guide = el('p.hint');
  const applied = el('input', {type: 'number', step: 'any', required: true, disabled: !input.settable});
  const reference = el('input', {type: 'number', step: 'any', required: true});
  const fields = el('div.fields', {},
    el('label', {hidden: !input.settable}, `Apply (${unit})`, applied),
    el('label', {}, `True value (${unit})`, reference));
  const reading = el('span.mono');
  const button = el('button.primary');
  const restart = el('button', {onclick: () => note.report(() => go(0))}, 'Start over');
  let step = 0;
  let isApplied = false;
  let steady = {value: null, sinceMillis: 0};

  function go(next) {
    step = next;
    steps.forEach((node, index) => {
      node.classList.toggle('done', index < step || step === POINTS.length);
      node.ariaCurrent = index === step ? 'step' : null;
    });
    restart.hidden = step === 0;
    fields.hidden = button.hidden = step === POINTS.length;
    if (step === POINTS.length) return setText(guide, 'Both points are stored in the instrument.');
    applied.value = reference.value = short(input.usualMin + POINTS[step].fraction * (input.usualMax - input.usualMin));
    setApplied(!input.settable);
  }

  function setApplied(done) {
    isApplied = done;
    steady.sinceMillis = performance.now();
    setText(button, done ? 'Store point' : 'Apply');
    const level = `a ${step === 0 ? 'low' : 'high'} ${input.name}`;
    if (!input.settable) setText(guide, `Apply ${level}, and store it once it is steady.`);
    else setText(guide, done ? 'Store the point once the reading is steady.' : `Apply ${level}, and give its true value.`);
  }

  async function advance() {
    if (!isApplied) {
      await call('PUT', url + path`/inputs/${input.name}`, {value: applied.valueAsNumber});
      return setApplied(true);
    }
    const point = step;
    const {message} = await call('POST', `${url}/actions/${POINTS[point].action}`, {reference: reference.valueAsNumber});
    go(point + 1);
    if (step === POINTS.length) restart.focus();
    return message;
  }

  applied.oninput = () => {
    reference.value = applied.value;
    setApplied(false);
  };
  showPanel('calibration', 'Two-point calibration', [restart], form('form.body', () => note.report(advance),
    el('ol.steps', {}, steps), guide, fields, el('div.row.spread', {}, reading, button), note.node));
  go(0);

  return {
    update(now) {
      const main = now.reading ? shown(now.reading) : now.process;
      const tolerance = Math.abs(main.unit === input.unit ? input.usualMax - input.usualMin : main.value) / 2000;
      if (!(Math.abs(main.value - steady.value) <= tolerance)) steady = {value: main.value, sinceMillis: performance.now()};
      const settled = performance.now() - steady.sinceMillis > STEADY_MILLIS;
      const value = typeof main.value === 'number' ? short(main.value) : '\u2014';
      setText(reading, `${value} ${symbol(main.unit)} \u00b7 ${settled ? 'steady' : 'moving'}`);
      reading.className = `mono ${settled ? 'note' : 'hint'}`;
    },
  };
}
