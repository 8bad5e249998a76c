import { Field, Form } from "../common/forms";
import { Action, Folded, Notice, Row } from "../common/ui";
import { session } from "./account";

interface Props {
  trouble: string | null;
  afterRefusal: boolean;
  enter: () => Promise<void>;
}

export function SignIn({ trouble, afterRefusal, enter }: Props) {
  const take = (token: string) => {
    session.token = token;
    return enter();
  };
  const pasteToken = (
    <Form
      submit={session.hasProvider ? "Use this token" : "Sign in"}
      plain={session.hasProvider}
      does={(field) => take(field("token"))}
    >
      <Field
        label="Token"
        name="token"
        type="password"
        required
        autocomplete="off"
        hint="On a local installation, ./crewcast token --role operator prints one."
      />
    </Form>
  );
  return (
    <section class="card sign-in">
      <h1>Sign in</h1>
      {trouble && <Notice tone="bad">{trouble}</Notice>}
      {session.hasProvider ? (
        <>
          <Row>
            <Action does={() => session.goToProvider({ afterRefusal })} primary>
              Sign in
            </Action>
          </Row>
          <Folded title="I have a token">{pasteToken}</Folded>
        </>
      ) : (
        pasteToken
      )}
    </section>
  );
}
