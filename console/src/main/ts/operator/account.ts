import { Api, problemOf } from "../common/api";
import { Session } from "../common/session";

/** An operator's token can do much, so it is kept only for its tab. */
export const session = new Session("operator", sessionStorage);
export const api = new Api(session);

let knownFor: string | undefined;

/** Where a token keeps its roles is the server's business, so this asks for something that a manager is refused. */
export async function markIfManager(): Promise<void> {
  if (knownFor === session.token) return;
  knownFor = session.token;
  const refused = await api.call("get", "/v1/webhooks", { query: { limit: 1 } }).then(
    () => false,
    (failure) => problemOf(failure).status === 403,
  );
  document.body.classList.toggle("manager", refused);
}
