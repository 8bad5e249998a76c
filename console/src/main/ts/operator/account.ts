import { Api, orNullIf, problemOf } from "../common/api";
import { Session } from "../common/session";

const FAREWELL = "operator-farewell";
const PATIENCE_MILLIS = 120_000;

/** An operator's token can do much, so it is kept only for its tab. */
export const session = new Session("operator", sessionStorage);
export const api = new Api(session, PATIENCE_MILLIS);

/** Why the page that came before this one signed out. */
export const farewell = sessionStorage.getItem(FAREWELL);
sessionStorage.removeItem(FAREWELL);

let operator = false;

/** False for a manager. It only hides what the server would refuse. */
export const isOperator = () => operator;

/** Where a token keeps its roles is the server's business, so this asks for what each role is refused. */
export async function learnRole(): Promise<void> {
  const query = { limit: 1 };
  operator = (await orNullIf(403, api.call("get", "/v1/webhooks", { query }))) !== null;
  if (!operator) await orNullIf(503, api.call("get", "/v1/sites", { query }));
}

/** Says whether the failure meant that the token is of no more use. The address stays, for after the next sign-in. */
export function endsSession(failure: unknown): boolean {
  const { status, message } = problemOf(failure);
  if (status === 401 && session.token) {
    sessionStorage.setItem(FAREWELL, message);
    session.token = null;
    location.reload();
  }
  return status === 401;
}
