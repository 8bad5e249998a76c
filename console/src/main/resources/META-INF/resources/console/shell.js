// What the console does around its content: signing in, running actions, and staying current.
import { get, pause, request } from './api.js';
import { card, field, fill, h, notice, row, soft } from './dom.js';
import { session } from './operator.js';

export const main = document.querySelector('main');
let toastTimer;

export function toast(text) {
  const element = document.querySelector('#toast');
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ''), 7000);
}

/** A button that cannot be pressed twice at once, and says why if its work fails. */
export function action(label, work, kind) {
  const button = h(kind ? `button.${kind}` : 'button', { type: 'button' }, label);
  button.addEventListener('click', async () => {
    button.disabled = true;
    try {
      await work();
    } catch (failure) {
      toast(failure.message);
    } finally {
      button.disabled = false;
    }
  });
  return button;
}

export function form(submit, ...children) {
  const element = h('form.stack', null, children);
  let busy = false;
  element.addEventListener('submit', async event => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    element.querySelectorAll('[aria-invalid]').forEach(input => input.removeAttribute('aria-invalid'));
    try {
      await submit(Object.fromEntries(new FormData(element)));
    } catch (failure) {
      toast(failure.message);
      const input = failure.field && element.elements.namedItem(failure.field);
      input?.setAttribute('aria-invalid', 'true');
      input?.focus();
    } finally {
      busy = false;
    }
  });
  return element;
}

/** Fills the element with a list, a page at a time. */
export async function paged(element, route, view, earlier = [], cursor = '') {
  const page = await get(`${route}${route.includes('?') ? '&' : '?'}limit=200&cursor=${cursor}`);
  const items = [...earlier, ...page.items];
  return fill(element, view(items), page.next && row(action('Show more', () => paged(element, route, view, items, page.next))));
}

/** A form that narrows a list. Its query() holds the fields that are set. */
export function filter(show, ...fields) {
  const element = h('form.columns.narrow', { onchange: () => show().catch(failure => toast(failure.message)), onsubmit: event => event.preventDefault() }, fields);
  return Object.assign(element, { query: () => new URLSearchParams([...new FormData(element)].filter(([, value]) => value)) });
}

export async function downloadCsv(route, name) {
  const href = URL.createObjectURL(await (await request('GET', route, null, { Accept: 'text/csv' })).blob());
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Marks the link of the bar that leads to this part of the page. */
export function markCurrent(route) {
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.hash === `#/${route.split('/')[1]}` ? 'page' : null;
  }
}

/** Redraws the element, keeping the keyboard's place, what is typed, and how far tables are scrolled. */
export function redraw(element, content) {
  const controls = () => [...element.querySelectorAll('a, button, input, select, textarea, summary, .scroll')];
  const nameOf = control => `${control.closest('[data-key]')?.dataset.key}/${control.name || control.textContent.slice(0, 40)}`;
  const before = new Map(controls().map(control => [nameOf(control), { control, top: control.scrollTop, left: control.scrollLeft }]));
  const focused = element.contains(document.activeElement) ? nameOf(document.activeElement) : null;
  fill(element, content);
  for (const control of controls()) {
    const old = before.get(nameOf(control));
    if (old && control.name) Object.assign(control, { value: old.control.value, checked: old.control.checked });
    if (old && control.matches('summary')) control.parentElement.open = old.control.parentElement.open;
    if (old) control.scrollTo(old.left, old.top);
  }
  controls().find(control => nameOf(control) === focused)?.focus({ preventScroll: true });
}

/** An element that shows what load() gives, and redraws when that changes, until it leaves the page or is done. */
export async function live(load, view, { millis = 1000, done = () => false } = {}) {
  const element = h('div.stack');
  let shown;
  let data;
  const refresh = async () => {
    data = await load();
    const text = JSON.stringify(data, (key, value) => (key === 'serverTime' ? undefined : value));
    if (text !== shown) redraw(element, await view(data, refresh));
    shown = text;
  };
  await refresh();
  (async () => {
    for (await pause(millis); element.isConnected && !done(data); await pause(millis)) {
      if (!document.hidden) await refresh().catch(failure => (failure.status === 401 ? location.reload() : toast(failure.message)));
    }
  })();
  return element;
}

/** Shows the page that render() makes, or asks for a token. A link signs in with #code=… or #token=…, which no server sees. */
export function start(render) {
  let visit = 0;
  const begun = session.begin().then(() => null, failure => failure.message);
  const show = async () => {
    const mine = ++visit;
    const link = location.hash;
    if (/^#(code|token)=/.test(link)) history.replaceState(null, '', '#/');
    const refused = await session.tokenOf(link).then(token => { if (token) session.token = token; }, failure => failure.message);
    const trouble = (await begun) || refused;
    const content = session.token ? await render().catch(failed) : signIn(trouble);
    if (mine !== visit) return;
    document.querySelector('#sign-out').hidden = !session.token;
    fill(main, content).focus({ preventScroll: true });
    document.title = `${main.querySelector('h1')?.textContent ?? 'Sign in'} · Crewcast`;
  };
  const failed = failure => {
    // A manager is refused some pages, but never the overview.
    if (failure.status !== 401 && !(failure.status === 403 && location.hash.length <= 2)) {
      return card('This page could not be shown', notice('bad', failure.message), row(action('Try again', show)));
    }
    session.token = null;
    return failure.status === 401 ? signIn(failure.message) : signIn(`${failure.message} The console needs the role operator or manager. Workers use /console/worker.html.`, true);
  };
  const pasteToken = () => form(
    ({ token }) => { session.token = token.trim(); return show(); },
    field('Token', h('input', { name: 'token', type: 'password', required: true, autocomplete: 'off' })),
    soft('On a local installation, ', h('code', null, './crewcast token --role operator'), ' prints one.'),
    row(session.hasProvider ? h('button', null, 'Use this token') : h('button.primary', null, 'Sign in')));
  const signIn = (reason, afterRefusal) => card('Sign in', reason && notice('bad', reason), !session.hasProvider ? pasteToken() : [
    row(action('Sign in', () => session.goToProvider({ afterRefusal }), 'primary')),
    h('details', null, h('summary', null, 'I have a token'), pasteToken()),
  ]);
  document.querySelector('#sign-out').addEventListener('click', () => session.end());
  addEventListener('hashchange', () => show().then(() => scrollTo(0, 0)));
  show();
  return show;
}
