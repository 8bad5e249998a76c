// What a site's history holds that an operator should look at.
import { get, patch } from '../api.js';
import { badge, card, fill, h, number, soft, table, words } from '../dom.js';
import { timeAt } from '../operator.js';
import { action, toast } from '../shell.js';
import { link } from './parts.js';

/** This reads the whole history, so it is loaded apart from the rest of the page. */
export function doubtfulHistory(site, id) {
  const element = h('div.stack', { hidden: true });
  const load = async () => {
    const [{ workloadOutliers }, rounds] = await Promise.all([get(`${site}/statistics`), get(`${site}/past-rounds?limit=20`)]);
    const rule = ({ startsAt, counted }) => patch(`${site}/past-rounds`, { startsAt, counted: !counted }).then(load);
    fill(element, rounds.items.length > 0 && roundCard(id, rounds, rule), workloadOutliers.length > 0 && outlierCard(workloadOutliers));
    element.hidden = element.childElementCount === 0;
  };
  load().catch(failure => toast(failure.message));
  return element;
}

const roundCard = (site, rounds, rule) => card('Unusual rounds',
  table(rounds.items, [
    ['Round', round => timeAt(site, round.startsAt)],
    ['Present', round => number(round.present), 'number'],
    ['Why', round => (round.doubt === 'NONE' ? 'Your choice' : words(round.doubt))],
    ['Learned from', round => (round.counted ? badge('Yes', 'good') : badge('Set aside', 'warn'))],
    ['', round => action(round.counted ? 'Exclude' : 'Bring back', () => rule(round), 'quiet'), 'number'],
  ]),
  rounds.next && soft('These are the latest. The API lists them all.'));

const outlierCard = reports => card('Doubtful workloads',
  soft("These lie far above the site's other reports, and move nobody else's price. To correct one, import its row of history again."),
  table(reports.toReversed(), [
    ['Round', report => timeAt(report.site, report.roundStart)],
    ['Worker', report => link('workers', report.worker)],
    ['Workload', report => number(report.workload), 'number'],
  ]));
