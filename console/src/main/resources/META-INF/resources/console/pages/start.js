// From an attendance export to a plan. The plan's own page has the backtest, and the signing.
import { get, list, patch, path, post, put } from '../api.js';
import { card, field, fill, h, heading, notice, row, soft } from '../dom.js';
import { action, form, toast } from '../shell.js';
import { mappingCard } from './mapping.js';
import { go } from './parts.js';
import { dropZone, send } from './reading.js';

const REMEMBERED = 3;
const USUAL_TERMS = { crew: 'POOLED', termDays: 28, renewal: 'AUTO', renewDays: 7 };

/** Registers differ in their number of dates, so only a file with no header is known by its width. */
const layoutOf = ({ headers }) => JSON.stringify(headers.some(Boolean) ? headers.filter(Boolean) : headers);

export async function startPage() {
  const [sites, imports] = await Promise.all([list('/sites'), get('/imports?limit=100')]);
  const mapping = h('div.slot');
  const next = h('div.slot', { 'aria-live': 'polite' });
  let files;
  let turn = 0;

  /** A file that cannot be read yet has a report too, unless it is no table at all. */
  const check = options => send(files, options, true, next).then(({ tables }) => tables[0].report,
    failure => (failure.report?.tables.length ? { ...failure.report.tables[0].report, conflict: failure.status === 409 && failure.message } : Promise.reject(failure)));

  async function show(reading) {
    const mine = ++turn;
    try {
      const { report, remembered } = await reading;
      const site = report.export.sites[0];
      const planned = sites.some(({ id }) => id === site) && (await get(path`/sites/${site}/tasks?limit=1`)).items.length > 0;
      if (mine !== turn) return;
      // Whoever has moved on to the next field goes on typing there.
      const typing = mapping.querySelector('input:focus:not([type=checkbox])');
      fill(mapping, h('div.stack', null, remembered && notice('live', `This is read as import ${remembered.id} was, which had the same columns.${remembered.options.year ? ` Check that ${remembered.options.year} is still the year.` : ''}`),
        mappingCard(report, sites, options => show(check(options).then(fresh => ({ report: fresh }))))));
      if (typing) Object.assign(mapping.querySelector(`[name="${typing.name}"]`), { value: typing.value }).focus();
      const load = () => send(files, report.export.options, false, h('div'));
      fill(next, report.conflict ? notice('bad', report.conflict) : report.problemCount === 0 && (planned ? addCard(site, load) : needCard(site, report.export.workers, load)));
    } catch (failure) {
      if (mine === turn) fill(next, notice('bad', failure.message));
    }
  }

  async function firstReading() {
    const earlier = new Map(imports.items.filter(made => made.headers && !made.undoneAt).toReversed().map(made => [layoutOf(made), made]));
    for (const remembered of [...earlier.values()].sort((a, b) => b.id - a.id).slice(0, REMEMBERED)) {
      const report = await check(remembered.options).catch(() => null);
      if (report?.problemCount === 0 && layoutOf(report.export) === layoutOf(remembered)) return { report, remembered };
    }
    return { report: await check({ site: sites.length === 1 ? sites[0].id : 'main', 'time-zone': (sites.length === 1 && sites[0].timeZone) || Intl.DateTimeFormat().resolvedOptions().timeZone }) };
  }

  return [
    heading('Plan from an export', 'Nothing is stored until the last step, and an import can be undone.'),
    dropZone('1. Drop your attendance export here, or choose it', "A register, a sign-in table, a door clock's log, a time tracker's report. Text, xlsx, xls or ods, as it was saved.", false, ([file]) => {
      files = [{ file, kind: 'history' }];
      fill(mapping);
      if (file) show(firstReading());
    }),
    mapping,
    next,
  ];
}

const addCard = (site, load) => card(`3. Add it to the history of ${site}`, row(action('Import', async () => {
  await load();
  toast('Imported. The next plan or renewal learns from it.');
  go('sites', site);
}, 'primary')));

const needCard = (site, workers, load) => card('3. Say how many you need', form(
  async ({ need, risk, pay, currency }) => {
    const at = path`/sites/${site}`;
    await load();
    await patch(at, { ...USUAL_TERMS, minReward: Number(pay), currency: currency.toUpperCase() });
    // Enough for a large crew that all turn up. A worker's default price is a little over 1.
    const budget = Math.ceil(Math.max(Number(pay), 2)) * Math.min(workers, 5 * Number(need));
    await put(`${at}/tasks/work`, { qualityTarget: Number(need), budget, maxShortfallRisk: Number(risk) / 100 });
    go('plans', (await post(`${at}/plans`)).id);
  },
  h('div.columns.narrow', null,
    field('Workers in each round', h('input', { name: 'need', type: 'number', min: 1, max: workers, required: true })),
    field('Risk of having fewer, in %', h('input', { name: 'risk', type: 'number', min: 0.1, max: 50, step: 'any', value: 10, required: true })),
    field('Pay for a round', h('input', { name: 'pay', type: 'number', min: 0, step: 0.01 }), 'For each who comes. Without it, 1.10 stands in.'),
    field('Currency', h('input', { name: 'currency', value: 'USD', pattern: '[A-Za-z]{3}', required: true }))),
  soft("Contracts run for 28 days, and are renewed for you each week. The task gets a budget that does not bind. The site's page can change both."),
  row(h('button.primary', null, 'Import and plan'))));
