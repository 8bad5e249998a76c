import { empty, h } from './dom.js';
import { importPage } from './pages/import.js';
import { ledgerPage } from './pages/ledger.js';
import { overviewPage } from './pages/overview.js';
import { planPage } from './pages/plan.js';
import { roundPage } from './pages/round.js';
import { settingsPage } from './pages/settings.js';
import { sitePage } from './pages/site.js';
import { workerPage, workersPage } from './pages/workers.js';
import { start } from './shell.js';

const ROUTES = [
  [/^\/?$/, overviewPage],
  [/^\/import$/, importPage],
  [/^\/sites\/([^/]+)$/, sitePage],
  [/^\/sites\/([^/]+)\/settings$/, settingsPage],
  [/^\/plans\/([^/]+)$/, planPage],
  [/^\/rounds\/([^/]+)$/, roundPage],
  [/^\/workers$/, workersPage],
  [/^\/workers\/([^/]+)$/, workerPage],
  [/^\/ledger$/, ledgerPage],
];

start('operator', async () => {
  const route = location.hash.slice(1) || '/';
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.hash === `#/${route.split('/')[1]}` ? 'page' : null;
  }
  const [pattern, page] = ROUTES.find(([candidate]) => candidate.test(route)) ?? [];
  if (!page) return empty('There is no such page. ', h('a', { href: '#/' }, 'Go to the overview'));
  return page(...pattern.exec(route).slice(1).map(decodeURIComponent));
});
