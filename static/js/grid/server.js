// This sends edits to the server, to be checked or saved.

/** This error says why the server saved nothing. `login` says that logging in again would help. */
export class Refusal extends Error {
  constructor(message, { login = false, passing = false } = {}) {
    super(message);
    Object.assign(this, { login, passing });
  }
}

const PATIENCE_MS = 60_000;
const headersOf = (page) => JSON.parse(page.body.getAttribute("hx-headers"));
const storeOf = (page) => page.querySelector("[data-store]")?.dataset.store;
const isJson = (response) => response.headers.get("Content-Type") === "application/json";
let headers = headersOf(document);

export function send(address, edits) {
  const listed = [...edits].map(([name, edit]) => {
    const place = name.split("\t");
    return { key: place.pop(), place, ...edit };
  });
  return postJson(address, { edits: listed });
}

/** Returns the server's reply, or throws a Refusal. It has a time limit, and still works after a new login. */
export async function postJson(address, body) {
  const post = () => request(address, { method: "POST", body: JSON.stringify(body) });
  try {
    let response = await post();
    if (response.status === 403 && !isJson(response)) {
      await renewToken();
      response = await post();
    }
    if (response.status === 404) throw new Refusal("This survey, hold or section is no longer there.");
    if (!isJson(response)) throw new Error(`Status ${response.status}`);
    const reply = await response.json();
    if (reply.refusal) throw new Refusal(reply.refusal);
    return reply;
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("Hullbook did not answer.", { passing: true });
  }
}

async function request(address, options = {}) {
  // HX-Request has an expired login answered with 401, and not with the login page.
  const response = await fetch(address, {
    ...options,
    headers: { ...headers, "HX-Request": "true", "Content-Type": "application/json" },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  if (response.status === 401) throw new Refusal("Your login has expired.", { login: true });
  return response;
}

// Logging in again changes the CSRF token. A fresh copy of this page has the new one.
async function renewToken() {
  const response = await request(location.href);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (response.status >= 500) throw new Error(`Status ${response.status}`);
  if (storeOf(page) !== storeOf(document)) throw new Refusal("Another user has logged in in this browser.");
  headers = headersOf(page);
}
