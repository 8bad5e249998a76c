import { Field, Form } from "../../common/forms";
import { Action, Card, Folded, Notice, Row } from "../../common/ui";
import { session, signInWith } from "../account";

/** What is pasted may be a whole link, its code alone, or a token. */
async function signInWithPasted(text: string): Promise<void> {
  const link = /^[\w-]{43}$/.test(text) ? `#code=${text}` : text;
  const token = (await session.tokenOf(link)) ?? text;
  if (!/^[\w.-]+$/.test(token)) throw new Error("That is not an invitation. Paste the whole link.");
  await signInWith(token);
}

export function SignIn({ trouble }: { trouble: string | null }) {
  const paste = (
    <Form submit={session.hasProvider ? "Use this" : "Sign in"} does={(field) => signInWithPasted(field("link"))}>
      <Field
        label="Or paste the link, or a token"
        name="link"
        required
        autoComplete="off"
        autoCapitalize="off"
        spellcheck={false}
      />
    </Form>
  );
  return (
    <main>
      <h1>Sign in</h1>
      {trouble && <Notice tone="bad">{trouble}</Notice>}
      {session.hasProvider && (
        <Row>
          <Action does={() => session.goToProvider({ afterRefusal: trouble !== null })} primary>
            Sign in
          </Action>
        </Row>
      )}
      <Card title="With an invitation">
        <p>
          Scan the QR code that you were given with your camera, or open its link. If you have none, ask whoever runs
          your site.
        </p>
        {session.hasProvider ? <Folded title="I have a link or a token">{paste}</Folded> : paste}
      </Card>
    </main>
  );
}
