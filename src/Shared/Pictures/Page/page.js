// Puts the page together, and keeps its parts on the same route.

/** A longer list starts closed, so that the routes stay in view. */
const MOST_OPEN_ITEMS = 6;

const hasTimes = plan.routes.some((route) => route.departure !== undefined);
const routeMap = plan.hasMap ? new RouteMap(pick) : undefined;
const routeButtons = plan.routes.map(routeButton);

/** @param {Route} route */
function routeButton(route) {
  const figures = [element("span", "", [route.figures.join(" · ")])];
  if (route.fill !== undefined) {
    const level = element("span");
    level.style.width = `${Math.min(100, 100 * route.fill)}%`;
    const fill = element("span", "", [element("span", "fill", [level]), `${Math.round(100 * route.fill)}% full`]);
    fill.title = route.loads.join(", ");
    figures.push(fill);
  }
  const title = element("span", "title", [routeSample(route), element("strong", "", [route.title])]);
  const made = button("route", [title, element("span", "figures", figures)], () =>
    pick(made.getAttribute("aria-pressed") === "true" ? undefined : route, true),
  );
  return made;
}

/** @param {LeftOutStop} stop */
function leftOutItem(stop) {
  const children = [element("strong", "", [stop.name]), `: ${stop.reason}`];
  if (routeMap === undefined) return element("span", "", children);
  return button("label", children, () => routeMap.open(stop, [element("div", "", [`Left out: ${stop.reason}`])]));
}

/** @param {string} id @param {string} heading @param {(Node | string)[]} items @param {boolean} mayOpen */
function showList(id, heading, items, mayOpen = true) {
  if (items.length === 0) return;
  const list = element(
    "ul",
    "",
    items.map((item) => element("li", "", [item])),
  );
  const details = element("details", "", [element("summary", "", [`${heading} (${items.length})`]), list]);
  details.open = mayOpen && items.length <= MOST_OPEN_ITEMS;
  byId(id).append(details);
}

/** @param {Route | undefined} route @param {boolean} moveMap */
function pick(route, moveMap) {
  for (const [index, listed] of plan.routes.entries()) {
    routeButtons[index].setAttribute("aria-pressed", `${listed === route}`);
  }
  byId("all").hidden = route === undefined;
  byId("print").textContent = route === undefined ? "Print the drivers' sheets" : `Print route ${route.number}`;
  byId("sheets").replaceChildren(...(route === undefined ? plan.routes : [route]).map(driverSheet));
  byId("picked").replaceChildren(...(route === undefined ? [] : [driverSheet(route)]));
  byId("detail").hidden = route === undefined && !hasTimes;
  if (hasTimes) {
    const parts = route === undefined ? timelineOfAll((picked) => pick(picked, true)) : timelineOf(route);
    byId("timeline").replaceChildren(...parts);
  }
  byId("detail").scrollTop = 0;
  routeMap?.show(route, moveMap);
}

byId("name").textContent = plan.name;
byId("totals").textContent = plan.totals.join(" · ");
byId("print").addEventListener("click", () => window.print());
byId("all").addEventListener("click", () => pick(undefined, true));
byId("routes").append(...routeButtons.map((made) => element("li", "", [made])));
byId("map-pane").hidden = !plan.hasMap;
showList("faults", "This plan breaks rules", plan.faults);
showList("left-out", "Left out", plan.leftOut.map(leftOutItem));
showList("moved", "Changes for the drivers", plan.changes);
showList("moved", "Moved", plan.moved);
showList("notes", "Notes", plan.notes, false);
pick(undefined, true);
