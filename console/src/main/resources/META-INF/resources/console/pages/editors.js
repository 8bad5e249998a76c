// Adding a site, and adding or editing a task or a worker.
import { get, getToEdit, patch, path, put, remove } from '../api.js';
import { card, field, h, heading, row } from '../dom.js';
import { action, form, toast } from '../shell.js';
import { go, link } from './parts.js';

/** Each kind says how a stored value is shown, and how what is typed is stored. An empty field takes its default. */
const TEXT = { attributes: {}, show: value => value, read: text => text };
const NUMBER = { attributes: { type: 'number', step: 'any' }, show: value => value, read: Number };
const PERCENT = { ...NUMBER, show: share => Number((100 * share).toFixed(6)), read: text => Number(text) / 100 };
const DATE = { ...TEXT, attributes: { type: 'date' } };
const LIST = { ...TEXT, show: items => items.join(', '), read: text => text.split(/[,;]/).map(item => item.trim()).filter(Boolean) };
const LINES = { ...TEXT, tag: 'textarea', attributes: { rows: 3 } };
const PLACE = {
  attributes: { pattern: ' *-?[0-9.]+ *, *-?[0-9.]+ *' },
  show: ({ latitude, longitude }) => `${latitude}, ${longitude}`,
  read: text => Object.fromEntries(text.split(',').map((part, i) => [i ? 'longitude' : 'latitude', Number(part)])),
};
const required = kind => ({ ...kind, attributes: { ...kind.attributes, required: true } });

/** Each field is [name, label, kind, hint]. */
const SITE = [['timeZone', 'Time zone', TEXT, 'Such as Europe/Paris'], ['currency', 'Currency', TEXT, 'Such as USD']];
const TASK = [
  ['qualityTarget', 'Target', required(NUMBER), 'In heads, where each has a quality of 1'], ['budget', 'Budget', required(NUMBER), 'For one round'],
  ['maxShortfallRisk', 'Shortfall allowed, in %', PERCENT, '10 if empty'], ['maxOverrunRisk', 'Overrun allowed, in %', PERCENT, '10 if empty'],
  ['priority', 'Priority', NUMBER, 'When not all can be served'], ['title', 'Title', TEXT, 'What workers see'], ['address', 'Address', TEXT],
  ['position', 'Position', PLACE, 'Such as 48.857, 2.352'], ['from', 'First day', DATE, 'Empty for always'], ['until', 'Last day', DATE, 'Empty for no end'],
  ['instructions', 'Instructions', LINES],
];
const WORKER = [
  ['name', 'Name', TEXT], ['quality', 'Quality', NUMBER, '1 is one head'], ['cost', 'Cost', NUMBER, 'Of a task, to the worker'], ['minProfit', 'Least profit', NUMBER],
  ['sites', 'Sites', LIST, 'Separated by commas; empty for any'], ['joined', 'First day', DATE], ['left', 'Last day', DATE],
  ['daysOff', 'Days off', LIST, 'Such as 2027-01-04, 2027-01-05'],
];

/** With no stored document, it asks for an id, and refuses one that is taken. */
function editor(fields, read, routeOf, done, ...actions) {
  const [stored, unchanged] = read ?? [];
  const shown = ([name, , kind]) => (stored?.[name] == null ? '' : String(kind.show(stored[name])));
  const control = each => {
    const [name, label, kind, hint] = each;
    return field(label, Object.assign(h(kind.tag ?? 'input', { name, ...kind.attributes }), { value: shown(each) }), hint);
  };
  const save = async ({ id = stored.id, ...typed }) => {
    const changes = Object.fromEntries(fields.filter(each => typed[each[0]] !== shown(each)).map(([name, , kind]) => [name, typed[name] ? kind.read(typed[name]) : null]));
    const route = routeOf(id.trim());
    if (!stored && await get(route).catch(failure => (failure.status === 404 ? null : Promise.reject(failure)))) {
      throw Object.assign(new Error(`There is already one called '${id}'.`), { field: 'id' });
    }
    await (stored ? patch : put)(route, changes, unchanged);
    toast('Saved.');
    done(id.trim());
  };
  return card(null, form(save,
    h('div.columns.narrow', null, !stored && field('Id', h('input', { name: 'id', required: true, maxlength: 128, pattern: '.*\\S.*' }), 'It cannot be changed later'), fields.map(control)),
    row(h('button.primary', null, 'Save'), actions)));
}

const deletion = (what, route, done) => action('Delete', async () => confirm(`Delete ${what}? Its past stays.`) && remove(route).then(done));

export const newSitePage = () => [heading('Add a site'), editor(SITE, null, id => path`/sites/${id}`, id => go('sites', id))];

export async function taskPage(site, id) {
  const routeOf = task => path`/sites/${site}/tasks/${task}`;
  const done = () => go('sites', site);
  return [heading(id ? `Task ${id}` : 'Add a task', link('sites', site)),
    editor(TASK, id ? await getToEdit(routeOf(id)) : null, routeOf, done, id && deletion(`the task ${id}`, routeOf(id), done))];
}

export async function editWorkerPage(id) {
  const routeOf = worker => path`/workers/${worker}`;
  return [heading(id ? `Edit ${id}` : 'Add a worker'),
    editor(WORKER, id ? await getToEdit(routeOf(id)) : null, routeOf, saved => go('workers', saved), id && deletion(id, `${routeOf(id)}?unlessOwed=true`, () => { location.hash = '#/workers'; }))];
}
