// This script refreshes the element #live when its campaign changes, and filters its lists.
// While the stamp stays the same, nothing on the page is touched.
(() => {
  const PENDING_MS = 400;
  const SETTLED_MS = 2500;
  const fault = document.getElementById("connection-fault");
  const live = () => document.getElementById("live");
  // These outlast the progress panel, which stands in for the lists while a result is calculated.
  const ticked = new Set();
  const opened = new Set();
  let focused = null;
  let shown = location.search;
  let latest = 0;
  let timer;

  async function get(address) {
    const reply = await fetch(address, { headers: { "HX-Request": "true" }, signal: AbortSignal.timeout(30000) });
    // The user is logged out, or the campaign has gone. The reloaded page says which.
    if ([401, 403, 404].includes(reply.status)) location.reload();
    if (!reply.ok) throw new Error(reply.statusText);
    return reply;
  }

  function selectorOf(element) {
    if (element.id) return `#${CSS.escape(element.id)}`;
    const key = ["href", "value"].find((name) => element.hasAttribute(name));
    return key ? `#live [${key}="${CSS.escape(element.getAttribute(key))}"]` : null;
  }

  function remember(old) {
    const active = document.activeElement;
    if (active !== document.body) focused = old.contains(active) ? selectorOf(active) : null;
    else if (old.dataset.state === "done") focused = null;
    // What the user has opened stays open. A hold that has begun to fail opens by itself.
    for (const each of old.querySelectorAll("details[id]")) opened[each.open ? "add" : "delete"](each.id);
    for (const box of old.querySelectorAll("input[data-tick]")) ticked[box.checked ? "add" : "delete"](box.name + box.value);
  }

  function restore(fresh) {
    for (const each of fresh.querySelectorAll("details[id]")) each.open ||= opened.has(each.id);
    for (const box of fresh.querySelectorAll("input[data-tick]")) box.checked = ticked.has(box.name + box.value);
    if (focused) document.querySelector(focused)?.focus({ preventScroll: true });
  }

  async function refresh() {
    const turn = ++latest;
    const page = new DOMParser().parseFromString(await (await get(location.href)).text(), "text/html");
    if (turn !== latest) return;
    const [old, fresh] = [live(), page.getElementById("live")];
    // A step changes the buttons, the tabs and the notices too.
    if (fresh.dataset.step !== old.dataset.step) return location.reload();
    shown = location.search;
    const { scrollX, scrollY } = window;
    remember(old);
    // The page keeps its height, so that it does not scroll away from what the user is reading.
    fresh.style.minHeight = `${Math.max(0, innerHeight - old.getBoundingClientRect().top - 64)}px`;
    old.replaceWith(fresh);
    if (fresh.dataset.stamp !== old.dataset.stamp) {
      const [title, newTitle] = [document, page].map((each) => each.querySelector("header.title"));
      if (title.textContent !== newTitle.textContent) title.replaceWith(newTitle);
      document.getElementById("live-news").textContent = fresh.querySelector(".verdict h2, #repair-status dl")?.textContent ?? "";
    }
    restore(fresh);
    scrollTo(scrollX, scrollY);
  }

  async function reporting(work) {
    try {
      await work();
      fault.hidden = true;
    } catch {
      fault.textContent = "Hullbook did not answer, so this page may be out of date. It keeps trying.";
      fault.hidden = false;
    }
  }

  async function poll() {
    clearTimeout(timer);
    if (document.hidden) return;
    await reporting(async () => {
      const { stamp } = await (await get(live().dataset.pulse)).json();
      if (stamp !== live().dataset.stamp || shown !== location.search) await refresh();
    });
    schedule();
  }

  function schedule() {
    clearTimeout(timer);
    timer = setTimeout(poll, live().dataset.state === "pending" ? PENDING_MS : SETTLED_MS);
  }

  function show(address) {
    history.replaceState(null, "", address);
    return reporting(refresh);
  }

  function filter(event) {
    const form = event.target.closest("[data-filters]");
    if (!form) return;
    event.preventDefault();
    show(`?${new URLSearchParams([...new FormData(form)].filter(([, value]) => value))}`);
  }

  document.addEventListener("change", filter);
  document.addEventListener("submit", filter);
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[data-in-place]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    await show(link.href);
    if (link.hash) document.querySelector(link.hash)?.scrollIntoView();
  });
  document.addEventListener("visibilitychange", poll);
  schedule();
})();
