// Pieces that several of the worker's pages show.
import { path, post } from '../api.js';
import { apart, card, field, folded, h, money, row, siteTime, soft } from '../dom.js';
import { contractTerm, state } from '../pages/parts.js';
import { action, form, toast } from '../shell.js';
import { report } from './line.js';

export const titleOf = ({ tasks, jobs }) => jobs.map(job => tasks.find(({ task }) => task === job.task)?.title ?? job.task).join(', ');
export const hours = ({ localStartsAt: from, localEndsAt: to }) => from && `${siteTime(from)} to ${siteTime(to, to.startsWith(from.slice(0, 10)) ? null : 'medium')}`;
export const whyThisPrice = (key, { priceReason }) => priceReason && folded(`price/${key}`, 'Why this price?', soft(priceReason));

export const proofFields = (label, required) => [
  field(label, h('textarea', { name: 'note', rows: 3, maxlength: 1000, required })),
  field('A link, such as to a photo (optional)', h('input', { name: 'link', type: 'url', placeholder: 'https://' })),
];

export const disputeForm = round => folded(`dispute/${round.round}`, 'Something is wrong?', form(
  async ({ note, link }) => {
    if (await report('dispute', round, { note, link })) toast('Sent. The answer will be under Record.');
  },
  proofFields('What happened', true), row(h('button', null, 'Send dispute'))));

export function contractCard(contract, refresh) {
  const answer = verb => post(path`/me/contracts/${contract.id}/${verb}`).then(refresh);
  const pending = contract.consent === 'PENDING';
  const added = contract.shifts.some(shift => shift.pending);
  return card(apart(h('h2', null, added ? `New shifts for you at ${contract.site}` : pending ? `A contract for you at ${contract.site}` : `Contract at ${contract.site}`), contract.consent && state(contract.consent)),
    contract.shifts.length > 0
      ? contract.shifts.map(shift => h('p', null, `${shift.day} ${shift.shift}: ${money(shift.payment, contract.currency)}${shift.pending ? ', if you accept' : ''}`))
      : h('p', null, `${contract.wage ? 'Up to ' : ''}${money(contract.payment, contract.currency)} for each round that you work`),
    soft(`${contract.task ?? `One of ${Object.keys(contract.tasks).join(', ')}`} · ${contractTerm(contract)}`),
    whyThisPrice(contract.id, contract),
    pending && row(
      action(added ? 'Decline these shifts' : 'Decline contract', async () => confirm(added ? 'Decline these shifts? You keep the others.' : 'Decline this contract? That is final.') && answer('decline')),
      action(added ? 'Accept these shifts' : 'Accept contract', () => answer('accept'), 'primary')));
}
