import { empty, h } from './dom.js';
import { forgetNames, invitationsPage, learnZones, markIfManager } from './operator.js';
import { auditPage } from './pages/audit.js';
import { editWorkerPage, newSitePage, taskPage } from './pages/editors.js';
import { importPage } from './pages/import.js';
import { ledgerPage } from './pages/ledger.js';
import { overviewPage } from './pages/overview.js';
import { payRunPage, payRunsPage } from './pages/pay-runs.js';
import { planPage } from './pages/plan.js';
import { reviewsPage } from './pages/reviews.js';
import { roundPage } from './pages/round.js';
import { settingsPage } from './pages/settings.js';
import { sitePage } from './pages/site.js';
import { startPage } from './pages/start.js';
import { webhookPage, webhooksPage } from './pages/webhooks.js';
import { workerPage, workersPage } from './pages/workers.js';
import { markCurrent, start } from './shell.js';

const ROUTES = [
  [/^\/?$/, overviewPage],
  [/^\/import$/, importPage],
  [/^\/start$/, startPage],
  [/^\/new-site$/, newSitePage],
  [/^\/sites\/([^/]+)$/, sitePage],
  [/^\/sites\/([^/]+)\/settings$/, settingsPage],
  [/^\/sites\/([^/]+)\/invitations$/, invitationsPage],
  [/^\/sites\/([^/]+)\/new-task$/, taskPage],
  [/^\/sites\/([^/]+)\/tasks\/([^/]+)$/, taskPage],
  [/^\/plans\/([^/]+)$/, planPage],
  [/^\/rounds\/([^/]+)$/, roundPage],
  [/^\/workers$/, workersPage],
  [/^\/workers\/([^/]+)$/, workerPage],
  [/^\/workers\/([^/]+)\/edit$/, editWorkerPage],
  [/^\/new-worker$/, editWorkerPage],
  [/^\/ledger$/, ledgerPage],
  [/^\/reviews$/, reviewsPage],
  [/^\/pay-runs$/, payRunsPage],
  [/^\/pay-runs\/([^/]+)$/, payRunPage],
  [/^\/audit$/, auditPage],
  [/^\/webhooks$/, webhooksPage],
  [/^\/webhooks\/([^/]+)$/, webhookPage],
];

start(async () => {
  const route = location.hash.slice(1) || '/';
  markCurrent(route);
  forgetNames();
  await Promise.all([learnZones(), markIfManager()]);
  const [pattern, page] = ROUTES.find(([candidate]) => candidate.test(route)) ?? [];
  if (!page) return empty('There is no such page. ', h('a', { href: '#/' }, 'Go to the overview'));
  return page(...pattern.exec(route).slice(1).map(decodeURIComponent));
});
