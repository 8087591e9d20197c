// Talks to the service. It alone reads the files and judges a plan.

/** The name under which the vehicles that a planner has typed are sent. */
const TYPED_VEHICLES = "vehicles (typed in)";

class Failure extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @type {WeakMap<DayFile, Blob>} */
const blobs = new WeakMap();

/** @param {DayFile} file */
function blobOf(file) {
  const blob = blobs.get(file) ?? new Blob([Uint8Array.from(atob(file.base64), (letter) => letter.charCodeAt(0))]);
  blobs.set(file, blob);
  return blob;
}

/** @param {Record<string, string>[]} rows */
function csvOf(rows) {
  const headings = Object.keys(rows[0]).filter((heading) => rows.some((row) => row[heading] !== ""));
  const lines = [headings, ...rows.map((row) => headings.map((heading) => row[heading]))];
  return lines.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",")).join("\n");
}

/**
 * The whole day as the form of a request.
 * @param {Step} step
 * @param {Record<string, string>} fields
 * @param {string | undefined} planText
 */
function formOf(step, fields = {}, planText = step.shown?.plan) {
  const { columns, ignore, vehicles } = day.settings;
  const form = new FormData();
  for (const file of day.files) form.append(file.role, blobOf(file), file.name);
  if (vehicles.length > 0) form.append("fleet", new Blob([csvOf(vehicles)]), TYPED_VEHICLES);
  if (planText !== undefined) form.append("initial", new Blob([planText]), "the plan");
  for (const [role, heading] of Object.entries(columns)) form.append("column", `${role}=${heading}`);
  for (const heading of ignore) form.append("ignore", heading);
  for (const [name, value] of Object.entries({ ...day.settings.fields, ...fields })) form.append(name, value);
  form.append("edits", JSON.stringify(step.edits));
  return form;
}

function askForKey() {
  const dialog = /** @type {HTMLDialogElement} */ (byId("key-dialog"));
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(inputById("key").value), { once: true }),
  );
}

/**
 * @param {string} path
 * @param {RequestInit} request
 * @returns {Promise<Response>}
 */
async function ask(path, request = {}) {
  const key = sessionStorage.getItem("key");
  const reply = await fetch(path, { ...request, headers: key ? { Authorization: `Bearer ${key}` } : {} }).catch(() => {
    throw new Failure({ detail: "the service does not answer; your day is kept, so try again when it is back" });
  });
  if (reply.ok) return reply;

  const typed = reply.status === 401 ? await askForKey() : "";
  if (typed) {
    sessionStorage.setItem("key", typed);
    inputById("key").value = "";
    return ask(path, request);
  }
  throw new Failure(await reply.json().catch(() => ({ detail: `the service answered ${reply.status}` })));
}

/** @param {string} path @param {FormData} body */
function post(path, body) {
  return ask(path, { method: "POST", body });
}

/**
 * Returns a step with its plan as the service judges it, perhaps after a move.
 * @param {Step} step
 * @param {Record<string, string>} move
 * @param {string | undefined} planText
 * @returns {Promise<Step>}
 */
async function judged(step, move = {}, planText = step.shown?.plan) {
  return { ...step, shown: await (await post("app/show", formOf(step, move, planText))).json() };
}

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}
