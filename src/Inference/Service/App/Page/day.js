// The planner's day. It lives in the browser, so neither a reload nor a restart of the service loses it.

/** The version of a saved day's file. */
const DAY_FORMAT = 1;

const MOST_UNDOS = 30;

/** Earlier steps are large, so only the latest outlast a reload. */
const MOST_STORED_UNDOS = 5;

/** @type {Day} */
let day = newDay([]);

/**
 * @param {DayFile[]} files
 * @returns {Day}
 */
function newDay(files) {
  return { files, settings: { columns: {}, ignore: [], fields: {}, vehicles: [] }, step: firstStep(), earlier: [] };
}

/** @returns {Step} */
function firstStep() {
  return { edits: { added: [], vehiclesOut: [], lockedStops: {}, lockedRoutes: {} }, now: "" };
}

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @param {IDBTransactionMode} mode */
async function storage(mode) {
  if (database === undefined) {
    const opening = indexedDB.open("nlns", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("kept");
    database = resultOf(opening);
  }
  return (await database).transaction("kept", mode).objectStore("kept");
}

/** @param {string} key @param {unknown} value */
async function store(key, value) {
  try {
    await resultOf((await storage("readwrite")).put(value, key));
  } catch {
    say("This browser cannot keep the day, so save it as a file before you leave.", true);
  }
}

/** @param {string} key */
async function stored(key) {
  try {
    return await resultOf((await storage("readonly")).get(key));
  } catch {
    return undefined;
  }
}

function keepDay() {
  return store("day", { ...day, earlier: day.earlier.slice(-MOST_STORED_UNDOS) });
}

/**
 * Makes a step the present one, and lets the last be brought back.
 * @param {Step} step
 */
function takeStep(step) {
  const earlier = day.step.shown === undefined ? day.earlier : [...day.earlier, day.step].slice(-MOST_UNDOS);
  day = { ...day, step, earlier };
  return keepDay();
}

/**
 * @param {Partial<Edits>} changes
 * @returns {Step}
 */
function stepWith(changes) {
  return { ...day.step, edits: { ...day.step.edits, ...changes } };
}

/** @returns {SavedDay} */
function savedDay() {
  const { edits, now, shown } = day.step;
  return { nlnsDay: DAY_FORMAT, files: day.files, settings: day.settings, edits, now, plan: shown?.plan };
}

/**
 * Returns the day that a file holds, or nothing if it is another kind of file.
 * @param {File} file
 * @returns {Promise<SavedDay | undefined>}
 */
async function savedDayIn(file) {
  const text = await file.text();
  if (!text.slice(0, 200).includes('"nlnsDay"')) return undefined;
  const damaged = new Failure({ detail: `${file.name} is a saved day, but it is damaged or cut short` });
  let saved;
  try {
    saved = JSON.parse(text);
  } catch {
    throw damaged;
  }
  if (saved.nlnsDay > DAY_FORMAT) throw new Failure({ detail: `${file.name} is from a newer Nlns; update this one` });
  if (!Array.isArray(saved.files) || !saved.settings?.fields || !saved.edits?.added) throw damaged;
  return saved;
}

/**
 * @param {File} file
 * @returns {Promise<DayFile>}
 */
function dayFileOf(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, role: roleOfFile(file.name), base64: `${reader.result}`.split(",")[1] ?? "" });
    reader.onerror = () => reject(new Failure({ detail: `${file.name} cannot be read` }));
    reader.readAsDataURL(file);
  });
}

/**
 * A first guess, which the planner can correct.
 * @param {string} name
 * @returns {FileRole}
 */
function roleOfFile(name) {
  if (/\.json$/i.test(name)) return "mapping";
  if (/(^|[^a-z])(vans?|vehicles?|fleet|trucks?|drivers?|fahrzeuge)([^a-z]|$)/i.test(name)) return "fleet";
  return /places|postcodes/i.test(name) ? "places" : "instance";
}

/** @param {string} name @param {Blob} content */
function download(name, content) {
  const link = element("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
