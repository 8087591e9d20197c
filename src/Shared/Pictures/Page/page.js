// Puts the page together, and keeps the map, the lists and the timeline on one selection.

/** A longer list starts closed, so that the routes stay in view. */
const MOST_OPEN_ITEMS = 12;

/** What the app adds to the page. */
const extensions = {
  /** @type {(stop: Stop, card: HTMLElement) => HTMLElement} */
  card: (_, card) => card,
  /** @type {(route: Route) => HTMLElement[]} */
  route: () => [],
  /** @type {(route: Route | undefined) => void} */
  onPick: () => {},
};

/** @type {RouteMap | undefined} */
let routeMap;
/** @type {StopTable | undefined} */
let stopTable;
/** @type {HTMLElement[]} */
let routeButtons = [];
/** @type {Route | undefined} */
let pickedRoute;
/** @type {Stop | undefined} */
let selectedStop;
let showsTable = false;

const search = /** @type {HTMLInputElement} */ (byId("search"));

function hasTimes() {
  return plan.routes.some((route) => route.departure !== undefined);
}

/** @param {Route} route */
function gaugeOf(route) {
  if (route.fill === undefined) return [];
  const level = element("span");
  level.style.width = `${Math.min(100, 100 * route.fill)}%`;
  const gauge = element("span", "level", [element("span", "fill", [level]), `${Math.round(100 * route.fill)}% full`]);
  gauge.title = route.loads.join(", ");
  return [gauge];
}

/** @param {Route} route */
function routeButton(route) {
  const marks = route.faults.length === 0 ? [] : [element("span", "mark alarm", ["! breaks a rule"])];
  const title = element("span", "title", [
    routeSample(route),
    element("strong", "", [isolated(route.title)]),
    ...marks,
    ...gaugeOf(route),
  ]);
  const figures = element("span", "figures", [route.figures.join(" · ")]);
  return button("route", [title, figures], () => pick(route === pickedRoute ? undefined : route, true));
}

/** @param {Stop} stop */
function leftOutItem(stop) {
  const { name, reason } = /** @type {LeftOutStop} */ (stop.place);
  const facts = element("span", "own faint", dotted(orderFacts(stop.place)));
  const made = button("label", [element("strong", "", [isolated(name)]), `: ${reason}`, facts], () => selectStop(stop));
  return standingFor(stop, made);
}

/** @param {string} heading @param {(Node | string)[]} items @param {boolean} isOpen */
function listOf(heading, items, isOpen = items.length <= MOST_OPEN_ITEMS) {
  if (items.length === 0) return [];
  const list = element(
    "ul",
    "",
    items.map((item) => element("li", "", [item])),
  );
  const details = element("details", "", [element("summary", "", [`${heading} (${items.length})`]), list]);
  details.open = isOpen;
  return [details];
}

/** @param {boolean} table */
function showDetail(table) {
  showsTable = table || !hasTimes();
  byId("timeline-tab").hidden = !hasTimes();
  byId("timeline-tab").ariaPressed = `${!showsTable}`;
  byId("table-tab").ariaPressed = `${showsTable}`;
  byId("table").hidden = !showsTable;
  byId("timeline").hidden = showsTable;
  byId("keys").hidden = showsTable;
  document.body.classList.toggle("searching", search.value !== "");
  if (showsTable) {
    stopTable ??= new StopTable();
    stopTable.filter(search.value);
  } else {
    showTimeline(pickedRoute);
  }
  markSelection();
}

function markSelection() {
  for (const marked of document.querySelectorAll(".selected")) marked.classList.remove("selected");
  for (const part of document.querySelectorAll(`[data-customer="${selectedStop?.place.customer}"]`)) {
    if (stopsByElement.get(part) !== selectedStop) continue;
    part.classList.add("selected");

    // On a phone the whole page scrolls, and it has to stay with the stop's card.
    if (part.closest("#picked") || !matchMedia("(max-width: 720px)").matches) part.scrollIntoView({ block: "nearest" });
  }
}

/** @param {Node[]} sheet */
function showPicked(sheet) {
  const back = plan.isForOneDriver ? [] : [button("back", ["‹ All routes"], () => pick(undefined, true))];
  byId("picked").replaceChildren(...back, ...sheet);
  byId("picked").hidden = sheet.length === 0;
  byId("picked").scrollTop = 0;
  document.body.classList.toggle("has-picked", sheet.length > 0);
}

/**
 * On a day that is under way, a driver looks for the next stop and not for the first.
 * @param {Route} route
 */
function scrollPastWhatIsDone(route) {
  const next = route.stops.find((stop) => !stop.done);
  if (next === undefined || next === route.stops[0]) return;
  byId("picked").querySelector(`[data-customer="${next.customer}"]`)?.scrollIntoView({ block: "center" });
}

/** @param {Route | undefined} route @param {boolean} moveMap */
function pick(route, moveMap) {
  pickedRoute = route;
  selectedStop = undefined;
  for (const [index, listed] of plan.routes.entries()) routeButtons[index].ariaPressed = `${listed === route}`;
  routeButtons.find((made) => made.ariaPressed === "true")?.scrollIntoView({ block: "nearest" });
  byId("all").hidden = route === undefined;
  byId("print").textContent = route === undefined ? "Print the drivers' sheets" : `Print route ${route.number}`;
  showPicked(route === undefined ? [] : screenSheet(route));
  window.scrollTo(0, 0);
  showDetail(showsTable);
  if (route !== undefined) scrollPastWhatIsDone(route);
  routeMap?.show(route, moveMap);
  extensions.onPick(route);
}

/** @param {Stop} stop */
function selectStop(stop, moveMap = true) {
  if (stop.route !== pickedRoute) pick(stop.route, moveMap && stop.route !== undefined);
  if (stop.route === undefined) showPicked(leftOutSheet(stop));
  selectedStop = stop;
  markSelection();
  routeMap?.open(stop);
}

/** @param {Plan} shown @param {boolean} moveMap @param {Route | undefined} picked */
function showPlan(shown, moveMap = true, picked = undefined) {
  plan = shown;
  listStops();
  stopTable = undefined;
  routeButtons = plan.routes.map(routeButton);
  document.body.classList.toggle("one-driver", plan.isForOneDriver);
  byId("name").textContent = plan.date === "" ? plan.name : `${plan.name}, ${plan.date}`;
  byId("totals").textContent = plan.totals.join(" · ");
  byId("routes").replaceChildren(...routeButtons.map((made) => element("li", "", [made])));
  const leftOut = stopsOfPlan.filter((stop) => stop.route === undefined);
  byId("faults").replaceChildren(...listOf("This plan breaks rules", plan.faults.map(isolated)));
  byId("left-out").replaceChildren(...listOf("Left out", leftOut.map(leftOutItem), true));
  byId("moved").replaceChildren(...listOf("Changes for the drivers", plan.changes), ...listOf("Moved", plan.moved));
  byId("notes").replaceChildren(...listOf("Notes", plan.notes, false));

  byId("map-pane").hidden = !plan.hasMap;
  if (!plan.hasMap || routeMap?.onEarth !== plan.onEarth) {
    routeMap?.remove();
    routeMap = plan.hasMap ? new RouteMap() : undefined;
    moveMap = true;
  }
  routeMap?.load();
  pick(picked, moveMap);
}

byId("print").addEventListener("click", () => window.print());
byId("all").addEventListener("click", () => pick(undefined, true));
byId("timeline-tab").addEventListener("click", () => showDetail(false));
byId("table-tab").addEventListener("click", () => showDetail(true));
search.addEventListener("input", () => showDetail(true));
search.addEventListener("keydown", (press) => {
  const first = stopTable?.found[0];
  if (press.key === "Enter" && first !== undefined) selectStop(first.stop);
});
window.addEventListener("beforeprint", () => plan !== undefined && fillPrintedSheets(pickedRoute));
