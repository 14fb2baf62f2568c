import { forgetCopies } from "./device";

function post(route: string, body: object): Promise<Response> {
  return fetch(`/api/auth/${route}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
}

export type SignInResult = "ok" | "wrong" | "tooManyTries";

export async function signIn(email: string, password: string): Promise<SignInResult> {
  const { ok, status } = await post("sign-in/email", { email: email.trim(), password });
  if (status >= 500) throw new Error(`Signing in failed with status ${status}`);
  if (ok) forgetCopies();
  return ok ? "ok" : status === 429 ? "tooManyTries" : "wrong";
}

/** Loads a new page, so that nothing of the account stays in memory. */
export async function signOut(): Promise<void> {
  await post("sign-out", {});
  sessionStorage.clear();
  // After the page's own handler, which keeps a last copy as it closes.
  addEventListener("pagehide", forgetCopies);
  forgetCopies();
  location.replace("/sign-in");
}
