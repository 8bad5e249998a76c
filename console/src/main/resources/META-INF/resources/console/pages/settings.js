import { get, path, put } from '../api.js';
import { card, field, h, heading, row, select, words } from '../dom.js';
import { form, toast } from '../shell.js';
import { go, link } from './parts.js';

const POLICIES = ['COVER', 'MAX_QUALITY', 'ENGAGEMENT', 'POSTED_PRICE', 'SINGLE_CHOICE', 'PAIRED_CHOICE', 'LEARNED_ALLOCATION'];
const METHODS = ['AUTO', 'EXHAUSTIVE', 'STOCHASTIC', 'GP_SCA'];

// Each setting is [name, label, hint, 'text' or a list of choices; a number otherwise].
const SECTIONS = {
  Rounds: [
    ['timeZone', 'Time zone', 'Such as Europe/Paris', 'text'],
    ['schedule', 'Schedule', 'Cron, such as 0 18-21 * * *', 'text'],
    ['roundMinutes', 'Round length', 'In minutes'],
    ['checkInMinutes', 'Check-in opens', 'Minutes before the start'],
  ],
  'Filling gaps': [
    ['policy', 'Policy', 'Cover suits most sites', POLICIES],
    ['confidence', 'Confidence', 'Of closing a gap, from 0 to 1'],
    ['offerSeconds', 'Time to answer', 'In seconds'],
    ['maxWaves', 'Waves of offers', 'At most, in a round'],
    ['maxDistance', 'Furthest offer', 'In km; empty for any'],
    ['method', 'Solver', 'Auto, unless you compare methods', METHODS],
  ],
  Money: [
    ['currency', 'Currency', 'Such as USD', 'text'],
    ['standardIncentive', 'Standard incentive', 'Added to each price'],
    ['minReward', 'Least reward', 'For a temporary offer'],
  ],
  'Own staff, for the engagement policy': [
    ['staff', 'Staff', 'Available in a round'],
    ['staffCost', 'Cost of each', 'For a round'],
    ['staffProductivity', 'Quality of each', 'On the scale of the targets'],
  ],
};

export async function settingsPage(id) {
  const site = await get(path`/sites/${id}`);
  const control = ([name, label, hint, kind]) => field(label, Array.isArray(kind)
    ? select({ name }, kind.map(choice => [choice, words(choice)]), site[name])
    : h('input', { name, value: site[name], type: kind ?? 'number', step: kind ? null : 'any' }), hint);
  const save = async values => {
    // An empty field goes back to its default.
    await put(path`/sites/${id}`, Object.fromEntries(Object.entries({ ...site, ...values }).filter(([, value]) => value !== '')));
    toast('Saved. Rounds that open from now on use these settings.');
    go('sites', id);
  };
  return [
    heading('Settings', link('sites', id)),
    form(save,
      Object.entries(SECTIONS).map(([title, settings]) => card(title, h('div.columns.narrow', null, settings.map(control)))),
      row(h('button.primary', null, 'Save'))),
  ];
}
