import { path, post } from '../api.js';
import { apart, badge, card, fill, h, heading, notice, number, row, select, table, time } from '../dom.js';
import { action, paged, toast } from '../shell.js';
import { dropZone, formatFields, send, understood } from './reading.js';

const TABLES = ['sites', 'shifts', 'workers', 'tasks', 'demand', 'capabilities', 'history', 'offers'];

export async function importPage() {
  let files = [];
  let check = 0;
  const chosen = h('div.stack');
  const outcome = h('div.stack', { 'aria-live': 'polite' });
  const options = h('form.columns.narrow', { onchange: () => preview(), onsubmit: event => event.preventDefault() },
    formatFields(), h('input', { name: 'round-times', type: 'hidden' }));
  const made = h('div.stack');
  const showMade = () => paged(made, '/imports', imports => importsTable(imports, showMade));
  const submit = dryRun => send(files, Object.fromEntries(new FormData(options)), dryRun, outcome);
  const groupByDay = () => { options.elements['round-times'].value = 'daily'; return preview(); };

  const refused = failure => [notice('bad', `Nothing was imported. ${failure.message}`), failure.report?.tables.map(understood)];

  async function preview() {
    const mine = ++check;
    fill(chosen, files.length > 0 && card('Files', table(files, [
      ['File', entry => entry.file.name],
      ['Holds', entry => select(
        { 'aria-label': `Table in ${entry.file.name}`, onchange: event => { entry.kind = event.target.value; preview(); } },
        [['', 'Choose a table'], ...TABLES.map(name => [name, name])], entry.kind)],
      ['', entry => action('Remove', () => { files = files.filter(other => other !== entry); preview(); }, 'quiet'), 'number'],
    ]), h('details', { open: [...new FormData(options).values()].some(Boolean) }, h('summary', null, 'If a file is ambiguous'), options)));
    if (files.length === 0) return fill(outcome);
    if (files.some(entry => !entry.kind)) return fill(outcome, notice('warn', 'Say which table each file holds.'));
    const content = await submit(true).then(result => [
      result.tables.some(({ report }) => report.warnings.some(warning => warning.includes('times of arrival'))) && card(null,
        apart(h('p', null, 'The history seems to hold times of arrival. For several rounds a day, read it as an ', h('a', { href: '#/start' }, 'export'), '.'), action('Group into one round a day', groupByDay, 'primary'))),
      card(null, apart(h('p', null, 'These tables are sound. Nothing has changed yet.'), action('Confirm import', confirm, 'primary'))),
      result.tables.map(understood),
    ], refused);
    if (mine === check) fill(outcome, content);
  }

  async function confirm() {
    fill(outcome, await submit(false).then(async result => {
      await showMade();
      options.elements['round-times'].value = '';
      files = [];
      fill(chosen);
      return card('Imported', table(result.tables, [
        ['Table', entry => entry.table],
        ['Rows', entry => number(entry.rows), 'number'],
        ['New or changed', entry => number(entry.changed), 'number'],
      ]), row(h('a.button.primary', { href: '#/' }, 'Choose a site to plan')));
    }, refused));
  }

  function add(added) {
    for (const file of added) {
      const kind = TABLES.find(name => file.name.toLowerCase().includes(name.slice(0, 4))) ?? '';
      files = [...files.filter(entry => entry.file.name !== file.name), { file, kind }];
    }
    preview();
  }

  await showMade();
  return [
    heading('Import', 'You see what was understood before anything changes. An import is all or nothing, and repeating it adds nothing.',
      h('a.button', { href: '#/start' }, 'Read an attendance export')),
    dropZone('Drop spreadsheets here, or choose files', 'CSV, TSV, xlsx, xls or ods. Start with tasks (task, site, quality target, budget), workers (worker, cost) and history (round start, site, worker).', true, add),
    chosen,
    outcome,
    card('Past imports', made),
  ];
}

const importsTable = (imports, refresh) => table(imports, [
  ['Import', made => made.id, 'number'],
  ['When', made => time(made.at)],
  ['By', made => made.by],
  ['Files', made => made.files.map(file => `${file.name} (${number(file.changed)} new or changed)`).join(', '), 'prose'],
  ['', made => (made.undoneAt ? badge('Undone') : action('Undo', () => undo(made).then(refresh), 'quiet')), 'number'],
], 'None yet.');

async function undo({ id }) {
  if (!window.confirm(`Undo import ${id}? What it added is removed, and what it changed is put back.`)) return;
  const { kept } = await post(path`/imports/${id}/undo`);
  toast(kept.length > 0 ? `Undone, but this was kept. ${kept.join(' ')}` : 'Undone.');
}
