// The plan's stops, and what every part of the page says of one.

/**
 * A place with its route and its position in it, from 1. A depot and a stop that is left out have neither.
 * @typedef {{ place: Place, route?: Route, position?: number }} Stop
 */

/**
 * The visits and the stops left out.
 * @type {Stop[]}
 */
let stopsOfPlan = [];

/**
 * The stop that each card, row or line of the page stands for.
 * @type {WeakMap<Element, Stop>}
 */
const stopsByElement = new WeakMap();

function listStops() {
  stopsOfPlan = [
    ...plan.routes.flatMap((route) => route.stops.map((place, index) => ({ place, route, position: index + 1 }))),
    ...plan.leftOut.map((place) => ({ place })),
  ];
}

/** @param {Route} route */
function stopsOf(route) {
  return stopsOfPlan.filter((stop) => stop.route === route);
}

/** @param {Stop} stop */
function visitOf(stop) {
  return stop.route === undefined ? undefined : /** @type {Visit} */ (stop.place);
}

/**
 * Lets an element follow the selection of a stop.
 * @template {HTMLElement} Made
 * @param {Stop} stop
 * @param {Made} made
 */
function standingFor(stop, made) {
  stopsByElement.set(made, stop);
  made.dataset.customer = `${stop.place.customer}`;
  return made;
}

/** @param {string} text */
function digitsOf(text) {
  return text.replace(/\D/g, "");
}

/** @param {Stop} stop */
function needsAttention(stop) {
  const visit = visitOf(stop);
  return visit !== undefined && (visit.breaksRule || visit.late !== "");
}

/** @param {Visit} visit */
function waitText(visit) {
  const waits = momentText(visit.arrival) !== momentText(visit.begin);
  return waits ? `waits from ${momentText(visit.arrival)}` : "";
}

/**
 * What stands out about a stop, each with a sign so that it does not depend on colour.
 * @param {Stop} stop
 */
function statusOf(stop) {
  const visit = visitOf(stop);
  if (visit === undefined) return "reason" in stop.place ? [`✕ ${stop.place.reason}`] : [];
  const marks = [
    visit.late && `! ${visit.late}`,
    visit.breaksRule ? "! breaks a rule" : "",
    visit.done ? "✓ done" : "",
  ];
  return marks.filter((mark) => mark !== "");
}

/** @param {Stop} stop */
function marksOf(stop) {
  return statusOf(stop).map((text) => element("span", text.startsWith("✓") ? "mark" : "mark alarm", [text]));
}

/** @param {Place} place */
function orderFacts(place) {
  const { id, window, deliver, pickUp } = /** @type {Order} */ (place);
  const facts = [id, window && `window ${window}`, deliver && `deliver ${deliver}`, pickUp && `pick up ${pickUp}`];
  return facts.filter(Boolean).map(isolated);
}

/**
 * @param {Stop} stop
 * @returns {(Node | string)[]}
 */
function factsOf(stop) {
  const visit = visitOf(stop);
  if (plan.depots.includes(stop.place)) return ["Depot"];
  const time = visit?.begin === undefined ? "" : `Visit ${momentText(visit.begin)} to ${momentText(visit.leave)}`;
  const lines = [
    element("span", "", dotted([time, visit === undefined ? "Left out" : waitText(visit)])),
    stop.route === undefined ? "" : isolated(`${stop.route.title}, stop ${stop.position}`),
    element("span", "", marksOf(stop)),
    element("span", "", dotted(orderFacts(stop.place))),
  ];
  return lines.filter((line) => typeof line !== "string" && line.textContent !== "");
}
