// The timeline: a row for each route, or for each stop of the picked one, with its windows.

/** In minutes, the steps that a clock's axis may take. */
const CLOCK_STEPS = [1, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];

/** In pixels, so that their labels do not touch. */
const TICK_SPACING = 55;

/** With more stops, a route is one bar in the overview, since its visits would look like a bar code. */
const MOST_SHOWN_SINGLY = 120;

/** Such a bar shows a wait only if it takes at least this share of the route. */
const LEAST_WAIT_SHOWN = 0.03;

/** @typedef {[kind: string, from: number, to: number]} Stretch */

/**
 * What a route does from leaving the stop before until leaving this one. Past its last stop it drives home.
 * @param {Route} route
 * @param {number} index
 * @returns {Stretch[]}
 */
function stretchesAt(route, index) {
  let left = route.stops[index - 1]?.leave ?? route.departure ?? 0;
  /** @type {Stretch[]} */
  const stretches = [];
  for (const call of [...interruptionsBefore(route, index), ...route.stops.slice(index, index + 1)]) {
    const { arrival = 0, begin = 0, leave = 0 } = call;
    stretches.push(["driving", left, arrival]);
    if (begin > arrival) stretches.push(["waiting", arrival, begin]);
    stretches.push(["kind" in call ? call.kind : kindOfVisit(call), begin, leave]);
    left = leave;
  }
  if (index === route.stops.length) stretches.push(["driving", left, route.return ?? 0]);
  return stretches;
}

/** @param {Visit} stop */
function kindOfVisit(stop) {
  if (stop.late) return "late";
  return stop.done ? "done" : "service";
}

/**
 * @param {Route} route
 * @returns {Stretch[]}
 */
function overviewOf(route) {
  const stretches = [...route.stops, undefined].flatMap((_, index) => stretchesAt(route, index));
  if (stopsOfPlan.length <= MOST_SHOWN_SINGLY) return stretches;

  const { departure = 0, return: back = 0 } = route;
  const lastDone = route.stops.filter((stop) => stop.done).at(-1);
  const notable = stretches.filter(([kind, from, to]) =>
    kind === "waiting"
      ? to - from >= LEAST_WAIT_SHOWN * (back - departure)
      : ["break", "reload", "late"].includes(kind),
  );
  /** @type {Stretch[]} */
  const past = lastDone === undefined ? [] : [["done", departure, lastDone.leave ?? 0]];
  return [["working", departure, back], ...past, ...notable];
}

class Timeline {
  /** @param {Route[]} routes */
  constructor(routes) {
    const first = routes.reduce((time, route) => Math.min(time, route.departure ?? 0), Number.POSITIVE_INFINITY);
    const last = routes.reduce((time, route) => Math.max(time, route.return ?? 0), first + 1);
    const ticks = Math.max(2, (byId("detail").clientWidth * 0.65) / TICK_SPACING);
    const least = (last - first) / ticks;
    /** @type {Set<string>} */
    this.kinds = new Set();
    this.step = (plan.clock && CLOCK_STEPS.find((step) => step >= least)) || roundBelow(2.5 * least);
    this.from = Math.floor(first / this.step) * this.step;
    this.to = Math.ceil(last / this.step) * this.step;
  }

  /** @param {number} time */
  percentOf(time) {
    return 100 * Math.min(1, Math.max(0, (time - this.from) / (this.to - this.from)));
  }

  axis() {
    const track = element("div", "track");
    for (let time = this.from; time < this.to - this.step / 2; time += this.step) {
      const tick = element("span", "tick", [momentText(time)]);
      tick.style.left = `${this.percentOf(time)}%`;
      track.append(tick);
    }
    return element("div", "row axis", [element("span"), track]);
  }

  /** @param {Node} label @param {Stretch[]} stretches @param {string} windowText */
  row(label, stretches, windowText = "") {
    const track = element("div", "track");
    track.style.backgroundSize = `${this.percentOf(this.from + this.step)}% 100%`;
    for (const [kind, from, to] of stretches.filter(([, opens, closes]) => closes >= this.from && opens <= this.to)) {
      const bar = element("span", kind);
      this.kinds.add(kind);
      bar.style.left = `${this.percentOf(from)}%`;
      bar.style.width = `${this.percentOf(to) - this.percentOf(from)}%`;
      bar.title = kind === "window" ? `window ${windowText}` : `${kind} ${momentText(from)}-${momentText(to)}`;
      track.append(bar);
    }
    if (plan.now !== undefined && plan.now >= this.from && plan.now <= this.to) {
      const now = element("span", "now");
      this.kinds.add("now");
      now.style.left = `${this.percentOf(plan.now)}%`;
      track.append(now);
    }
    return element("div", "row", [label, track]);
  }

  /** Explains the kinds of bar that its rows have. */
  keys() {
    return [...this.kinds].map((kind) =>
      element("span", "key", [element("span", "track", [element("span", kind)]), kind]),
    );
  }
}

/** @param {Timeline} timeline @param {Route} route */
function rowOfRoute(timeline, route) {
  return timeline.row(
    button("label", [isolated(route.title)], () => pick(route, true)),
    overviewOf(route),
  );
}

/** @param {Timeline} timeline @param {Route} route */
function rowsOfStops(timeline, route) {
  const rows = stopsOf(route).map((stop, index) => {
    const visit = route.stops[index];
    /** @type {Stretch[]} */
    const windows = (visit.windows ?? []).map(([opens, closes]) => ["window", opens, closes]);
    const label = button("label", [`${index + 1}. `, isolated(visit.name)], () => selectStop(stop));
    return standingFor(stop, timeline.row(label, [...windows, ...stretchesAt(route, index)], visit.window));
  });
  if (route.end === undefined) return rows;
  const label = element("span", "label", [isolated(plan.depots[route.end].name)]);
  return [...rows, timeline.row(label, stretchesAt(route, route.stops.length))];
}

/** @param {Route | undefined} picked */
function showTimeline(picked) {
  const timeline = new Timeline(picked === undefined ? plan.routes : [picked]);
  const rows =
    picked === undefined ? plan.routes.map((route) => rowOfRoute(timeline, route)) : rowsOfStops(timeline, picked);
  byId("timeline").replaceChildren(timeline.axis(), ...rows);
  byId("keys").replaceChildren(...timeline.keys());
}
