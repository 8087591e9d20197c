// Moving and locking stops and routes, by mouse and by keyboard.

/** The value of "before" for the end of a route. */
const END_OF_ROUTE = 0;

/** @type {Stop | undefined} */
let dragged;

/** @param {Stop} stop */
function isLocked(stop) {
  const { lockedStops } = day.step.edits;
  return Object.hasOwn(lockedStops, stop.place.customer) || isLockedRoute(stop.route?.vehicle ?? "");
}

/** @param {string} vehicle */
function isLockedRoute(vehicle) {
  return Object.hasOwn(day.step.edits.lockedRoutes, vehicle);
}

/**
 * Returns entries without a key that they have, or with one that they lack.
 * @template Value
 * @param {Record<string, Value>} entries
 * @param {string} key
 * @param {Value} value
 */
function toggled(entries, key, value) {
  const others = Object.entries(entries).filter(([own]) => own !== key);
  return Object.fromEntries(Object.hasOwn(entries, key) ? others : [...others, [key, value]]);
}

/**
 * What a new plan costs beside the last, and the rules that it breaks anew.
 * @param {Shown} before
 * @param {Shown} after
 */
function verdict(before, after) {
  const change = Number((after.cost - before.cost).toFixed(2));
  const cost = change === 0 ? "The cost is the same." : `It costs ${Math.abs(change)} ${change > 0 ? "more" : "less"}.`;
  const broken = after.view.faults.filter((fault) => !before.view.faults.includes(fault));
  if (broken.length === 0)
    return `${cost} ${after.view.faults.length === 0 ? "It keeps all rules." : "It breaks no further rule."}`;
  const others = broken.length > 1 ? ` It breaks ${broken.length - 1} more, listed above the routes.` : "";
  return `${cost} ${sentence(broken[0])}${others}`;
}

/**
 * @param {Stop} stop
 * @param {string} vehicle The empty name leaves the stop out.
 * @param {number | undefined} before Without a customer here, the stop gets its best place in the route.
 */
function move(stop, vehicle, before = undefined) {
  attempt(async () => {
    const changesVehicle = vehicle !== stop.route?.vehicle;
    if (isLockedRoute(vehicle) || isLockedRoute(stop.route?.vehicle ?? "") || (changesVehicle && isLocked(stop))) {
      throw new Failure({ detail: "that stop or route is locked; unlock it first" });
    }
    const last = /** @type {Shown} */ (day.step.shown);
    const { customer, name } = stop.place;
    const step = await judged(day.step, { customer: `${customer}`, vehicle, before: `${before ?? ""}` });
    const shown = /** @type {Shown} */ (step.shown);
    const keeping = takeStep(step);
    showStep(customer);
    const what =
      vehicle === ""
        ? `${name} is left out.`
        : `${name} is ${changesVehicle ? "now with" : "moved within"} ${vehicle}.`;
    say(`${what} ${verdict(last, shown)}`, shown.view.faults.length > 0);
    await keeping;
  });
}

/** @param {Stop} stop @param {-1 | 1} direction */
function shift(stop, direction) {
  if (stop.route === undefined || stop.position === undefined) return;
  const { stops, vehicle } = stop.route;
  const index = stop.position - 1;
  if (stops[index + direction] === undefined) return;
  move(stop, vehicle, stops[direction < 0 ? index - 1 : index + 2]?.customer ?? END_OF_ROUTE);
}

/** @param {Partial<Edits>} changes @param {string} message */
function changeLocks(changes, message) {
  attempt(async () => {
    await takeStep(stepWith(changes));
    showStep(selectedStop?.place.customer);
    say(message);
  });
}

/** @param {HTMLElement} source @param {Stop} stop */
function makeDraggable(source, stop) {
  source.draggable = true;
  source.addEventListener("dragstart", (drag) => {
    dragged = stop;
    drag.dataTransfer?.setData("text/plain", stop.place.name);
  });
  source.addEventListener("dragend", () => {
    dragged = undefined;
  });
}

/** @param {Element} target @param {string} vehicle @param {number | undefined} before */
function makeDropTarget(target, vehicle, before = undefined) {
  target.addEventListener("dragover", (drag) => {
    if (dragged === undefined) return;
    drag.preventDefault();
    target.classList.add("drop-here");
  });
  target.addEventListener("dragleave", () => target.classList.remove("drop-here"));
  target.addEventListener("drop", (drop) => {
    drop.preventDefault();
    target.classList.remove("drop-here");
    if (dragged !== undefined && dragged.place.customer !== before) move(dragged, vehicle, before);
  });
}

/**
 * A button that keeps the keyboard's focus when the page is made anew.
 * @param {string} name @param {string} text @param {() => void} onClick
 */
function control(name, text, onClick) {
  const made = button("", [text], onClick);
  made.dataset.control = name;
  return made;
}

/** @param {Stop} stop */
function movesOf(stop) {
  const { route, place } = stop;
  const others = (day.step.shown?.vehicles ?? []).filter((vehicle) => vehicle !== route?.vehicle);
  const target = element(
    "select",
    "",
    others.map((vehicle) => new Option(vehicle, vehicle)),
  );
  target.ariaLabel = "The vehicle to move it to";
  if (route !== undefined) target.append(new Option("no vehicle", ""));
  const between = element("div", "actions moves", [control("move", "Move to", () => move(stop, target.value)), target]);
  if (route === undefined) return [between];

  const { lockedStops } = day.step.edits;
  const isOwnLock = Object.hasOwn(lockedStops, place.customer);
  const lock = control("lock", isOwnLock ? "Unlock" : "Lock", () =>
    changeLocks(
      { lockedStops: toggled(lockedStops, `${place.customer}`, route.vehicle) },
      isOwnLock ? `${place.name} may change its vehicle again.` : `${place.name} stays with ${route.vehicle}.`,
    ),
  );
  const within = [
    control("earlier", "↑ Earlier", () => shift(stop, -1)),
    control("later", "↓ Later", () => shift(stop, 1)),
  ];
  return [element("div", "actions moves", [...within, lock]), between];
}

extensions.card = (stop, card) => {
  if (visitOf(stop)?.done) return card;
  if (isLocked(stop)) card.querySelector(".label")?.after(element("span", "mark", ["locked"]));
  makeDraggable(card, stop);
  if (stop.route !== undefined) makeDropTarget(card, stop.route.vehicle, stop.place.customer);
  card.querySelector(".more")?.append(...movesOf(stop));
  card.addEventListener("keydown", (press) => {
    if (!press.altKey || !["ArrowUp", "ArrowDown"].includes(press.key)) return;
    press.preventDefault();
    shift(stop, press.key === "ArrowUp" ? -1 : 1);
  });
  return card;
};

extensions.route = ({ vehicle, stops }) => {
  if (day.step.edits.vehiclesOut.includes(vehicle)) return [];
  const wasLocked = isLockedRoute(vehicle);
  const customers = stops.map((stop) => stop.customer);
  const lock = control("lock-route", wasLocked ? "Unlock the route" : "Lock the route", () =>
    changeLocks(
      { lockedRoutes: toggled(day.step.edits.lockedRoutes, vehicle, customers) },
      wasLocked ? `The route of ${vehicle} may change again.` : `The route of ${vehicle} stays as it is.`,
    ),
  );
  return [element("div", "actions", [lock, control("take-out", "Take the vehicle out", () => takeOut(vehicle))])];
};

extensions.onPick = (route) => {
  const end = byId("picked").querySelector(".card.pause:last-child");
  if (route !== undefined && end !== null) makeDropTarget(end, route.vehicle, END_OF_ROUTE);
};
