// The vehicles without a route, the form for a new order, and the progress of a search.

const CURVE_WIDTH = 260;
const CURVE_HEIGHT = 30;

/** In milliseconds, between two looks at a search. */
const WATCH_INTERVAL = 200;

const orderDialog = /** @type {HTMLDialogElement} */ (byId("order-dialog"));

/** @param {string} vehicle */
function takeOut(vehicle) {
  const { vehiclesOut, lockedRoutes, lockedStops } = day.step.edits;
  const step = stepWith({
    vehiclesOut: [...vehiclesOut, vehicle],
    lockedRoutes: Object.fromEntries(Object.entries(lockedRoutes).filter(([own]) => own !== vehicle)),
    lockedStops: Object.fromEntries(Object.entries(lockedStops).filter(([, own]) => own !== vehicle)),
  });
  attempt(() => planAgain(step));
}

/** @param {string} vehicle */
function bringBack(vehicle) {
  attempt(() => planAgain(stepWith({ vehiclesOut: day.step.edits.vehiclesOut.filter((other) => other !== vehicle) })));
}

/** @param {Shown} shown */
function showSpareVehicles(shown) {
  const idle = shown.vehicles.filter((vehicle) => !plan.routes.some((route) => route.vehicle === vehicle));
  const items = idle.map((vehicle) => [isolated(vehicle), button("link", ["Take out"], () => takeOut(vehicle))]);
  const out = day.step.edits.vehiclesOut.map((vehicle) => [
    isolated(vehicle),
    button("link", ["Bring back"], () => bringBack(vehicle)),
  ]);
  const lists = [
    ...listOf(
      "Not in use",
      items.map((item) => element("span", "spare", item)),
    ),
    ...listOf(
      "Taken out",
      out.map((item) => element("span", "spare", item)),
    ),
  ];
  byId("spare").replaceChildren(...lists);
  for (const [index, vehicle] of idle.entries()) makeDropTarget(byId("spare").querySelectorAll("li")[index], vehicle);
}

async function askForOrder() {
  const { stops, problem } = await understood();
  if (stops === undefined) throw new Failure(problem ?? { detail: "the orders cannot be read" });
  const labels = stops.headings.map((heading, column) => {
    const input = element("input");
    input.name = heading;
    input.placeholder = stops.rows.at(-1)?.[column] ?? "";
    return element("label", "", [isolated(heading), input]);
  });
  byId("order-fields").replaceChildren(...labels);
  byId("order-problem").replaceChildren();
  orderDialog.showModal();
}

async function addOrder() {
  const inputs = [...byId("order-fields").querySelectorAll("input")];
  const order = Object.fromEntries(inputs.map((input) => [input.name, input.value]));
  const known = new Set(stopsOfPlan.map((stop) => stop.place.customer));
  try {
    const step = await judged(stepWith({ added: [...day.step.edits.added, order] }));
    const added = step.shown?.view.leftOut.find((stop) => !known.has(stop.customer));
    if (added === undefined) throw new Failure({ detail: "this row gives no new stop; fill it in as the others are" });
    await takeStep(step);
    orderDialog.close();
    showStep(added.customer);
    say(`${added.name} is added. Move it to a vehicle, or plan again.`);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    byId("order-problem").replaceChildren(element("p", "fault", [sentence(error.problem.detail)]));
  }
}

/** @param {JobStatus[]} seen */
function showProgress(seen) {
  const { status, seconds, cost } = seen[seen.length - 1];
  const best = cost === null ? "" : `, best cost ${cost.toLocaleString("en", { maximumFractionDigits: 1 })}`;
  byId("progress-text").textContent =
    status === "queued" ? "Waiting for its turn" : `Planning for ${seconds.toFixed(1)} s${best}`;
  const points = seen.flatMap((own) => (own.cost === null ? [] : [{ x: own.seconds, y: own.cost }]));
  const lowest = Math.min(...points.map(({ y }) => y));
  const range = Math.max(...points.map(({ y }) => y)) - lowest || 1;
  const pen = penFor(/** @type {HTMLCanvasElement} */ (byId("curve")), CURVE_WIDTH, CURVE_HEIGHT);
  const pixels = points.map(({ x, y }) => ({
    x: (CURVE_WIDTH * x) / (seconds || 1),
    y: CURVE_HEIGHT - 2 - ((CURVE_HEIGHT - 4) * (y - lowest)) / range,
  }));
  drawLine(pen, pixels, "#14579b", 2);
}

/**
 * Follows a search until it ends, and returns its plan.
 * @param {string} id
 * @returns {Promise<Shown>}
 */
async function watch(id) {
  /** @type {JobStatus[]} */
  const seen = [];
  byId("progress").hidden = false;
  try {
    do {
      seen.push(await (await ask(`v1/jobs/${id}?wait=${WATCH_INTERVAL / 1000}`)).json());
      showProgress(seen);
    } while (["queued", "running"].includes(seen[seen.length - 1].status));
    return await (await ask(`app/plan/${id}`)).json();
  } finally {
    byId("progress").hidden = true;
  }
}
