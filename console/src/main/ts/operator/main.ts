// What the console's JavaScript pages take from TypeScript.
import "./operator.css";

export { markIfManager, session } from "./account";
export { learnZones, timeAt } from "./clocks";
export { invitationCard, invitationsPage } from "./invitations";
export { forgetNames, knownName, workerName } from "./names";
