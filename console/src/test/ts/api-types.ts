// What the pages may rely on in the generated types. If a claim is false, this file does not compile.
import type { components, operations } from "../../../target/types/api";

type Schemas = components["schemas"];
type Same<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;
type Holds<Claim extends true> = Claim;

export type Claims = [
  // A reply has each of its fields, and null only where the record allows it.
  Holds<Same<Schemas["OfferNotice"]["reward"], number>>,
  Holds<Same<Schemas["RoundView"]["deadline"], string | null>>,
  Holds<Same<Schemas["PageOfferNotice"]["items"], Schemas["OfferNotice"][]>>,
  Holds<Same<Schemas["ReviewNotice"]["state"], "OPEN" | "APPROVED" | "REJECTED">>,
  // A request may leave a field out, and a patch may also restore its default.
  Holds<Same<Schemas["Site"]["maxWaves"], number | undefined>>,
  Holds<
    Same<operations["patchSite"]["requestBody"]["content"]["application/json"]["maxWaves"], number | null | undefined>
  >,
];
