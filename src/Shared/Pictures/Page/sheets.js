// A route's stops in order: as cards on a screen, with links to call and to navigate, and as a table on paper.

/** A phone's browser passes on three waypoints and a destination. */
const STOPS_PER_LINK = 4;

const PHONE_HEADING = /phone|mobil|tel[eé]?(f|$|\b)|handy|cell/i;

/** @param {Place} place */
function coordinatesOf(place) {
  const [latitude, longitude] = positionOf(place);

  // The map goes on past the antimeridian, and a navigation app does not.
  const wrapped = longitude - 360 * Math.round(longitude / 360);
  return `${latitude.toFixed(6)},${wrapped.toFixed(6)}`;
}

/**
 * The link holds only coordinates, and starts from wherever the driver is.
 * @param {string} text
 * @param {Place[]} places
 */
function navigationLink(text, places) {
  const coordinates = places.map(coordinatesOf);
  const query = new URLSearchParams({ api: "1", destination: coordinates.pop() ?? "", travelmode: "driving" });
  if (coordinates.length > 0) query.set("waypoints", coordinates.join("|"));
  const link = element("a", "action", [text]);
  link.href = `https://www.google.com/maps/dir/?${query}`;
  link.target = "_blank";
  link.rel = "noopener noreferrer";
  return link;
}

/**
 * The reloads and breaks just before a stop. Past the last stop, those on the way home.
 * @param {Route} route
 * @param {number} index
 */
function interruptionsBefore(route, index) {
  return route.interruptions.filter((interruption) => interruption.after === index);
}

/**
 * The places that a route drives to, each with what its sheet calls it.
 * @param {Route} route
 * @returns {{ label: string, place: Place }[]}
 */
function destinationsOf(route) {
  const calls = route.stops.flatMap((stop, index) => [
    ...interruptionsBefore(route, index).flatMap(({ depot }) =>
      depot === undefined ? [] : [{ label: "reload", place: plan.depots[depot] }],
    ),
    { label: `${index + 1}`, place: stop },
  ]);
  return route.end === undefined ? calls : [...calls, { label: "end", place: plan.depots[route.end] }];
}

/** @param {Route} route */
function routeLinks(route) {
  const destinations = destinationsOf(route);
  const links = [];
  for (let first = 0; first < destinations.length; first += STOPS_PER_LINK) {
    const part = destinations.slice(first, first + STOPS_PER_LINK);
    const ends = new Set([part[0].label, part[part.length - 1].label]);
    const places = part.map(({ place }) => place);
    links.push(navigationLink([...ends].join(" to "), places));
  }
  return element("details", "links", [element("summary", "", ["Navigate through several stops"]), ...links]);
}

/** @param {Place} place */
function actionsAt(place) {
  const phones = place.details.filter(([heading, text]) => PHONE_HEADING.test(heading) && digitsOf(text).length >= 5);
  const calls = phones.map(([, text]) => {
    const link = element("a", "action", ["Call"]);
    link.href = `tel:${text.trim().startsWith("+") ? "+" : ""}${digitsOf(text.replace("(0)", "").split(/[,;]/)[0])}`;
    return link;
  });
  return element("div", "actions", [...(plan.canNavigate ? [navigationLink("Navigate", [place])] : []), ...calls]);
}

/**
 * A line of a sheet. It stands for a stop, or for the start, the end, a break or a reload.
 * @typedef {{ label: string, time: string, name: string, place?: Place, stop?: Stop, note: string }} SheetLine
 */

/**
 * @param {Interruption} interruption
 * @returns {SheetLine}
 */
function lineOfInterruption({ depot, name, load, begin, leave }) {
  const place = depot === undefined ? undefined : plan.depots[depot];
  const notes = [leave === undefined ? "" : `until ${momentText(leave)}`, load && `then on board: ${load}`];
  const note = notes.filter((text) => text !== "").join(", ");
  return {
    label: place === undefined ? "Break" : "Reload",
    time: momentText(begin),
    name: place?.name ?? name,
    place,
    note,
  };
}

/**
 * @param {Route} route
 * @returns {SheetLine[]}
 */
function linesOf(route) {
  /** @param {string} label @param {number | undefined} depot @param {number | undefined} time */
  const atDepot = (label, depot, time, note = "") =>
    depot === undefined
      ? []
      : [{ label, time: momentText(time), name: plan.depots[depot].name, place: plan.depots[depot], note }];
  const visits = stopsOf(route).flatMap((stop, index) => {
    const visit = route.stops[index];
    const line = { label: `${index + 1}`, time: momentText(visit.begin), name: visit.name, place: visit, stop };
    return [...interruptionsBefore(route, index).map(lineOfInterruption), { ...line, note: waitText(visit) }];
  });
  return [
    ...atDepot("Start", route.start, route.departure, route.firstLoad && `load ${route.firstLoad}`),
    ...visits,
    ...interruptionsBefore(route, route.stops.length).map(lineOfInterruption),
    ...atDepot("End", route.end, route.return),
  ];
}

/** @param {SheetLine} line */
function cardOf({ label, time, name, place, stop, note }) {
  const visit = stop && visitOf(stop);
  const title = element("strong", "", [isolated(name)]);
  const facts = stop === undefined ? [note] : [...orderFacts(stop.place), note];
  const further = [visit?.leg ? `drive ${visit.leg}` : "", visit?.load ? `then on board ${visit.load}` : ""];
  const card = element("li", stop === undefined ? "card pause" : "card", [
    element("div", "when", [element("span", "number", [label]), time]),
    element("div", "what", [
      stop === undefined ? title : button("label", [title], () => selectStop(stop)),
      ...(stop === undefined ? [] : marksOf(stop)),
      element("div", "", dotted(facts)),
      element("div", "more", [
        ...(place === undefined ? [] : detailLines(place)),
        element("div", "own faint", dotted(further.filter(Boolean).map(isolated))),
        ...(place === undefined ? [] : [actionsAt(place)]),
      ]),
    ]),
  ]);
  return stop === undefined ? card : extensions.card(stop, standingFor(stop, card));
}

/** @param {Route} route */
function faultLines(route) {
  return route.faults.map((fault) => element("p", "fault", ["This route ", isolated(fault), "."]));
}

/** @param {Route} route */
function screenSheet(route) {
  return [
    element("h2", "", [routeSample(route), isolated(route.title)]),
    element("p", "faint", dotted([...route.figures, ...route.loads.map(isolated)])),
    ...detailLines(route),
    ...faultLines(route),
    ...extensions.route(route),
    element("ol", "cards", linesOf(route).map(cardOf)),
    ...(plan.canNavigate ? [routeLinks(route)] : []),
  ];
}

/** @param {Stop} stop */
function leftOutSheet(stop) {
  const line = { label: "✕", time: "", name: stop.place.name, place: stop.place, stop, note: "" };
  return [element("h2", "", ["Left out"]), element("ol", "cards", [cardOf(line)])];
}

/**
 * The cells of a line on paper, by their headings.
 * @param {SheetLine} line
 * @returns {Record<string, (Node | string)[]>}
 */
function printedCells({ label, time, name, place, stop, note }) {
  const order = /** @type {Order | undefined} */ (stop?.place);
  /** @param {string | undefined} text */
  const filled = (text) => (text ? [isolated(text)] : []);
  return {
    "#": filled(label),
    Time: filled(time),
    Stop: [
      element("strong", "", filled(name)),
      ...(stop === undefined ? [] : marksOf(stop)),
      element("div", "own", dotted([...filled(order?.id), note])),
    ],
    Details: place === undefined ? [] : detailLines(place),
    Window: filled(order?.window),
    Deliver: filled(order?.deliver),
    "Pick up": filled(order?.pickUp),
    Done: stop?.route === undefined ? [] : [element("span", "box", [visitOf(stop)?.done ? "✓" : ""])],
  };
}

/**
 * A table whose heading repeats on each sheet of paper. A column that is empty in every line is left out.
 * @param {(Node | string)[]} heading
 * @param {SheetLine[]} lines
 */
function printedTable(heading, lines) {
  const rows = lines.map(printedCells);
  const columns = Object.keys(rows[0]).filter((column) => rows.some((row) => row[column].length > 0));
  const title = element("td", "heading", heading);
  title.colSpan = columns.length;
  const names = element(
    "tr",
    "",
    columns.map((column) => element("th", "", [column])),
  );
  const body = rows.map((row) =>
    element(
      "tr",
      "",
      columns.map((column) => element("td", "", row[column])),
    ),
  );
  return element("table", "sheet", [
    element("thead", "", [element("tr", "", [title]), names]),
    element("tbody", "", body),
  ]);
}

/** @param {Route} route */
function printedSheet(route) {
  const vehicle = route.details.map(([heading, text]) => isolated(`${heading}: ${text}`));
  const date = `Date: ${plan.date || "________________"}`;
  const heading = [
    element("h2", "", [isolated(route.title)]),
    element("p", "", dotted([isolated(plan.name), date, ...vehicle, ...route.figures])),
    ...faultLines(route),
  ];
  return printedTable(heading, linesOf(route));
}

/** @param {Route | undefined} picked */
function fillPrintedSheets(picked) {
  const sheets = (picked === undefined ? plan.routes : [picked]).map(printedSheet);
  const leftOut = stopsOfPlan
    .filter((stop) => picked === undefined && stop.route === undefined)
    .map((stop) => ({ label: "", time: "", name: stop.place.name, place: stop.place, stop, note: "" }));
  if (leftOut.length > 0) sheets.push(printedTable([element("h2", "", ["Left out"]), isolated(plan.name)], leftOut));
  byId("sheets").replaceChildren(...sheets);
}
