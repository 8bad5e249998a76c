import { list } from '../api.js';
import { card, h, heading, table, time, words } from '../dom.js';
import { filter, paged } from '../shell.js';
import { link, siteField } from './parts.js';

/** The page that shows an action's subject. */
const PAGES = { PAYMENT_ADJUSTED: 'rounds', ROUND_CANCELLED: 'rounds', REPORTED_FOR_WORKER: 'rounds', PLAN_SIGNED: 'plans', PAY_RUN_CLOSED: 'pay-runs', PAY_RUN_PAID: 'pay-runs' };

export async function auditPage() {
  const body = h('div.stack');
  const show = () => paged(body, `/audit?all=true&${entries.query()}`, items => table(items, [
    ['What', ({ action, subject }) => (PAGES[action] ? link(PAGES[action], subject, words(action)) : words(action))],
    ['By', entry => entry.by ?? 'Crewcast'],
    ['When', entry => time(entry.at)],
    ['Site', entry => entry.site && link('sites', entry.site)],
    ['Worker', entry => entry.worker && link('workers', entry.worker)],
    ['Note', entry => entry.note, 'prose'],
  ], 'Nothing has been decided, signed, adjusted or cancelled yet.'));
  const entries = filter(show, siteField(await list('/sites')));
  await show();
  return [heading('Audit', 'Who did what, newest first.'), card(null, entries, body)];
}
