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

/** @typedef {{ place: Place, route?: Route, position?: number }} MapStop */

class RouteMap {
  /** @param {(route: Route | undefined, moveMap: boolean) => void} onPick */
  constructor(onPick) {
    this.onPick = onPick;
    /** @type {Route | undefined} */
    this.picked = undefined;
    /** @type {MapStop[]} */
    this.stops = [
      ...[...plan.depots, ...plan.leftOut].map((place) => ({ place })),
      ...plan.routes.flatMap((route) => route.stops.map((place, index) => ({ place, route, position: index + 1 }))),
    ];
    this.map = L.map("map", {
      crs: plan.onEarth ? L.CRS.EPSG3857 : L.CRS.Simple,
      minZoom: plan.onEarth ? 0 : -40,
      maxZoom: plan.onEarth ? 20 : 40,
      zoomSnap: 0.25,
      zoomAnimation: false,
      attributionControl: plan.tiles !== undefined,
    });
    if (plan.tiles !== undefined) {
      const attribution = element("span", "", [plan.tileCredit ?? ""]).innerHTML;
      L.tileLayer(plan.tiles, { attribution, maxNativeZoom: 19, maxZoom: 20, opacity: 0.6 }).addTo(this.map);
    }
    this.canvas = element("canvas");
    this.map.getPanes().overlayPane.append(this.canvas);
    this.scale = element("li", "scale");
    this.map.on("moveend resize", () => this.draw());
    if (this.stops.length <= MOST_DRAWN_WHILE_DRAGGED) this.map.on("move", () => this.draw());
    this.map.on("click", (click) => this.openNearest(click.containerPoint));
    byId("legend").append(...this.legendItems(), this.scale);
    new ResizeObserver(() => this.map.invalidateSize()).observe(byId("map"));
    this.show(undefined, true);
  }

  legendItems() {
    /** @type {[string, (pen: Pen, middle: Pixel) => void][]} */
    const items = [
      ["depot", drawDepot],
      ["direction", (pen, { x, y }) => drawArrow(pen, { x: x + 4, y }, 0, 8, "#444444")],
    ];
    if (plan.leftOut.length > 0) items.push(["left out", (pen, middle) => drawCross(pen, middle, 5)]);
    return items.map(([text, draw]) => element("li", "", [sample(draw), text]));
  }

  /** @param {Route | undefined} route @param {boolean} moveMap */
  show(route, moveMap) {
    this.picked = route;
    if (moveMap) {
      const places = route?.stops ?? this.stops.map((stop) => stop.place);
      const bounds = L.latLngBounds([...places.map(positionOf), ...(route?.line ?? [])]);
      this.map.closePopup();
      this.map.invalidateSize();
      this.map.fitBounds(bounds, {
        padding: [34, 34],
        animate: false,
        maxZoom: this.closest(),
      });
    }
    this.draw();
  }

  /** A single stop on Earth is shown with its streets around it. */
  closest() {
    return plan.onEarth ? 17 : 40;
  }

  /** @param {Place} place @param {Node[]} lines */
  open(place, lines) {
    const content = element("div", "", [element("strong", "", [place.name]), ...lines, ...detailLines(place)]);
    this.map.panInside(positionOf(place), { padding: [60, 60], animate: false });
    L.popup().setLatLng(positionOf(place)).setContent(content).openOn(this.map);
  }

  /** @param {L.Point} click */
  openNearest(click) {
    /** @param {MapStop} stop */
    const away = (stop) => click.distanceTo(this.pixelOf(positionOf(stop.place)));
    const nearest = this.stops.reduce((best, stop) => (away(stop) < away(best) ? stop : best));
    if (away(nearest) > CLICK_REACH) return;
    if (nearest.route !== undefined) this.onPick(nearest.route, false);

    // Several orders may share an address.
    const others = this.stops.filter((stop) => stop !== nearest && away(stop) === away(nearest));
    const lines = [...factsOf(nearest), ...others.map((stop) => `Also here: ${stop.place.name} (${factsOf(stop)[0]})`)];
    this.open(
      nearest.place,
      lines.map((line) => element("div", "", [line])),
    );
  }

  /** @param {Position} position */
  pixelOf(position) {
    return this.map.latLngToContainerPoint(position);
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
    for (const stop of plan.leftOut) drawCross(pen, this.pixelOf(positionOf(stop)), Math.max(3, radius + 1));
    for (const depot of plan.depots) drawDepot(pen, this.pixelOf(positionOf(depot)));
    this.drawLabels(new Labels(pen, size), inView);
    this.drawScale();
  }

  /**
   * Marks shrink as the stops in view crowd together.
   * @param {MapStop[]} inView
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
    drawLine(pen, isWhole ? line : stops, route.colour, width, route.dashes);
    this.drawArrows(pen, isWhole ? line : stops, route.colour, 3 + radius);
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

  /** @param {Labels} labels @param {MapStop[]} inView */
  drawLabels(labels, inView) {
    /** @param {MapStop} stop */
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

/** @param {MapStop} stop */
function factsOf({ place, route, position }) {
  if (route === undefined) return ["reason" in place ? `Left out: ${place.reason}` : "Depot"];
  const visit = /** @type {Visit} */ (place);
  return [
    `${route.title}, stop ${position}`,
    visit.begin === undefined ? "" : `Arrives ${momentText(visit.arrival)}, leaves ${momentText(visit.leave)}`,
    visit.late,
    visit.done ? "Done" : "",
    visit.window && `Window ${visit.window}`,
    visit.deliver && `Deliver ${visit.deliver}`,
    visit.pickUp && `Pick up ${visit.pickUp}`,
  ].filter((line) => line !== "");
}
