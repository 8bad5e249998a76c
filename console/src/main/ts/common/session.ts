// A page's token, which comes from a link, is pasted in, or comes from the provider by authorization code with PKCE.
import { Api, newId } from "./api";

interface Provider {
  issuer: string;
  authorization_endpoint: string;
  token_endpoint: string;
  end_session_endpoint: string | null;
}

interface Settings {
  provider: Provider | null;
  clientId: string;
  scope: string;
  audience: string;
}

interface Grant {
  access_token: string;
  refresh_token?: string;
  id_token?: string;
}

/** A sign-in that has left for the provider. */
interface Attempt {
  verifier: string;
  state: string;
  place: string;
}

class GrantRefused extends Error {}

const HERE = location.origin + location.pathname.replace(/index\.html$/, "");

export class Session {
  private settings?: Settings;
  private renewal?: Promise<void>;

  /** With it, a link whose reply was lost can be tried again. */
  private readonly linkKey = newId();

  /** The console and the worker's page keep their tokens apart. The storage says how long one is kept. */
  constructor(
    private readonly page: "operator" | "worker",
    private readonly storage: Storage,
  ) {}

  get hasProvider(): boolean {
    return Boolean(this.settings?.provider);
  }

  get token(): string | undefined {
    return this.grant?.access_token;
  }

  set token(value: string | null | undefined) {
    this.grant = value ? { access_token: value } : null;
  }

  private get grant(): Grant | null {
    return JSON.parse(this.storage.getItem(`${this.page}-grant`) ?? "null");
  }

  private set grant(value: Grant | null) {
    this.storage.setItem(`${this.page}-grant`, JSON.stringify(value));
  }

  /** The token that a link stands for, if it is a sign-in link. Its secret follows the #, which no server is sent. */
  async tokenOf(link: string): Promise<string | undefined> {
    const [, kind, secret = ""] = /#(code|token)=(\S*)/.exec(link) ?? [];
    if (kind !== "code") return kind && secret;
    return (await new Api().call("post", "/v1/sessions", { body: { code: secret }, key: this.linkKey })).token;
  }

  /** Learns whether there is a provider, and says whether the browser has just come back from it, signed in. */
  async begin(): Promise<boolean> {
    const { provider } = (await this.loadSettings().catch(() => undefined)) ?? {};
    const answer = new URLSearchParams(location.search);
    if (!provider || !answer.has("state")) return false;
    const attempt: Attempt | null = JSON.parse(sessionStorage.getItem(`${this.page}-attempt`) ?? "null");
    sessionStorage.removeItem(`${this.page}-attempt`);
    history.replaceState(null, "", HERE + (attempt?.place ?? ""));
    if (answer.get("state") !== attempt?.state || (answer.get("iss") ?? provider.issuer) !== provider.issuer) {
      throw new Error("That sign-in was not started in this tab. Please sign in again.");
    }
    if (answer.has("error")) {
      throw new Error(`The provider refused: ${answer.get("error_description") ?? answer.get("error")}`);
    }
    this.grant = await this.ask(provider, {
      grant_type: "authorization_code",
      code: answer.get("code") ?? "",
      redirect_uri: HERE,
      code_verifier: attempt.verifier,
    });
    return true;
  }

  /** After a refusal, the provider is told to ask who this is, or it would send the same person back. */
  async goToProvider({ afterRefusal }: { afterRefusal?: boolean }): Promise<void> {
    const { provider, scope, audience } = await this.loadSettings();
    if (!provider) throw new Error("This installation has no identity provider.");
    if (!isSecureContext) throw new Error("Signing in needs HTTPS.");
    const attempt: Attempt = { verifier: secret(), state: secret(), place: location.hash };
    sessionStorage.setItem(`${this.page}-attempt`, JSON.stringify(attempt));
    this.leaveFor(provider.authorization_endpoint, {
      response_type: "code",
      redirect_uri: HERE,
      scope,
      audience,
      state: attempt.state,
      code_challenge: base64(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(attempt.verifier))),
      code_challenge_method: "S256",
      ...(afterRefusal && { prompt: "login" }),
    });
  }

  /** Says whether there is now another token than the refused one. A refresh token may work only once, so requests share a renewal. */
  async renew(refused: string | undefined): Promise<boolean> {
    const old = this.grant;
    if (old?.refresh_token && old.access_token === refused) {
      this.renewal ??= this.refresh(old, old.refresh_token).finally(() => {
        this.renewal = undefined;
      });
      await this.renewal;
    }
    return Boolean(this.token) && this.token !== refused;
  }

  /** Forgets the token, and loads the page anew. */
  end(): void {
    const idToken = this.grant?.id_token;
    const endpoint = this.settings?.provider?.end_session_endpoint;
    this.token = null;
    if (idToken && endpoint) this.leaveFor(endpoint, { id_token_hint: idToken, post_logout_redirect_uri: HERE });
    else location.reload();
  }

  private async loadSettings(): Promise<Settings> {
    this.settings ??= (await (await fetch("sign-in.json")).json()) as Settings;
    return this.settings;
  }

  private async refresh(old: Grant, refreshToken: string): Promise<void> {
    const { provider } = await this.loadSettings();
    if (!provider) return;
    try {
      const fresh = await this.ask(provider, { grant_type: "refresh_token", refresh_token: refreshToken });
      if (this.token === old.access_token) this.grant = { ...old, ...fresh };
    } catch (failure) {
      // While the provider is away, the refresh token is kept for later.
      if (!(failure instanceof GrantRefused)) throw failure;
    }
  }

  private leaveFor(endpoint: string, parameters: Record<string, string>): void {
    const url = new URL(endpoint);
    for (const [name, value] of this.withClient(parameters)) url.searchParams.set(name, value);
    location.assign(url);
  }

  private async ask(provider: Provider, parameters: Record<string, string>): Promise<Grant> {
    const reply = await fetch(provider.token_endpoint, { method: "POST", body: this.withClient(parameters) }).catch(
      () => {
        throw new Error(`The provider does not answer, or does not allow requests from ${location.origin}.`);
      },
    );
    const body = await reply.json().catch(() => ({}));
    if (body.access_token) return body;
    const message = `The provider gave no token: ${body.error_description ?? body.error ?? reply.status}`;
    throw reply.status < 500 ? new GrantRefused(message) : new Error(message);
  }

  private withClient(parameters: Record<string, string>): URLSearchParams {
    return new URLSearchParams({ client_id: this.settings?.clientId ?? "", ...parameters });
  }
}

export const base64 = (bytes: ArrayBuffer) =>
  btoa(String.fromCharCode(...new Uint8Array(bytes)))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");

const secret = () => base64(crypto.getRandomValues(new Uint8Array(32)).buffer);
