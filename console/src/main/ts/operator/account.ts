import { Api } from "../shared/api";
import { Session } from "../shared/session";

/** An operator's token can do much, so it is kept only for its tab. */
export const session = new Session("operator", sessionStorage);
export const api = new Api(session);
