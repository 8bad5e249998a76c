// What the import page and the first plan share: taking files, sending them, and saying what was understood.
import { get, post } from '../api.js';
import { apart, badge, card, count, field, fill, h, notice, number, select, soft, table } from '../dom.js';

const DETECT = ['', 'Detect'];

export function dropZone(title, hint, multiple, take) {
  const over = (event, on) => { event.preventDefault(); event.currentTarget.classList.toggle('over', on); };
  return h('label.drop', { ondragover: event => over(event, true), ondragleave: event => over(event, false), ondrop: event => { over(event, false); take([...event.dataTransfer.files]); } },
    h('h2', null, title), soft(hint),
    h('input', { type: 'file', multiple, onchange: event => { take([...event.target.files]); event.target.value = ''; } }));
}

export const formatFields = (options = {}) => [
  field('Dates such as 03/04', select({ name: 'date-order' }, [DETECT, ['DMY', 'Day first'], ['MDY', 'Month first']], options['date-order'])),
  field('Decimal mark', select({ name: 'decimal-mark' }, [DETECT, ['POINT', 'Point: 1.5'], ['COMMA', 'Comma: 1,5']], options['decimal-mark'])),
  field('Year of dates that have none', h('input', { name: 'year', inputmode: 'numeric', placeholder: 'From a title', value: options.year })),
  field('Encoding', h('input', { name: 'encoding', placeholder: 'Detect', value: options.encoding })),
  field('Sheet', h('input', { name: 'sheet', placeholder: 'Detect', value: options.sheet })),
  field('Dates years from the rest', select({ name: 'keep-stray-dates' }, [['', 'Leave them out'], ['true', 'Keep them']], options['keep-stray-dates'])),
];

/** Each file is { file, kind }. The element shows the progress meanwhile. */
export function send(files, options, dryRun, element) {
  const body = new FormData();
  files.forEach(({ file, kind }) => body.append(kind, file));
  const query = new URLSearchParams([['dryRun', dryRun], ...Object.entries(options).filter(([, value]) => value)]);
  const status = soft(dryRun ? 'Checking…' : 'Importing…');
  fill(element, card(null, h('progress', { 'aria-label': 'Progress' }), status));
  const timer = setInterval(async () => {
    const [now] = (await get('/imports?limit=1')).running;
    if (now) status.textContent = `${now.table}: ${count(now.rows, 'row')} read`;
  }, 1000);
  return post(`/imports?${query}`, body).finally(() => clearInterval(timer));
}

export const problemsTable = ({ problems }) => table(problems, [['Row', problem => String(problem.row), 'number'], ['Problem', problem => problem.message, 'prose']]);

export function understood({ table: name, rows, changed, report }) {
  const { format, encoding, sheet } = report.source;
  const verdict = report.problemCount ? badge(count(report.problemCount, 'problem'), 'bad') : badge(`${number(changed)} new or changed`, 'good');
  return card(apart(h('h2', null, name), verdict),
    soft([count(rows, 'row'), format.toUpperCase(), encoding, sheet && `sheet ${sheet}`, report.headerRow > 0 && `header in row ${report.headerRow}`].filter(Boolean).join(' · ')),
    report.export?.summary.map(sentence => h('p', null, sentence)),
    report.ignoredColumns.length > 0 && notice('warn', `These columns are ignored: ${report.ignoredColumns.join(', ')}`),
    report.warnings.map(warning => notice('warn', warning)),
    report.problemCount > 0 ? problemsTable(report) : table(report.samples, report.columns.map(column => [column, sample => sample[column]]), 'The table has no rows.'));
}
