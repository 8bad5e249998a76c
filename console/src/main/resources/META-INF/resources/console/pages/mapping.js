// The form that says how an export is read. Its fields stand for the import's parameters.
import { card, field, folded, h, notice, row, select, soft, table } from '../dom.js';
import { formatFields, problemsTable } from './reading.js';

const JOINED = { worker: ['Worker', 'Such as a last name'], time: ['Date or time', 'Such as the time of day'] };

/** A worker's name may stand outside the columns. */
const ELSEWHERE = { worker: [['(sheet)', "The sheet's name"], ['(title)', 'The line above the table'], ['(header)', 'Each has a column']] };

const columnsOf = ({ column = '' }) => Object.fromEntries(column.split('\n').filter(Boolean).map(line => line.split(/=(.*)/s).slice(0, 2)));

/** A header stands for itself where the reader can take it so, which survives a change of order in the next file. */
const choicesOf = headers => headers.map((header, i) =>
  [/^[^+\n…]+$/.test(header) && !/^\d+$/.test(header) && headers.indexOf(header) === i ? header : String(i + 1), header || `Column ${i + 1}`]);

/** The report is of a dry run. Each change calls back with the whole new set of options. */
export function mappingCard(report, sites, change) {
  const { headers, preview, options, marks, summary } = report.export;
  const columns = columnsOf(options);
  const { register } = report.export;
  const pick = (name, none, chosen) => {
    const choices = [['', none], ...choicesOf(headers).filter(([value], i) => !register || headers[i] || i < 3 || value === chosen), ...ELSEWHERE[name] ?? []];
    // Several columns of punches are one choice.
    return select({ name }, !chosen || choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen]], chosen);
  };
  const pair = name => {
    const [first, ...rest] = columns[name]?.split('+') ?? [];
    return [
      field(JOINED[name][0], pick(name, 'Choose', first)),
      field(`${JOINED[name][0]}, second part`, pick(`${name}+`, 'None', rest.join('+')), JOINED[name][1]),
    ];
  };
  const element = h('form.stack', { onchange: event => change(read(element, event.target)), onsubmit: event => event.preventDefault() },
    h('div.columns.narrow', null,
      field('Site', h('input', { name: 'site', value: options.site, list: 'sites' }), 'A new one, or one that you have'),
      field('Time zone', h('input', { name: 'time-zone', value: options['time-zone'], list: 'zones' }), "Of the file's times"),
      pair('worker'),
      !register && [pair('time'), field('Present or absent', pick('present-column', 'Detect', columns.present))],
      field('Rounds start at', h('input', { name: 'round-times', value: options['round-times']?.replace('daily', ''), placeholder: 'One round a day' }), 'Such as 09:00, 18:00')),
    marks.length > 0 && h('div', null, h('h3', null, 'Marks that mean presence'), row(marks.map(({ mark, meaning, present, count }) =>
      h('label.check', null, h('input', { type: 'checkbox', name: 'present', value: mark, checked: present }), `${mark}${meaning ? `, ${meaning}` : ''} (${count})`)))),
    folded('format', 'If the file is ambiguous', h('div.columns.narrow', null, formatFields(options))),
    h('datalist', { id: 'sites' }, sites.map(site => h('option', { value: site.id }))),
    h('datalist', { id: 'zones' }, Intl.supportedValuesOf('timeZone').map(value => h('option', { value }))));
  element.querySelector('details').open = report.problems.some(({ message }) => /date-order|--year/.test(message));
  const width = Math.max(0, ...preview.map(cells => cells.length));
  return card('2. Check how it is read',
    table(preview, Array.from({ length: width }, (_, i) => [String(i + 1), cells => cells[i]]), 'The file is empty.'),
    element,
    report.problemCount > 0 ? [notice('bad', 'This file cannot be read yet.'), problemsTable(report), soft('Each option that starts with -- is a field above.')] : [notice('good', summary[0]), soft(summary.slice(1).join(' '))],
    report.warnings.map(warning => notice('warn', warning)));
}

function read(element, changed) {
  const values = new FormData(element);
  const joined = name => [values.get(name), values.get(`${name}+`)].filter(Boolean).join('+');
  const column = Object.entries({ worker: joined('worker'), time: joined('time'), present: values.get('present-column') })
    .filter(([, name]) => name).map(pair => pair.join('=')).join('\n');
  const plain = [...values].filter(([name]) => !/^(worker|time)\+?$|^present/.test(name));
  return {
    ...Object.fromEntries(plain),
    column,
    // Another column has other marks.
    present: changed.name === 'present-column' ? '' : values.getAll('present').join(','),
    'round-times': values.get('round-times') || 'daily',
  };
}
