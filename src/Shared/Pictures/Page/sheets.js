// A driver's sheet: the stops in order, with links that hand them to a navigation app.

/** A phone's browser passes on three waypoints and a destination. */
const STOPS_PER_LINK = 4;

/** On a phone, these cells carry their headings with them. */
const FURTHER_HEADINGS = ["Window", "Deliver", "Pick up"];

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
  const link = element("a", "", [text]);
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
  return element("p", "links", ["Navigate:", ...links]);
}

/** @param {Place} place */
function placeCell(place) {
  const link = plan.canNavigate ? [element("div", "own", [navigationLink(coordinatesOf(place), [place])])] : [];
  return element("div", "", [element("strong", "", [place.name]), ...detailLines(place), ...link]);
}

/** @param {Visit | Interruption} stop */
function timeCell(stop) {
  const waits = momentText(stop.begin) !== momentText(stop.arrival);
  const start = waits ? [element("div", "own", [`wait until ${momentText(stop.begin)}`])] : [];
  const late = "late" in stop && stop.late ? [element("strong", "late", [stop.late])] : [];
  const done = "done" in stop && stop.done ? [element("div", "own", ["✓ done"])] : [];
  return element("div", "", [momentText(stop.arrival), ...start, ...late, ...done]);
}

/** @param {Interruption} interruption */
function interruptionRow(interruption) {
  const { depot, name, load, leave } = interruption;
  const until = leave === undefined ? [] : [`until ${momentText(leave)}`];
  const onBoard = load === "" ? [] : [`then on board: ${load}`];
  const place = depot === undefined ? element("strong", "", [name]) : placeCell(plan.depots[depot]);
  return {
    "#": depot === undefined ? "Break" : "Reload",
    Time: leave === undefined ? "" : timeCell(interruption),
    Stop: element("div", "", [place, element("div", "own", [[...until, ...onBoard].join(", ")])]),
  };
}

/**
 * Its cells by heading. A column that is empty in every row is left out.
 * @param {Route} route
 * @returns {Record<string, Node | string>[]}
 */
function sheetRows(route) {
  /** @param {number | undefined} depot */
  const depotCell = (depot) => (depot === undefined ? "" : placeCell(plan.depots[depot]));
  const visits = route.stops.map((stop, index) => ({
    "#": `${index + 1}`,
    Time: stop.arrival === undefined ? "" : timeCell(stop),
    Stop: placeCell(stop),
    Window: stop.window,
    Deliver: stop.deliver,
    "Pick up": stop.pickUp,
  }));
  return [
    ...(route.start === undefined
      ? []
      : [{ "#": "Start", Time: momentText(route.departure), Stop: depotCell(route.start) }]),
    ...visits.flatMap((visit, index) => [...interruptionsBefore(route, index).map(interruptionRow), visit]),
    ...interruptionsBefore(route, route.stops.length).map(interruptionRow),
    ...(route.end === undefined ? [] : [{ "#": "End", Time: momentText(route.return), Stop: depotCell(route.end) }]),
  ];
}

/** @param {string} heading @param {Node | string} content */
function sheetCell(heading, content) {
  const cell = element("td", "", content === "" ? [] : [content]);
  if (FURTHER_HEADINGS.includes(heading)) cell.dataset.heading = heading;
  return cell;
}

/** @param {Route} route */
function driverSheet(route) {
  const rows = sheetRows(route);
  const headings = ["#", "Time", "Stop", ...FURTHER_HEADINGS].filter((heading) => rows.some((row) => row[heading]));
  const head = headings.map((heading) => element("th", "", [heading]));
  const body = rows.map((row) =>
    element(
      "tr",
      "",
      headings.map((heading) => sheetCell(heading, row[heading] ?? "")),
    ),
  );
  const loading = route.firstLoad === "" ? [] : [`loaded at the start: ${route.firstLoad}`];
  return element("article", "sheet", [
    element("h2", "", [route.title]),
    element("p", "", [[plan.name, ...route.figures, ...loading].join(" · ")]),
    ...(plan.canNavigate ? [routeLinks(route)] : []),
    element("table", "", [element("thead", "", [element("tr", "", head)]), element("tbody", "", body)]),
  ]);
}
