// The reference client for a worker's app: it reports through /events, and listens on /me/stream.
import { get, list, newId, path, pause, post, request, session } from './api.js';
import { apart, badge, card, empty, field, h, heading, money, row, soft, time } from './dom.js';
import { action, live, start, toast } from './shell.js';

let clockError = 0;
let refreshNow = async () => {};
let listening = false;

const me = () => JSON.parse(new TextDecoder().decode(
  Uint8Array.from(atob(session.token.split('.')[1].replaceAll('-', '+').replaceAll('_', '/')), letter => letter.charCodeAt(0)))).sub;

/** A 202 says that the event is stored. Whether it was in time is its fate, which follows shortly. */
async function report(type, { site, round }, fields) {
  const id = newId();
  await post('/events', { specversion: '1.0', id, source: '/worker-page', type: `io.crewcast.${type}.v1`, data: { site, round, worker: me(), ...fields } });
  let outcome;
  while ((outcome = await get(path`/events/${id}`)).fate === 'PENDING') await pause(300);
  if (outcome.reason) toast(outcome.reason);
  await refreshNow();
}

/** EventSource cannot send a token, so this reads the stream itself, and resumes after the last id that it saw. */
async function listen() {
  for (let lastId; session.token; await pause(1000)) {
    try {
      const reply = await request('GET', '/me/stream', null, lastId ? { 'Last-Event-ID': lastId } : {});
      const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
      for (let text = '', chunk; !(chunk = await reader.read()).done;) {
        const events = (text + chunk.value).split('\n\n');
        text = events.pop();
        const ids = events.map(event => /^id: (\d+)$/m.exec(event)?.[1]).filter(Boolean);
        lastId = ids.at(-1) ?? lastId;
        if (ids.length > 0) await refreshNow();
      }
    } catch (failure) {
      if (failure.status === 401) location.reload();
    }
  }
}

/** Deadlines are on the server's clock, and a phone's may be wrong. */
const countdown = deadline => tick(h('span.badge.live', { 'data-deadline': deadline }));

function tick(element) {
  const seconds = Math.max(0, Math.round((Date.parse(element.dataset.deadline) - Date.now() - clockError) / 1000));
  element.textContent = seconds > 5400 ? `${Math.round(seconds / 3600)} h left` : `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')} left`;
  return element;
}

const tasksOf = ({ jobs }) => h('h2', null, jobs.map(job => job.task).join(', '));

const offerCard = offer => card(apart(tasksOf(offer), countdown(offer.expiresAt)),
  h('h1', null, money(offer.reward, offer.currency)),
  soft([offer.site, time(offer.startsAt), offer.distance != null && `${offer.distance.toFixed(1)} km away`, offer.kind === 'PAIR' && 'one of two to choose from'].filter(Boolean).join(' · ')),
  offer.state === 'APPLIED' ? soft('You have applied. Places are drawn when the time is up.') : row(
    action('Decline', () => report('offer-answer', offer, { offer: offer.offer, accept: false })),
    action('Accept', () => report('offer-answer', offer, { offer: offer.offer, accept: true }), 'primary')));

const assignmentCard = work => card(apart(tasksOf(work), work.state === 'COMPLETED' ? badge('Done', 'good') : countdown(work.completeBy)),
  soft(`${work.site} · ${money(work.reward, work.currency)} when the round settles`),
  work.state === 'ASSIGNED' && row(action('Mark as completed', () => report('completion', work, {}), 'primary')));

function roundCard(round) {
  const open = round.phase === 'CHECK_IN';
  const workload = h('input', { name: `workload-${round.id}`, type: 'number', min: 0, step: 'any', inputmode: 'decimal' });
  const checkIn = () => report('check-in', { site: round.site, round: round.id }, { workload: workload.value === '' ? null : Number(workload.value) });
  return card(apart(h('h2', null, round.site), round.checkedIn ? badge('Checked in', 'good') : countdown(round.checkInClosesAt)),
    soft(time(round.startsAt), round.contractedTask && ` · your contract: ${round.contractedTask}`,
      round.pooledTasks.length > 0 && ` · your contract: one of ${round.pooledTasks.join(', ')}`),
    round.checkedIn ? soft(open ? 'Work is given out when check-in closes.' : 'An offer may still come.')
      : [field('Your other workload (optional)', workload), row(action('Check in', checkIn, 'primary'))]);
}

start('worker --subject ID', async () => {
  const load = () => Promise.all([list('/me/offers'), list('/me/assignments'), list('/me/rounds'), get('/me/earnings?limit=1')]);
  // The stream brings offers and assignments at once. Only new rounds wait for the next poll.
  const page = await live(load, ([offers, assignments, rounds, earnings], refresh) => {
    refreshNow = refresh;
    clockError = Date.parse(earnings.serverTime) - Date.now();
    const engaged = new Set([...offers, ...assignments].map(item => item.round));
    const waiting = rounds.filter(round => !engaged.has(round.id) && (round.phase === 'CHECK_IN' || (round.checkedIn && round.phase === 'RECRUITING')));
    return [
      heading(me(), `Earned so far: ${Object.entries(earnings.totals).map(([currency, total]) => money(total, currency)).join(' + ') || 'nothing yet'}`),
      offers.map(offerCard),
      assignments.map(assignmentCard),
      waiting.map(roundCard),
      engaged.size + waiting.length === 0 && card(null, empty('Nothing to do right now. The next round appears here when its check-in opens.')),
    ];
  }, { millis: 5000 });
  if (!listening) listen();
  listening = true;
  return page;
});

setInterval(() => document.querySelectorAll('[data-deadline]').forEach(tick), 1000);
