import { get, list, path, post, remove } from '../api.js';
import { card, count, field, fill, h, heading, notice, number, row, soft, table, time } from '../dom.js';
import { action, form, live, toast } from '../shell.js';
import { link, state } from './parts.js';

const TYPES = ['offer', 'assignment', 'cancellation', 'contract-change', 'booking', 'open-shifts', 'schedule-change', 'directions', 'review', 'shortfall', 'round-risk', 'renewal', 'pay-run', 'audit', 'activity'];

const shortName = type => type.split('.')[2];
const eventsOf = ({ types }) => types?.map(shortName).join(', ') ?? 'All events';
const secretNotice = ({ secret }) => notice('live', 'Copy the secret now. It is not shown again.\n', h('code', null, secret));

export function webhooksPage() {
  const secret = h('div.slot');
  return live(() => list('/webhooks'), (webhooks, refresh) => {
    const add = async ({ url, ...ticked }) => {
      const types = Object.keys(ticked).map(name => `io.crewcast.${name}.v1`);
      fill(secret, secretNotice(await post('/webhooks', { url, types: types.length > 0 ? types : null })));
      await refresh();
    };
    return [
      heading('Webhooks', 'Signed events for your other systems, such as push messages and payroll.'),
      card('Receivers', table(webhooks, [
        ['URL', webhook => link('webhooks', webhook.id, webhook.url)],
        ['Events', eventsOf],
        ['Waiting', webhook => (webhook.disabledAt ? state('DISABLED') : number(webhook.pending)), 'number'],
        ['Failed', webhook => number(webhook.failed), 'number'],
      ], 'None yet.')),
      card('Add a webhook', form(add,
        field('URL', h('input', { name: 'url', type: 'url', required: true, placeholder: 'https://' })),
        row(TYPES.map(name => h('label.check', null, h('input', { type: 'checkbox', name }), name))),
        soft('With none ticked, it gets them all.'),
        row(h('button.primary', null, 'Add'))), secret),
    ];
  }, { millis: 10000 });
}

export function webhookPage(id) {
  const at = path`/webhooks/${id}`;
  const secret = h('div.slot');
  return live(() => Promise.all([get(at), get(`${at}/deliveries`)]), ([webhook, deliveries], refresh) => [
    heading('Webhook', `${webhook.url} · ${eventsOf(webhook)}`,
      action('Remove', async () => {
        if (!confirm('Remove this webhook, with its log and all that waits for it?')) return;
        await remove(at);
        location.hash = '#/webhooks';
      }),
      action('New secret', async () => confirm('Make a new secret? The old one signs too, for a day.') && fill(secret, secretNotice(await post(`${at}/rotate`)))),
      action('Send what has not arrived', async () => toast(`${count((await post(`${at}/replay`)).deliveries, 'event')} will be sent.`), 'primary')),
    secret,
    webhook.disabledAt && notice('bad', `The receiver answered 410 at ${time(webhook.disabledAt)}, so nothing is sent until you send it again.`),
    card('Latest deliveries', table(deliveries.items, [
      ['Event', delivery => shortName(delivery.type)],
      ['State', delivery => state(delivery.state)],
      ['Made', delivery => time(delivery.createdAt)],
      ['Tries', delivery => number(delivery.attempts.length), 'number'],
      ['Last answer', ({ attempts }) => String(attempts.at(-1)?.status ?? attempts.at(-1)?.error ?? '–')],
      ['Next try', delivery => time(delivery.nextAttemptAt)],
      ['', delivery => action('Replay', () => post(at + path`/deliveries/${delivery.id}/replay`).then(refresh), 'quiet'), 'number'],
    ], 'No event has come for it yet.')),
  ], { millis: 2000 });
}
