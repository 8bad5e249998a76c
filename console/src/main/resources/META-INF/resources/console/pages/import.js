import { get, post } from '../api.js';
import { apart, badge, card, count, field, fill, h, heading, notice, number, row, select, soft, table } from '../dom.js';
import { action } from '../shell.js';

const TABLES = ['sites', 'workers', 'tasks', 'capabilities', 'history', 'offers'];
const DETECT = ['', 'Detect'];

export function importPage() {
  let files = [];
  let check = 0;
  const chosen = h('div.stack');
  const outcome = h('div.stack', { 'aria-live': 'polite' });
  const options = h('form.columns.narrow', { onchange: () => preview(), onsubmit: event => event.preventDefault() },
    field('Dates such as 03/04', select({ name: 'date-order' }, [DETECT, ['DMY', 'Day first'], ['MDY', 'Month first']])),
    field('Decimal mark', select({ name: 'decimal-mark' }, [DETECT, ['POINT', 'Point: 1.5'], ['COMMA', 'Comma: 1,5']])),
    field('Encoding', h('input', { name: 'encoding', placeholder: 'Detect' })),
    field('Sheet', h('input', { name: 'sheet', placeholder: 'Detect' })));

  async function send(dryRun) {
    const body = new FormData();
    files.forEach(({ file, kind }) => body.append(kind, file));
    const query = new URLSearchParams([['dryRun', dryRun], ...[...new FormData(options)].filter(([, value]) => value)]);
    const status = soft(dryRun ? 'Checking…' : 'Importing…');
    fill(outcome, card(null, h('progress', { 'aria-label': 'Progress' }), status));
    const timer = setInterval(async () => {
      const [now] = (await get('/imports')).running;
      if (now) status.textContent = `${now.table}: ${count(now.rows, 'row')} read`;
    }, 1000);
    return post(`/imports?${query}`, body).finally(() => clearInterval(timer));
  }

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
    const content = await send(true).then(result => [
      card(null, apart(h('p', null, 'These tables are sound. Nothing has changed yet.'), action('Confirm import', confirm, 'primary'))),
      result.tables.map(understood),
    ], refused);
    if (mine === check) fill(outcome, content);
  }

  async function confirm() {
    fill(outcome, await send(false).then(result => {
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

  const over = (event, on) => { event.preventDefault(); event.currentTarget.classList.toggle('over', on); };
  return [
    heading('Import', 'You see what was understood before anything changes. An import is all or nothing, and repeating it adds nothing.'),
    h('label.drop', { ondragover: event => over(event, true), ondragleave: event => over(event, false), ondrop: event => { over(event, false); add(event.dataTransfer.files); } },
      h('h2', null, 'Drop spreadsheets here, or choose files'),
      soft('CSV, TSV or xlsx. Start with tasks (task, site, quality target, budget), workers (worker, cost) and history (round start, site, worker).'),
      h('input', { type: 'file', multiple: true, accept: '.csv,.tsv,.txt,.xlsx', onchange: event => { add([...event.target.files]); event.target.value = ''; } })),
    chosen,
    outcome,
  ];
}

function understood({ table: name, rows, changed, report }) {
  const { format, encoding, sheet } = report.source;
  const verdict = report.problemCount ? badge(count(report.problemCount, 'problem'), 'bad') : badge(`${number(changed)} new or changed`, 'good');
  return card(apart(h('h2', null, name), verdict),
    soft([count(rows, 'row'), format.toUpperCase(), encoding, sheet && `sheet ${sheet}`, `header in row ${report.headerRow}`].filter(Boolean).join(' · ')),
    report.ignoredColumns.length > 0 && notice('warn', `These columns are ignored: ${report.ignoredColumns.join(', ')}`),
    report.warnings.map(warning => notice('warn', warning)),
    report.problemCount > 0
      ? table(report.problems, [['Row', problem => String(problem.row), 'number'], ['Problem', problem => problem.message, 'prose']])
      : table(report.samples, report.columns.map(column => [column, sample => sample[column]]), 'The table has no rows.'));
}
