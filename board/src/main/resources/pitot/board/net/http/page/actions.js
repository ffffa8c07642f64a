// Any of an instrument's actions, with a field for each parameter.
import {call, path} from './api.js';
import {byId, el, form, outcome, showPanel} from './dom.js';

export function showActions({url, detail, actions}) {
  if (!actions.length) {
    byId('actions').hidden = true;
    return;
  }
  const note = outcome();
  const meaning = el('p.hint');
  const fields = el('div.fields');
  const choice = el('select', {'aria-label': 'Action', size: 6, required: true, onchange: choose},
    actions.map(({name}) => el('option', {}, name)));

  function choose() {
    const action = actions.find(({name}) => name === choice.value);
    meaning.textContent = action?.meaning ?? 'Choose an action.';
    note.node.textContent = '';
    fields.replaceChildren(...(action?.parameters ?? []).map(({name, fallback, meaning: words}) => (
      el('label', {}, `${name}: ${words}`, el('input', {name, placeholder: fallback, required: fallback === null})))));
  }

  async function run() {
    const name = choice.value;
    if (name === 'factory-reset' && !confirm(`Forget all that ${detail.name} has stored?`)) return '';
    const given = [...fields.querySelectorAll('input')].filter(({value}) => value.trim());
    const parameters = Object.fromEntries(given.map((field) => [field.name, field.value.trim()]));
    return (await call('POST', url + path`/actions/${name}`, parameters)).message;
  }

  showPanel('actions', 'Actions', [], form('form.body', () => note.report(run),
    choice, fields, el('div.row.spread', {}, meaning, el('button', {}, 'Run')), note.node));
  choose();
}
