// Signing in and out. Each change of worker loads the page anew, so nothing of the last one stays in it.
import { Api, problemOf } from "../common/api";
import { Session } from "../common/session";
import { forgetEverything } from "./memory";

const FAREWELL = "worker-farewell";

export const session = new Session("worker", localStorage);
export const api = new Api(session);

/** Why the page that came before this one signed its worker out. */
export const farewell = sessionStorage.getItem(FAREWELL);
sessionStorage.removeItem(FAREWELL);

export async function signInWith(token: string): Promise<void> {
  if (session.token && session.token !== token) await leave();
  session.token = token;
  startAfresh();
}

export function startAfresh(): void {
  forgetEverything();
  history.replaceState(null, "", "#/");
  location.reload();
}

export async function signOut(): Promise<void> {
  await leave();
  forgetEverything();
  history.replaceState(null, "", "#/");
  session.end();
}

/** For a failure of any request that every worker may make. Says whether it meant that the token is of no more use. */
export function endsSession(failure: unknown): boolean {
  const { status, message } = problemOf(failure);
  if (status !== 401 && status !== 403) return false;
  if (session.token) {
    sessionStorage.setItem(FAREWELL, status === 401 ? message : "This page is for workers. Operators use /console/.");
    session.token = null;
    startAfresh();
  }
  return true;
}

/** With no signal the server is not told, but the phone forgets the token all the same. */
async function leave(): Promise<void> {
  const registration = await navigator.serviceWorker?.getRegistration();
  await Promise.allSettled([
    api.open("../v1/me/session", { method: "DELETE", signal: AbortSignal.timeout(3000) }),
    registration?.pushManager?.getSubscription().then((subscription) => subscription?.unsubscribe()),
    registration?.getNotifications?.().then((shown) => shown.map((notification) => notification.close())),
  ]);
}
