import { getToEdit, patch, path } from '../api.js';
import { card, field, h, heading, row, select, words } from '../dom.js';
import { form, toast } from '../shell.js';
import { go, link } from './parts.js';
import { scheduleCard } from './schedule.js';

export async function settingsPage(id) {
  const [[site, unchanged], sections] = await Promise.all([getToEdit(path`/sites/${id}`), fetch('settings-form.json').then(reply => reply.json())]);
  const control = ({ name, label, hint, type, choices }) => field(label, choices.length > 0
    ? select({ name }, choices.map(choice => [choice, { true: 'Yes', false: 'No' }[choice] ?? words(choice)]), String(site[name]))
    : h('input', { name, value: type === 'list' ? site[name].join(', ') : site[name], type: type === 'list' ? 'text' : type, step: type === 'number' ? 'any' : null }), hint);
  const save = async values => {
    // An empty field goes back to its default.
    const read = (name, text) => (Array.isArray(site[name]) ? text.split(/[\s,;]+/).filter(Boolean) : text || null);
    await patch(path`/sites/${id}`, Object.fromEntries(Object.entries(values).map(([name, text]) => [name, read(name, text)])), unchanged);
    toast('Saved. Rounds that open from now on use these settings.');
    go('sites', id);
  };
  return [
    heading('Settings', link('sites', id)),
    form(save,
      scheduleCard(site, () => document.querySelector('[name=timeZone]')?.value ?? site.timeZone),
      sections.map(({ title, fields }) => card(title, h('div.columns.narrow', null, fields.filter(({ name }) => name !== 'schedule').map(control)))),
      row(h('button.primary', null, 'Save'))),
  ];
}
