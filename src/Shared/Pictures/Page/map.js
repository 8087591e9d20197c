// The map. Leaflet pans and zooms it, and all is drawn on one canvas, which stays quick with thousands of stops.

/** With more stops in view, names would hide the routes. */
const MOST_NAMED = 120;

/** Likewise the numbers of more routes. */
const MOST_NUMBERED = 40;

/** With more routes, their straight legs at the depot are drawn faintly, or they would hide the rest. */
const MOST_DRAWN_WHOLE = 8;

/** With more stops, the map is drawn only after it has been dragged, not during it. */
const MOST_DRAWN_WHILE_DRAGGED = 1000;

/** In pixels: between two arrows, and how near a click has to be to a stop. */
const ARROW_SPACING = 130;
const CLICK_REACH = 16;

const LONGEST_SCALE = 110;

/** In pixels. Stops in one square of this side crowd each other. */
const CROWD_SIDE = 24;

/** Among more stops than this, the first view leaves out the share that lies farthest out on each side. */
const MOST_FITTED_WHOLE = 100;
const OUTLYING_SHARE = 0.03;

const OPENSTREETMAP = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

/**
 * Divides a route's stops at its reloads, since no leg joins the last stop of a trip to the first of the next.
 * @param {Route} route
 * @param {L.Point[]} stops
 */
function tripsOf(route, stops) {
  const reloads = route.interruptions.filter(({ kind }) => kind === "reload").map(({ after }) => after);
  const trips = [0, ...reloads].map((first, trip) => stops.slice(first, reloads[trip]));
  return trips.filter((trip) => trip.length > 1);
}

class RouteMap {
  constructor() {
    this.onEarth = plan.onEarth;
    this.isDue = false;
    /** @type {Route | undefined} */
    this.picked = undefined;
    /** @type {Stop[]} */
    this.stops = [];
    this.map = L.map("map", {
      crs: plan.onEarth ? L.CRS.EPSG3857 : L.CRS.Simple,
      minZoom: plan.onEarth ? 0 : -40,
      maxZoom: plan.onEarth ? 20 : 40,
      zoomSnap: 0.25,
      zoomAnimation: false,
      fadeAnimation: false,
      attributionControl: false,
    });
    this.credits = L.control.attribution({ prefix: false }).addTo(this.map);
    if (plan.tiles !== undefined) {
      const attribution = plan.tileCredit ? element("span", "", [plan.tileCredit]).innerHTML : OPENSTREETMAP;
      L.tileLayer(plan.tiles, { maxNativeZoom: 19, maxZoom: 20, opacity: 0.6 }).addTo(this.map);
      this.credits.addAttribution(attribution);
    }

    // On a phone a swipe across the map has to scroll the page. Two fingers still move the map.
    if (matchMedia("(pointer: coarse) and (max-width: 720px)").matches) this.map.dragging.disable();
    this.canvas = element("canvas");
    this.map.getPanes().overlayPane.append(this.canvas);
    this.scale = element("li", "scale");
    this.outside = button("link", [], () => this.fit(this.stops.map((stop) => positionOf(stop.place))));
    this.map.on("moveend resize", () => this.drawSoon());
    this.map.on("move", () => this.stops.length <= MOST_DRAWN_WHILE_DRAGGED && this.drawSoon());
    this.map.on("click", (click) => this.selectNearest(click.containerPoint));
    this.resizing = new ResizeObserver(() => this.map.invalidateSize());
    this.resizing.observe(byId("map"));
  }

  /** Takes the stops of the plan that is shown now. */
  load() {
    this.stops = [...plan.depots.map((place) => ({ place })), ...stopsOfPlan];
    if (plan.routes.some((route) => route.followsRoads)) this.credits.addAttribution(OPENSTREETMAP);
    byId("legend").replaceChildren(...this.legendItems(), this.scale, element("li", "", [this.outside]));
  }

  remove() {
    this.resizing.disconnect();
    this.map.remove();
  }

  legendItems() {
    /** @type {[string, (pen: Pen, middle: Pixel) => void][]} */
    const items = [
      ["depot", drawDepot],
      ["direction", (pen, { x, y }) => drawArrow(pen, { x: x + 4, y }, 0, 8, "#444444")],
    ];
    if (plan.leftOut.length > 0) items.push(["left out", (pen, middle) => drawCross(pen, middle, 5)]);
    if (stopsOfPlan.some(needsAttention)) items.push(["late or against a rule", drawRing]);
    return items.map(([text, draw]) => element("li", "", [sample(draw), text]));
  }

  /** @param {Route | undefined} route @param {boolean} moveMap */
  show(route, moveMap) {
    this.picked = route;
    this.map.closePopup();
    const positions = (route?.stops ?? this.stops.map((stop) => stop.place)).map(positionOf);
    if (moveMap) this.fit(route === undefined ? bulkOf(positions) : [...positions, ...route.line]);
    this.drawSoon();
  }

  /** @param {Position[]} positions */
  fit(positions) {
    this.map.invalidateSize();
    this.map.fitBounds(L.latLngBounds(positions), { padding: [34, 34], animate: false, maxZoom: this.closest() });
  }

  /** A single stop on Earth is shown with its streets around it. */
  closest() {
    return plan.onEarth ? 17 : 40;
  }

  /**
   * Tells of a stop, and of the other orders at its address.
   * @param {Stop} stop
   */
  open(stop) {
    const position = positionOf(stop.place);
    const others = this.stops.filter((other) => other !== stop && `${other.place.at}` === `${position}`);
    const parts = [stop, ...others].map((own) =>
      element("div", "order", [
        element("strong", "", [isolated(own.place.name)]),
        ...factsOf(own).map((line) => element("div", "", [line])),
        ...(own === stop ? detailLines(own.place) : []),
      ]),
    );
    this.map.invalidateSize();
    this.map.panInside(position, { padding: [60, 60], animate: false });
    const popup = L.popup({ autoPanPadding: [10, 10] }).setLatLng(position);
    popup.setContent(element("div", "", parts)).openOn(this.map);
  }

  /** @param {L.Point} click */
  selectNearest(click) {
    /** @param {Stop} stop */
    const away = (stop) => click.distanceTo(this.pixelOf(positionOf(stop.place)));
    const nearest = this.stops.reduce((best, stop) => (away(stop) < away(best) ? stop : best));
    if (away(nearest) > CLICK_REACH) return;
    if (plan.depots.includes(nearest.place)) this.open(nearest);
    else selectStop(nearest, false);
  }

  /** @param {Position} position */
  pixelOf(position) {
    return this.map.latLngToContainerPoint(position);
  }

  /** One change of the view brings several events, and the map is drawn only once for them. */
  drawSoon() {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      this.draw();
    });
  }

  draw() {
    const size = this.map.getSize();
    if (size.x === 0 || size.y === 0) return;
    L.DomUtil.setPosition(this.canvas, this.map.containerPointToLayerPoint([0, 0]));
    const pen = penFor(this.canvas, size.x, size.y);
    const view = L.bounds([0, 0], size);
    const inView = this.stops.filter((stop) => view.contains(this.pixelOf(positionOf(stop.place))));
    const radius = this.markRadius(inView);

    pen.globalAlpha = this.picked === undefined ? 1 : 0.22;
    for (const route of plan.routes.filter((other) => other !== this.picked)) this.drawRoute(pen, route, radius);
    pen.globalAlpha = 1;
    if (this.picked !== undefined) this.drawRoute(pen, this.picked, 5.5);
    for (const depot of plan.depots) drawDepot(pen, this.pixelOf(positionOf(depot)));
    this.drawLabels(new Labels(pen, size), inView);
    for (const stop of plan.leftOut) drawCross(pen, this.pixelOf(positionOf(stop)), Math.max(4, radius + 1));
    for (const stop of inView.filter(needsAttention)) drawRing(pen, this.pixelOf(positionOf(stop.place)));
    this.drawScale();
    const hidden = this.picked === undefined ? this.stops.length - inView.length : 0;
    this.outside.textContent = hidden === 0 ? "" : `${hidden} more outside the view`;
    this.outside.hidden = hidden === 0;
  }

  /**
   * Marks shrink as the stops in view crowd together.
   * @param {Stop[]} inView
   */
  markRadius(inView) {
    const squares = new Set(
      inView.map((stop) => `${this.pixelOf(positionOf(stop.place)).divideBy(CROWD_SIDE).floor()}`),
    );
    return inView.length <= MOST_NAMED ? 5 : Math.max(1.5, 4.5 * Math.sqrt(squares.size / inView.length));
  }

  /** @param {Pen} pen @param {Route} route @param {number} radius */
  drawRoute(pen, route, radius) {
    const line = route.line.map((position) => this.pixelOf(position));
    const stops = route.stops.map((stop) => this.pixelOf(positionOf(stop)));
    const width = Math.max(1, radius / 2);
    const isInView = L.bounds(stops).intersects(L.bounds([0, 0], this.map.getSize()));
    if (!isInView && route !== this.picked && plan.routes.length > MOST_NUMBERED) return;

    const isWhole = route.followsRoads || route === this.picked || plan.routes.length <= MOST_DRAWN_WHOLE;
    if (!isWhole)
      drawLine(
        pen,
        line,
        `${route.colour}${plan.routes.length > MOST_NUMBERED ? "18" : "55"}`,
        width / 1.5,
        route.dashes,
      );
    for (const part of isWhole ? [line] : tripsOf(route, stops)) {
      drawLine(pen, part, route.colour, width, route.dashes);
      this.drawArrows(pen, part, route.colour, 3 + radius);
    }
    for (const stop of stops) drawMark(pen, stop, radius, route.colour, route.corners);
  }

  /** @param {Pen} pen @param {L.Point[]} line @param {string} colour @param {number} size */
  drawArrows(pen, line, colour, size) {
    let untilNext = ARROW_SPACING / 3;
    for (let index = 1; index < line.length; index++) {
      const from = line[index - 1];
      const step = line[index].subtract(from);
      const length = from.distanceTo(line[index]);

      // Zoomed far in, a leg is many screens long, so the number of its arrows is bounded.
      const spacing = Math.max(ARROW_SPACING, length / 200);
      for (; untilNext < length; untilNext += spacing) {
        drawArrow(pen, from.add(step.multiplyBy(untilNext / length)), Math.atan2(step.y, step.x), size, colour);
      }
      untilNext -= length;
    }
  }

  /** @param {Labels} labels @param {Stop[]} inView */
  drawLabels(labels, inView) {
    /** @param {Stop} stop */
    const pixel = (stop) => this.pixelOf(positionOf(stop.place));
    const shown = inView.filter((stop) => stop.route === undefined || (this.picked ?? stop.route) === stop.route);
    for (const depot of plan.depots) labels.take(pixel({ place: depot }).x - 5, pixel({ place: depot }).y, 10, 10);
    for (const depot of plan.depots) labels.name(pixel({ place: depot }), depot.name, 14);

    // A picked route numbers its stops. Otherwise each route shows its own number, beside a stop in its middle.
    const routes = [...new Set(shown.flatMap((stop) => stop.route ?? []))];
    for (const route of routes.length <= MOST_NUMBERED ? routes : []) {
      const own = shown.filter((stop) => stop.route === route);
      if (route === this.picked) {
        for (const stop of own) labels.badge(pixel(stop), `${stop.position}`, route.colour, 9);
      } else {
        const fromMiddle = own.slice(Math.floor(own.length / 2));
        fromMiddle.some((stop) => labels.badge(pixel(stop).add([0, -15]), `${route.number}`, route.colour, 2));
      }
    }

    if (shown.length > MOST_NAMED) return;
    for (const stop of shown) labels.take(pixel(stop).x - 2, pixel(stop).y, 4, 4);
    for (const stop of shown.filter(({ place }) => !plan.depots.includes(place))) {
      labels.name(pixel(stop), stop.place.name, 13);
    }
  }

  drawScale() {
    const middle = this.map.getSize().y / 2;
    const [left, right] = [0, LONGEST_SCALE].map((x) => this.map.containerPointToLatLng([x, middle]));
    const longest = this.map.distance(left, right);
    const length = roundBelow(longest);
    const bar = element("span");
    bar.style.width = `${(LONGEST_SCALE * length) / longest}px`;
    const onEarth = length >= 1000 ? `${length / 1000} km` : `${length} m`;
    this.scale.replaceChildren(bar, plan.onEarth ? onEarth : `${length} units`);
  }
}

/** @param {Place} place */
function positionOf(place) {
  return /** @type {Position} */ (place.at);
}

/**
 * The positions without the few that lie far out, which would shrink the rest to a knot.
 * @param {Position[]} positions
 */
function bulkOf(positions) {
  if (positions.length <= MOST_FITTED_WHOLE) return positions;
  const [latitudes, longitudes] = [0, 1].map((axis) => positions.map((at) => at[axis]).sort((a, b) => a - b));
  const first = Math.floor(OUTLYING_SHARE * positions.length);
  const last = positions.length - 1 - first;
  const core = L.latLngBounds([latitudes[first], longitudes[first]], [latitudes[last], longitudes[last]]).pad(0.15);
  return positions.filter((position) => core.contains(position));
}
