// Messages that reach the phone while the page is closed.
import { base64 } from "../common/session";
import { api } from "./account";
import { Kept } from "./memory";

/** The id of this browser's subscription, while its worker wants messages. */
export const subscriptionId = new Kept("push", "");

/** An iPhone has push only in a page that was added to the Home Screen. */
export const canPush = "serviceWorker" in navigator && "PushManager" in window;

export async function turnPushOn(): Promise<void> {
  if ((await Notification.requestPermission()) !== "granted") {
    throw new Error("Notifications are blocked for this page. Allow them in your browser's settings.");
  }
  await subscribe();
}

export async function turnPushOff(): Promise<void> {
  await api.call("delete", "/v1/me/push-subscriptions/{subscription}", {
    path: { subscription: subscriptionId.value },
  });
  subscriptionId.set("");
  const { pushManager } = await navigator.serviceWorker.ready;
  await (await pushManager.getSubscription())?.unsubscribe();
}

/** A browser may change its address, and the installation its key. If this fails, the next visit tries again. */
export async function renewPush(): Promise<void> {
  if (!canPush || !subscriptionId.value) return;
  if (Notification.permission === "granted") await subscribe().catch(() => {});
  else subscriptionId.set("");
}

async function subscribe(): Promise<void> {
  const { applicationServerKey } = await api.call("get", "/v1/me/push-key");
  const { pushManager } = await navigator.serviceWorker.ready;
  const old = await pushManager.getSubscription();
  const oldKey = old?.options.applicationServerKey;
  if (oldKey && base64(oldKey) !== applicationServerKey) await old.unsubscribe();
  const subscription = await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey }).catch(() => {
    throw new Error("This browser could not reach its notification service. Try again later.");
  });
  const { endpoint, keys } = subscription.toJSON();
  subscriptionId.set((await api.call("post", "/v1/me/push-subscriptions", { body: { endpoint, keys } })).id);
}
