// The API's types, which are generated from its document. Only the type checker reads them.
import type { components, paths } from "../../../../target/types/api";

export type Schemas = components["schemas"];
export type Method = "get" | "post" | "put" | "patch" | "delete";

/** The routes that take this method. */
export type Route<M extends Method> = {
  [R in keyof paths]: paths[R][M] extends { responses: unknown } ? R : never;
}[keyof paths];

type Operation<M extends Method, R extends Route<M>> = paths[R][M];
type Json<Body> = Body extends { content: infer Content } ? Content[keyof Content & `${string}json`] : undefined;

export type Reply<M extends Method, R extends Route<M>> =
  Operation<M, R> extends { responses: infer Replies } ? Json<Replies[keyof Replies & (200 | 201 | 202 | 204)]> : never;

/** What a call may give: its path's ids, its query, and its body. */
export type Call<M extends Method, R extends Route<M>> =
  Operation<M, R> extends { parameters: infer Parameters; requestBody?: infer Body }
    ? Pick<Parameters, keyof Parameters & ("path" | "query")> & { body?: Json<NonNullable<Body>> }
    : never;
