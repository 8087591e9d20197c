// Joins the app's screens to the day and to the service.

const DOWNLOAD_NAMES = { xlsx: "plan.xlsx", html: "plan.html", drivers: "drivers.zip" };

/** @type {"start" | "setup" | "page"} */
let shownScreen = "start";

/** Each piece of work starts from the day as the one before has left it. */
let lastWork = Promise.resolve();

/** @param {string} text */
function sentence(text) {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}

/** @param {string} message */
function say(message, isAlarm = false) {
  byId("status").textContent = message;
  byId("status").classList.toggle("alarm", isAlarm);
}

/**
 * Does some work after all earlier work, and shows its failure. The day changes only if the work succeeds.
 * @param {() => Promise<unknown>} work
 */
function attempt(work) {
  lastWork = lastWork.then(async () => {
    document.body.ariaBusy = "true";
    try {
      await work();
    } catch (error) {
      const problem = error instanceof Failure ? error.problem : { detail: `the app has failed: ${error}` };
      if (shownScreen === "setup") showBesideItsField(problem);
      else say(sentence(problem.detail), true);
    } finally {
      document.body.ariaBusy = null;
    }
  });
}

/** @param {typeof shownScreen} name */
function showScreen(name) {
  shownScreen = name;
  for (const id of ["start", "setup", "page"]) byId(id).hidden = id !== name;
  for (const part of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-needs]"))) {
    part.hidden = part.dataset.needs === "plan" ? name !== "page" : name === "start";
  }
  byId("back-to-day").hidden = day.files.length === 0;
  if (name !== "page") say("");
}

/**
 * Shows the day's plan, and keeps the planner's place in it.
 * @param {number | undefined} customer The stop to select.
 */
function showStep(customer = undefined) {
  const shown = /** @type {Shown} */ (day.step.shown);
  const focused = /** @type {HTMLElement | null} */ (document.activeElement);
  const wasInPanel = Boolean(focused?.closest("#picked"));
  const vehicle = pickedRoute?.vehicle;
  const isNew = shownScreen !== "page";
  showScreen("page");
  const { routes } = shown.view;
  const ofStop = routes.find((route) => route.stops.some((stop) => stop.customer === customer));
  const picked = customer === undefined && !isNew ? routes.find((route) => route.vehicle === vehicle) : ofStop;
  showPlan(shown.view, isNew || (ofStop !== undefined && ofStop.vehicle !== vehicle), picked);
  showSpareVehicles(shown);
  inputById("now").value = day.step.now;
  inputById("undo").disabled = day.earlier.length === 0;
  for (const [index, route] of plan.routes.entries()) {
    makeDropTarget(routeButtons[index], route.vehicle);
    if (isLockedRoute(route.vehicle))
      routeButtons[index].firstElementChild?.append(element("span", "mark", ["locked"]));
  }
  for (const item of byId("left-out").querySelectorAll("button"))
    makeDraggable(item, /** @type {Stop} */ (stopsByElement.get(item)));

  const stop = stopsOfPlan.find((own) => own.place.customer === customer);
  if (stop !== undefined) selectStop(stop);
  if (!wasInPanel) return;
  const control = `[data-control="${focused?.dataset.control}"]`;
  const again = [`.selected ${control}`, control, ".selected .label"].map((selector) =>
    byId("picked").querySelector(selector),
  );
  /** @type {HTMLElement | undefined} */ (again.find((found) => found !== null))?.focus();
}

/** @param {Step} step */
async function planAgain(step) {
  const now = shownScreen === "page" ? inputById("now").value : step.now;
  const moveCost = step.shown === undefined ? "" : day.settings.fields["move-cost"] || "0";
  const job = await (await post("app/plan", formOf(step, { now, "move-cost": moveCost }))).json();
  day = { ...day, job: { id: job.id, step: { ...step, now } } };
  await keepDay();
  await finishJob();
}

async function finishJob() {
  if (day.job === undefined) return;
  const { id, step } = day.job;
  say("");
  byId("page").inert = true;
  try {
    const shown = await watch(id);
    const last = day.step.shown;
    await takeStep({ ...step, shown });
    showStep();
    const leftOut = plan.leftOut.length === 0 ? "All stops are served." : `Stops left out: ${plan.leftOut.length}.`;
    say(`The plan is ready. ${leftOut} ${last === undefined ? "" : verdict(last, shown)}`, plan.leftOut.length > 0);
  } catch (error) {
    const isLost = error instanceof Failure && error.problem.status === 404;
    throw isLost
      ? new Failure({ detail: "the service was restarted during the search; your day is kept, so plan again" })
      : error;
  } finally {
    byId("page").inert = false;
    day = { ...day, job: undefined };
    await keepDay();
  }
}

async function undo() {
  const step = day.earlier.at(-1);
  if (step === undefined) return;
  day = { ...day, step, earlier: day.earlier.slice(0, -1) };
  await keepDay();
  showStep(selectedStop?.place.customer);
  say("The last change is undone.");
}

/** @param {SavedDay} saved */
async function openDay({ files, settings, edits, now, plan: planText }) {
  const open = day;
  day = { files, settings, step: { edits, now }, earlier: [] };
  try {
    if (planText !== undefined) day.step = await judged(day.step, {}, planText);
  } catch (error) {
    day = open;
    throw error;
  }
  await keepDay();
  await showDay();
}

async function showDay() {
  if (day.files.length === 0) showScreen("start");
  else if (day.step.shown === undefined) await readDay();
  else showStep();
}

/** @param {File[]} files */
async function openFiles(files) {
  const saved = files.length === 1 ? await savedDayIn(files[0]) : undefined;
  if (saved !== undefined) return openDay(saved);
  const added = await Promise.all(files.map(dayFileOf));
  const kept = shownScreen === "start" ? [] : day.files.filter((file) => !added.some(({ role }) => role === file.role));
  return useFiles([...kept, ...added]);
}

async function openExample() {
  await openFiles([new File([await (await ask("app/example")).blob()], "Example day.xlsx")]);
}

/** @param {string} id @param {() => Promise<unknown>} work */
function onClick(id, work) {
  byId(id).addEventListener("click", () => attempt(work));
}

onClick("new-day", async () => showScreen("start"));
onClick("back-to-day", showDay);
onClick("example", openExample);
onClick("to-setup", readDay);
onClick("plan-day", () => planAgain(day.step));
onClick("replan", () => planAgain(day.step));
onClick("undo", undo);
onClick("add-order", askForOrder);
onClick("save-day", async () => download("day.nlns.json", new Blob([JSON.stringify(savedDay())])));
onClick("save-mapping", async () =>
  download("mapping.json", await (await post("app/mapping", formOf(day.step))).blob()),
);
onClick("back-to-plan", async () => {
  day = { ...day, step: await judged(day.step) };
  await keepDay();
  showStep();
});

// This one must not wait for the search that it is to end.
byId("stop").addEventListener("click", () => ask(`v1/jobs/${day.job?.id}/stop`, { method: "POST" }).catch(() => {}));
byId("order-cancel").addEventListener("click", () => orderDialog.close());
byId("order-form").addEventListener("submit", (submission) => {
  submission.preventDefault();
  attempt(addOrder);
});
for (const [format, name] of Object.entries(DOWNLOAD_NAMES)) {
  document.querySelector(`[data-format="${format}"]`)?.addEventListener("click", () => {
    byId("downloads").removeAttribute("open");
    attempt(async () => download(name, await (await post("app/download", formOf(day.step, { format }))).blob()));
  });
}
for (const input of [inputById("files"), inputById("more-files")]) {
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0) attempt(() => openFiles(files));
  });
}
document.addEventListener("dragover", (drag) => drag.dataTransfer?.types.includes("Files") && drag.preventDefault());
document.addEventListener("drop", (drop) => {
  const files = [...(drop.dataTransfer?.files ?? [])];
  if (files.length === 0) return;
  drop.preventDefault();

  // A file that is dropped by accident must not replace a day's plan.
  if (shownScreen === "page") say('Choose "New day" first, and then drop the files.', true);
  else attempt(() => openFiles(files));
});
document.addEventListener("keydown", (press) => {
  const isTyping = press.target instanceof HTMLInputElement;
  if ((press.ctrlKey || press.metaKey) && press.key === "z" && shownScreen === "page" && !isTyping) attempt(undo);
});

showScreen("start");
attempt(async () => {
  day = (await stored("day")) ?? day;
  const wantsExample = location.hash === "#example";
  history.replaceState(null, "", location.pathname);

  // The example must not replace a planner's own day unasked.
  if (wantsExample && day.files.length > 0) return showScreen("start");
  if (wantsExample) return openExample().then(() => planAgain(day.step));
  await showDay();
  await finishJob();
});
